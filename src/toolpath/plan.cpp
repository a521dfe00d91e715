#include "toolpath/plan.h"

#include <fmt/core.h>

#include "core/errors.h"
#include "toolpath/flow.h"
#include "toolpath/holder.h"
#include "toolpath/linker.h"

namespace polecut {
namespace {

/// The finest tolerance and scallop (mm): a tenth of what the best machines hold.
constexpr double kFinest = 1e-4;

Strategy strategy_for(const Part& part, const Operation& operation) {
    const bool laid_out = operation.raster.boundary || operation.raster.angle;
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

}  // namespace

const std::vector<std::string>& strategy_names() {
    static const std::vector<std::string> names{"auto", "flow", "raster"};
    return names;
}

void Operation::validate() const {
    const double radius = tool.diameter / 2 + std::min(leave, 0.0);
    if (radius <= 0) throw InputError("--leave", "cannot cut deeper than the tool's radius");
    const auto require_within = [&](const char* option, double value, double most, const char* meaning) {
        if (value < kFinest || value > most)
            throw InputError(option, fmt::format("must be from {} mm to {} ({:.4g} mm), and is {:.4g} mm",
                                                 kFinest, meaning, most, value));
    };
    require_within("--tolerance", tolerance, radius / 2, "half the tool's radius");
    require_within("--scallop", scallop, radius / 2, "half the tool's radius");
    if (stepover) require_within("--stepover", *stepover, 2 * radius, "the tool's diameter");
    if (raster.max_slope <= 0 || raster.max_slope > 89)
        throw InputError("--max-slope", "must be above 0 and at most 89 degrees");
}

Plan plan(const Part& part, const Operation& operation, const Travel& travel) {
    const Strategy strategy = strategy_for(part, operation);
    const Cutter cutter = operation.tool.cutter().offset(operation.leave);
    const Clearance clearance(part, cutter, operation.tolerance, travel.resolution);
    const Groove groove(cutter, operation.scallop, operation.stepover);

    Passes cuts = strategy == Strategy::flow ? flow_passes(clearance, groove)
                                             : raster_passes(clearance, groove, operation.raster);
    if (cuts.passes.empty())
        throw PromiseError(fmt::format("the tool meets no face of the part from above{}; check --rotate",
                                       operation.raster.boundary ? " inside the boundary" : ""));
    Plan result{.strategy = strategy, .passes = cuts.passes.size(), .cusp = groove.cusp()};
    for (const Pass& pass : cuts.passes) result.deviations.include(pass.deviations);

    const double stock_top = part.box().high.z + std::max(operation.leave, 0.0) + operation.tolerance;
    result.toolpath = link(std::move(cuts.passes), clearance,
                           {stock_top, travel.clearance, operation.one_way, operation.raster.boundary});
    const std::vector<Segment> feeds = result.toolpath.feeds();
    require_holder_clear(operation.tool, part, feeds, operation.leave);
    result.leftover = survey_leftover(feeds, clearance, cuts.suspects, operation.raster.boundary,
                                      groove.cusp() + operation.tolerance);
    return result;
}

}  // namespace polecut
