#pragma once

#include "toolpath/plan.h"
#include "toolpath/remaining_stock.h"

namespace polecut {

/// Clears the stock, level by level and pocket by pocket, down to the operation's `leave`. `part` is the
/// model's. Rapids are safe above `top`. The toolpath is empty if the tool can take nothing.
///
/// Throws PromiseError if a cut would be deeper than the flutes, or the shank or the holder would hit.
Plan rough(const Model& model, const Part& part, const Operation& operation, RemainingStock& stock,
           double top, const Travel& travel, Warnings& warnings);

}  // namespace polecut
