#include "toolpath/plan.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "toolpath/flow.h"
#include "toolpath/holder.h"
#include "toolpath/linker.h"
#include "toolpath/raster.h"

namespace polecut {
namespace {

/// Rounding in the survey, and the 0.3% by which the groove formula may err, are no reason to warn.
constexpr double kNotableExcess = 1.05;

Strategy strategy_for(const Part& part, const Operation& operation) {
    const bool laid_out = operation.boundary || operation.angle;
    if (operation.strategy == Strategy::automatic)
        return part.is_sheet() && !laid_out ? Strategy::flow : Strategy::raster;
    if (operation.strategy == Strategy::flow && part.has_mesh())
        throw InputError("flow follows a surface's parameter, and a mesh has none; use --strategy raster");
    if (operation.strategy == Strategy::flow && laid_out)
        throw InputError(
            "flow takes its direction and its extent from the surface; --angle and --boundary need "
            "--strategy raster");
    return operation.strategy;
}

void warn_of_leftover(const Plan& plan, Warnings& warnings) {
    const double promised = plan.cusp + plan.operation.tolerance;
    const auto& most = plan.leftover.within_reach;
    if (!most || most->depth <= kNotableExcess * promised) return;
    warnings.push_back(
        fmt::format("up to {:.3f} mm stays at {}, more than the tolerance and the cusp ({:.3f} mm), as it "
                    "does on steep faces, in creases "
                    "and under sharp-edged cutters; closer passes (--stepover, --max-slope) or another "
                    "--angle take more of it",
                    most->depth, format_point(most->at), promised));
}

Plan finish(const Part& part, Operation operation, const Box& stock, const Travel& travel) {
    operation.strategy = strategy_for(part, operation);
    const Cutter cutter = operation.tool.cutter().offset(operation.leave);
    const Clearance clearance(part, cutter, operation.tolerance, travel.resolution);
    const Groove groove(cutter, operation.scallop, operation.stepover);

    Passes cuts = operation.strategy == Strategy::flow ? flow_passes(clearance, groove)
                                                       : raster_passes(clearance, groove, operation);
    if (cuts.passes.empty())
        throw PromiseError(fmt::format("the tool meets no face of the part from above{}; check --rotate",
                                       operation.boundary ? " inside the boundary" : ""));
    Plan result{.operation = operation, .passes = cuts.passes.size(), .cusp = groove.cusp()};
    for (const Pass& pass : cuts.passes) result.deviations.include(pass.deviations);

    const double top =
        std::max(stock.high.z, part.box().high.z + std::max(operation.leave, 0.0) + operation.tolerance);
    result.toolpath = link(std::move(cuts.passes), clearance,
                           {top, travel.clearance, operation.one_way, operation.boundary});
    const std::vector<Segment> feeds = result.toolpath.feeds();
    require_holder_clear(operation.tool, part, feeds, operation.leave);
    result.leftover = survey_leftover(feeds, clearance, cuts.suspects, operation.boundary,
                                      groove.cusp() + operation.tolerance);
    return result;
}

}  // namespace

Plans plan(const Model& model, const std::vector<Operation>& operations, const std::optional<Box>& stock,
           const Travel& travel, Warnings& warnings) {
    const Part part(model, std::ranges::min_element(operations, {}, &Operation::tolerance)->tolerance);
    Plans plans{part.box(), stock.value_or(part.box()), {}};
    for (const Operation& operation : operations)
        plans.operations.push_back(finish(part, operation, plans.stock, travel));
    warn_of_leftover(plans.operations.back(), warnings);
    return plans;
}

}  // namespace polecut
