#pragma once

#include <optional>
#include <vector>

#include "core/errors.h"
#include "toolpath/curve_rules.h"
#include "toolpath/leftover.h"
#include "toolpath/operation.h"
#include "toolpath/pass.h"
#include "toolpath/toolpath.h"

namespace polecut {

/// What planning needs to know of the machine.
struct Travel {
    double resolution;  ///< the unit of the last printed decimal (mm)
    double clearance;   ///< how far above the stock rapids travel (mm)
    CurveRules curves;
};

/// An operation, planned and proved.
struct Plan {
    Operation operation;  ///< as carried out
    Toolpath toolpath;
    std::size_t passes = 0;
    Deviations deviations;
    double cusp = 0;  ///< between passes, as they were spaced
    Leftover leftover;
};

struct Plans {
    Box part_box;
    Box stock;
    std::vector<Plan> operations;
};

/// Plans valid operations in order; each knows what the earlier ones have cut. Without a `stock`, it is the
/// part's box. Throws PromiseError if one cannot keep the promise, InputError if one does not suit the model.
Plans plan(const Model& model, const std::vector<Operation>& operations, const std::optional<Box>& stock,
           const Travel& travel, Warnings& warnings);

}  // namespace polecut
