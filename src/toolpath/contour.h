#pragma once

#include <optional>

#include "poles/model.h"
#include "toolpath/plan.h"

namespace polecut {

/// Whether the operation follows the model's curves: by name, or under `auto` if it has nothing else or a
/// side or a depth is given. Throws InputError if the strategy, its settings and the model do not agree.
bool is_contour(const Model& model, const Operation& operation);

/// The extents of the model's curves, within `tolerance`.
Box curve_box(const Model& model, double tolerance);

/// Cuts on or beside the curves, level by level, inner ones first. Beside them, their walls are a part
/// against which every move is proved. The cuts begin at the top of the `stock`, or without one at the
/// curves; rapids stay above `top`. Throws InputError if the settings do not suit the curves, PromiseError if
/// the tool does not.
Plan contour(const Model& model, Operation operation, const std::optional<Box>& stock, double top,
             const Travel& travel, Warnings& warnings);

}  // namespace polecut
