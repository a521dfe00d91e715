#include "toolpath/plan.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "toolpath/contour.h"
#include "toolpath/curve_fitting.h"
#include "toolpath/finishing.h"
#include "toolpath/holder.h"
#include "toolpath/linker.h"
#include "toolpath/rough.h"

namespace polecut {
namespace {

/// Rounding in the survey, and the 0.3% by which the groove formula may err, are no reason to warn.
constexpr double kNotableExcess = 1.05;

/// A part whose top lies no more than this below Z0 is taken to be sunk in a block that was zeroed on top
/// (mm).
constexpr double kDeepestUnderZero = 50;

/// The height above which rapids are safe.
double top_of(const Box& part, const Operation& operation, const std::optional<Box>& stock) {
    const double top = part.high.z + std::max(operation.leave, 0.0) + operation.tolerance;
    if (stock) return std::max(top, stock->high.z);
    return top < 0 && top >= -kDeepestUnderZero ? 0 : top;
}

void warn_of_assumed_top(const Box& block, Warnings& warnings) {
    constexpr double kNotableDepth = 0.1;  // mm
    if (block.high.z > -kNotableDepth || block.high.z < -kDeepestUnderZero) return;
    warnings.push_back(fmt::format(
        "roughing takes the stock to end with the part, at Z{}; if the block reaches up to Z0, give --stock",
        format_decimal(block.high.z, 3)));
}

/// Beside a steep edge of a sheet the tip hangs below the part, where the table may be.
void warn_of_depth(const Plans& plans, Warnings& warnings) {
    constexpr double kNotableDepth = 1;  // mm
    double lowest = kInfinity;
    for (const Plan& plan : plans.operations)
        if (plan.operation.strategy != Strategy::contour)
            lowest = std::min(lowest, plan.toolpath.box().low.z);
    if (plans.part_box.low.z - lowest <= kNotableDepth) return;
    warnings.push_back(fmt::format(
        "the tool's tip goes down to Z{}, {} mm below the part; if the table is there, give --stock",
        format_decimal(lowest, 3), format_decimal(plans.part_box.low.z - lowest, 1)));
}

void warn_of_leftover(const Plan& plan, Warnings& warnings) {
    const double promised = plan.cusp + plan.operation.tolerance;
    const auto& most = plan.leftover.within_reach;
    if (!most || most->depth <= kNotableExcess * promised) return;
    warnings.push_back(
        fmt::format("up to {:.3f} mm stays at {}, more than the tolerance and the cusp ({:.3f} mm); a tool "
                    "with a round end and --strategy auto hold the scallop on every slope",
                    most->depth, format_point(most->at), promised));
}

/// What the finishing tools so far have cut, as it counts for an operation that leaves this much.
std::vector<SweptVolume> cut_so_far(const std::vector<Plan>& plans, double leave) {
    std::vector<SweptVolume> volumes;
    volumes.reserve(plans.size());
    for (const Plan& plan : plans)
        volumes.emplace_back(plan.operation.tool.cutter().leaving(leave), plan.toolpath.feeds());
    return volumes;
}

/// `heights` are the bottom of the stock and the top that rapids clear. The toolpath is empty if the
/// operation has nothing to cut.
Plan finish(const Part& part, Operation operation, const Plans& so_far, Interval heights,
            const Travel& travel, std::optional<RemainingStock>& remaining, Warnings& warnings) {
    operation.strategy = finishing_strategy(part, operation);
    const Cutter cutter = operation.tool.cutter().leaving(operation.leave);
    const Clearance clearance(part, cutter, operation.tolerance, travel.resolution, heights.start);
    const Groove groove(cutter, operation.scallop, operation.stepover);
    Task task{operation, clearance, groove, so_far.stock};
    if (operation.rest) task.earlier = cut_so_far(so_far.operations, operation.leave);

    Passes cuts = finishing_passes(task);
    Plan result{.operation = operation, .passes = cuts.passes.size(), .cusp = groove.cusp()};
    if (cuts.passes.empty()) return result;
    for (const Pass& pass : cuts.passes) result.deviations.include(pass.deviations);
    Linking linking{heights.end, travel.clearance, operation.one_way, operation.boundary,
                    operation.direction};
    if (remaining && remaining->is_roughed())
        linking.clear_height = [&](Vec2 from, Vec2 to) {
            return remaining->clear_height(operation.tool, clearance, from, to);
        };
    result.toolpath = fit_curves(link(std::move(cuts.passes), clearance, linking), clearance, travel.curves);
    std::vector<Segment> feeds = result.toolpath.feeds();
    require_holder_clear(operation.tool, part, feeds, operation.leave);
    if (remaining) remaining->finish(operation, result.toolpath, warnings);
    if (operation.strategy != Strategy::pencil)
        result.leftover = survey_leftover(std::move(feeds), cuts.suspects, task);
    return result;
}

std::string why_idle(const Operation& operation) {
    const std::string tool = operation.tool.description();
    if (operation.strategy == Strategy::rough)
        return fmt::format(
            "the {} finds no stock that it can take and still leave {} mm; check --stock, or rough with a "
            "smaller tool",
            tool, format_decimal(operation.leave, 3));
    if (operation.rest) return fmt::format("the earlier tools have left nothing that the {} can take", tool);
    if (operation.strategy == Strategy::pencil)
        return fmt::format("the part has no crease in which the {} touches twice", tool);
    if (operation.strategy == Strategy::waterline)
        return "the part has no slope for a waterline to follow; use --strategy auto";
    return fmt::format("the {} meets no face of the part from above{}; check --rotate", tool,
                       operation.boundary ? " inside the boundary" : "");
}

}  // namespace

Plans plan(const Model& model, const std::vector<Operation>& operations, const std::optional<Box>& stock,
           const Travel& travel, Warnings& warnings) {
    const double finest = std::ranges::min_element(operations, {}, &Operation::tolerance)->tolerance;
    const std::optional<Part> part =
        has_faces(model) ? std::make_optional<Part>(model, finest) : std::nullopt;
    const Box box = part ? part->box() : curve_box(model, finest);
    Plans plans{box, stock.value_or(box), {}};
    std::optional<RemainingStock> remaining =
        part ? stock_to_follow(plans.stock, stock.has_value(), operations) : std::nullopt;
    const auto plan_next = [&](const Operation& operation) {
        const double top = top_of(box, operation, stock);
        if (is_contour(model, operation)) return contour(model, operation, stock, top, travel, warnings);
        if (operation.strategy == Strategy::rough)
            return rough(model, part.value(), operation, remaining.value(), top, travel, warnings);
        return finish(part.value(), operation, plans, {stock ? stock->low.z : -kInfinity, top}, travel,
                      remaining, warnings);
    };
    for (const Operation& operation : operations) {
        Plan next = plan_next(operation);
        if (!next.toolpath.moves.empty())
            plans.operations.push_back(std::move(next));
        else if (plans.operations.empty() && &operation == &operations.back())
            throw PromiseError(why_idle(operation));
        else
            warnings.push_back("an operation is left out: " + why_idle(operation));
    }
    if (!stock && remaining && remaining->is_roughed()) warn_of_assumed_top(plans.stock, warnings);
    if (part && !stock) warn_of_depth(plans, warnings);
    warn_of_leftover(plans.operations.back(), warnings);
    return plans;
}

}  // namespace polecut
