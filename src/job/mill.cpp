#include "job/mill.h"

#include <fmt/core.h>

#include "core/lengths.h"
#include "machine/post.h"

namespace polecut {
namespace {

/// Rounding in the survey, and the 0.3% by which the groove formula may err, are no reason to warn.
constexpr double kNotableExcess = 1.05;

void warn_of_leftover(const Operation& operation, const Plan& plan, Warnings& warnings) {
    const double promised = plan.cusp + operation.tolerance;
    const auto& most = plan.leftover.within_reach;
    if (!most || most->depth <= kNotableExcess * promised) return;
    warnings.push_back(
        fmt::format("up to {:.3f} mm stays at {}, more than the tolerance and the cusp ({:.3f} mm), as it "
                    "does on steep faces, in creases "
                    "and under sharp-edged cutters; closer passes (--stepover, --max-slope) or another "
                    "--angle take more of it",
                    most->depth, format_point(most->at), promised));
}

}  // namespace

Milled mill(const MillJob& job, Warnings& warnings) {
    const Operation& operation = job.operation;
    const Input input = load_input(job.input, warnings);
    if (input.model.surfaces.empty() && input.model.patches.empty() && input.model.triangles.empty())
        throw InputError(input.name, "holds curves but no surface to mill; give two or more rows of points");
    const Part part(input.model, operation.tolerance);
    Plan planned = plan(part, operation, {job.profile.resolution(), job.profile.machine.clearance});
    warn_of_leftover(operation, planned, warnings);
    std::string program =
        post(planned.toolpath, operation, {input.name, part.box(), input.origin}, job.profile);
    return {std::move(program), {input.fit, part.box(), operation, job.profile, std::move(planned)}};
}

}  // namespace polecut
