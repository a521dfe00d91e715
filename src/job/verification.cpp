#include "job/verification.h"

#include <algorithm>

#include "toolpath/contour.h"

namespace polecut {

verify::Setup setup_of(const Job& job, const Model& model) {
    // A contour follows curves, and is meant to cut whatever faces lie in its way.
    const bool keeps_faces =
        has_faces(model) && std::ranges::count(job.operations, Strategy::contour, &Operation::strategy) <
                                std::ssize(job.operations);
    verify::Setup setup{keeps_faces ? &model : nullptr, job.stock, {}, job.profile};
    double lowest = kInfinity;
    setup.leave = kInfinity;
    for (const Operation& operation : job.operations) {
        setup.tools.emplace(operation.tool_number, operation.tool);
        setup.leave = std::min(setup.leave, operation.leave);
        lowest = std::min(lowest, operation.leave - operation.tolerance);
    }
    setup.tolerance = setup.leave - lowest;
    return setup;
}

}  // namespace polecut
