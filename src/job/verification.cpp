#include "job/verification.h"

#include <algorithm>

#include "toolpath/contour.h"

namespace polecut {

verify::Setup setup_of(const Job& job, const Model& model) {
    verify::Setup setup{has_faces(model) ? &model : nullptr, job.stock, {}, job.profile};
    double lowest = kInfinity;
    setup.leave = kInfinity;
    for (const Operation& operation : job.operations) {
        setup.tools.emplace(operation.tool_number, operation.tool);
        setup.leave = std::min(setup.leave, operation.leave);
        lowest = std::min(lowest, operation.leave - operation.tolerance);
    }
    setup.tolerance = setup.leave - lowest;
    // What a contour leaves is measured from its curves, which are no part of the faces.
    if (setup.part == nullptr) setup.leave = 0;
    return setup;
}

}  // namespace polecut
