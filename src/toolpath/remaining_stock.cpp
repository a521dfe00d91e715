#include "toolpath/remaining_stock.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "toolpath/holder.h"

namespace polecut {
namespace {

/// Nodes per radius of the tool. The envelope's tool is narrower by 0.06 radii, less than roughing passes
/// overlap, so no phantom ridges stay between them.
constexpr double kRoughingNodes = 12;
constexpr double kFinishingNodes = 6;
constexpr double kGrazedShareOfRadius = 0.02;

double spacing_for(const std::vector<Operation>& operations) {
    double spacing = kInfinity;
    for (const Operation& operation : operations) {
        const double nodes = operation.strategy == Strategy::rough ? kRoughingNodes : kFinishingNodes;
        spacing = std::min(spacing, operation.tool.diameter / 2 / nodes);
    }
    return spacing;
}

bool has_limits(const Operation& operation, bool minds_holder) {
    return operation.stepdown || operation.tool.flute_length ||
           (minds_holder && !bodies_of(operation.tool).empty());
}

/// The cutter with its side moved out by `distance`, or in. Its tip moves too only where it must.
Cutter widened(const Tool& tool, double distance) {
    const Cutter cutter = tool.cutter();
    const double radius = cutter.radius() + distance;
    const bool pointed = tool.shape == ToolShape::vee || tool.shape == ToolShape::taper;
    return pointed || radius < cutter.corner() ? cutter.offset(distance)
                                               : Cutter::rounded(radius, cutter.corner());
}

}  // namespace

double graze(const Operation& operation) {
    const double radius = operation.tool.diameter / 2;
    return std::min(kGrazedShareOfRadius * radius + 2 * operation.tolerance, radius / 2);
}

RemainingStock::RemainingStock(const Box& block, bool is_given, const std::vector<Operation>& operations)
    : exact_(block, spacing_for(operations)), envelope_(exact_), is_given_(is_given) {
    for (const Operation& operation : operations)
        if (operation.strategy != Strategy::rough && has_limits(operation, true)) follows_finishing_ = true;
}

Bite RemainingStock::bite(const Operation& operation, const Segment& move) const {
    return exact_.depth_of_cut(widened(operation.tool, -graze(operation)), move);
}

bool RemainingStock::is_clear(const Tool& tool, const Vec3& tip, double depth) const {
    const Vec3 raised = tip + depth * kUp;
    return envelope_.depth_of_cut(widened(tool, envelope_.blind_spot()), {raised, raised}).depth == 0;
}

double RemainingStock::clear_height(const Tool& tool, const Clearance& clearance, Vec2 from, Vec2 to) const {
    const auto level = [&](double z) { return Segment{{from.x, from.y, z}, {to.x, to.y, z}}; };
    const auto over_stock = [&](const Cutter& cutter) {
        const double z = block().low.z - cutter.height(0);
        return z + envelope_.depth_of_cut(cutter, level(z)).depth;
    };
    const auto over_part = [&](const Cutter& cutter, double z) {
        const Segment move = level(z);
        const auto contact = clearance.part().highest_contact(cutter, Sweep(move.from, move.to));
        return contact ? z + contact->hit.lift : z;
    };
    const double margin = envelope_.blind_spot();
    double z = over_part(clearance.cutter(), std::max(over_stock(widened(tool, margin)), clearance.floor()));
    for (const ToolBody& body : bodies_of(tool)) {
        const Cutter cylinder = Cutter::rounded(body.diameter / 2 + margin, 0);
        z = over_part(cylinder, std::max(z + body.height, over_stock(cylinder))) - body.height;
    }
    return z;
}

void RemainingStock::require_bodies_clear(const Tool& tool, const Segment& move) const {
    for (const ToolBody& body : bodies_of(tool)) {
        const Vec3 up = body.height * kUp;
        const Bite met =
            exact_.depth_of_cut(Cutter::rounded(body.diameter / 2, 0), {move.from + up, move.to + up});
        if (met.depth > 0)
            throw PromiseError(fmt::format(
                "the {} would hit the stock that is left at {}; {} of {} mm is too short, and {:.1f} mm "
                "would clear the whole block",
                body.name, format_point(met.point), body.remedy, format_decimal(body.height, 3),
                block().size().z));
    }
}

void RemainingStock::rough(const Operation& operation, const Segment& move, Bite& deepest) {
    const Tool& tool = operation.tool;
    roughed_ = true;
    allowance_ = operation.leave;
    require_bodies_clear(tool, move);
    exact_.cut(tool.cutter(), move, widened(tool, -graze(operation)), deepest);
    if (envelope_.blind_spot() < tool.diameter / 2)
        envelope_.cut(widened(tool, -envelope_.blind_spot()), move);
}

void RemainingStock::finish(const Operation& operation, const Toolpath& toolpath, Warnings& warnings) {
    if (!follows_finishing_) return;
    const Tool& tool = operation.tool;
    // The allowance on a wall is as tall as the wall, yet it is no deep cut.
    const double allowance = roughed_ ? std::clamp(allowance_ - operation.leave, 0.0, tool.diameter / 4) : 0;
    const Cutter core = widened(tool, -graze(operation)).offset(-allowance);
    const Cutter cutter = tool.cutter();
    Bite deepest;
    for (const Segment& move : toolpath.feeds()) {
        if (roughed_ || is_given_) require_bodies_clear(tool, move);
        exact_.cut(cutter, move, core, deepest);
    }
    finished_ = true;

    const double depth = deepest.depth + allowance;
    const auto warn = [&](const char* limit, double most) {
        warnings.push_back(fmt::format(
            "the {} meets {:.1f} mm of stock at {}, more than {} ({} mm); {}", tool.description(), depth,
            format_point(deepest.point), limit, format_decimal(most, 3),
            roughed_ ? "rough again with a smaller tool or step-down" : "clear it first with --rough"));
    };
    if (depth > tool.flute_length.value_or(kInfinity) + operation.tolerance)
        warn("its flutes are long", *tool.flute_length);
    else if (deepest.depth > operation.stepdown.value_or(kInfinity) + operation.tolerance)
        warn("the step-down", *operation.stepdown);
}

std::optional<RemainingStock> stock_to_follow(const Box& block, bool is_given,
                                              const std::vector<Operation>& operations) {
    const auto needs_it = [&](const Operation& operation) {
        return operation.strategy == Strategy::rough || has_limits(operation, is_given);
    };
    if (std::ranges::none_of(operations, needs_it)) return std::nullopt;
    return RemainingStock(block, is_given, operations);
}

}  // namespace polecut
