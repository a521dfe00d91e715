#include "toolpath/rough.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "toolpath/holder.h"
#include "toolpath/rough_linker.h"
#include "toolpath/rough_pattern.h"

namespace polecut {
namespace {

/// Passes over a bump, and rounding, may deepen a cut by this share of the step-down.
constexpr double kNotableOverdepth = 1.02;

/// Triangles that close the holes of a sheet. What lies under a hole is not known, so it must stay.
std::vector<Triangle> lids_of(const Part& part) {
    std::vector<Triangle> lids;
    if (!part.is_sheet()) return lids;
    const Face& face = part.faces().front();
    for (const Polygon& loop : normalised(face.domain).loops) {
        if (signed_area(loop) > 0) continue;
        std::vector<Vec3> rim;
        Vec3 middle;
        for (std::size_t i = 0; i < loop.size(); ++i) {
            // A side that is straight in the parameters is curved on the sheet.
            constexpr int kPointsPerSide = 4;
            for (int k = 0; k < kPointsPerSide; ++k)
                rim.push_back(face.evaluator.point(
                    lerp(loop[i], loop[(i + 1) % loop.size()], 1.0 * k / kPointsPerSide)));
        }
        for (const Vec3& point : rim) middle += point / static_cast<double>(rim.size());
        for (std::size_t i = 0; i < rim.size(); ++i)
            lids.push_back({middle, rim[i], rim[(i + 1) % rim.size()]});
    }
    return lids;
}

/// Cuts each pocket to its floor before the next.
class PocketOrder {
public:
    PocketOrder(const std::vector<Level>& levels, const Operation& operation, const RoughSteps& steps,
                const Box& block, RoughLinker& linker)
        : levels_(levels),
          operation_(operation),
          steps_(steps),
          block_(Domain::of(Cell{block.low.xy(), block.high.xy()})),
          linker_(linker) {
        for (const Level& level : levels) uncut_.push_back(level.pockets);
    }

    void cut_all() {
        // Pockets that lie in none above are too small to be seen there, so the tool cannot get down to them.
        if (!levels_.empty()) cut_inside(0, offset(block_, operation_.tool.diameter, steps_.reach));
    }

private:
    void cut_inside(std::size_t depth, const Domain& above) {
        const Level& level = levels_[depth];
        const auto inside = std::ranges::stable_partition(uncut_[depth], [&](const Domain& pocket) {
            return area(intersection(pocket, above)) <= area(pocket) / 2;
        });
        std::vector<Domain> pockets(inside.begin(), inside.end());
        uncut_[depth].erase(inside.begin(), inside.end());
        while (!pockets.empty()) {
            const Domain pocket = take_nearest(pockets, linker_.position());
            for (const Polyline& pass : clearing_passes(intersection(level.work, pocket), level.air, block_,
                                                        steps_, operation_.direction, linker_.position()))
                linker_.cut(pass, level);
            if (depth + 1 < levels_.size()) cut_inside(depth + 1, pocket);
        }
    }

    const std::vector<Level>& levels_;
    const Operation& operation_;
    const RoughSteps& steps_;
    Domain block_;
    RoughLinker& linker_;
    std::vector<std::vector<Domain>> uncut_;  ///< the pockets of each level
};

void warn_if_part_overhangs(const Box& part, const Box& block, Warnings& warnings) {
    constexpr double kNotableOverhang = 0.1;  // mm
    const auto overhang = [&](const Vec3& corner) { return distance(corner, block.nearest(corner)); };
    if (std::max(overhang(part.low), overhang(part.high)) <= kNotableOverhang) return;
    warnings.push_back(
        fmt::format("the part, from {} to {}, does not lie wholly inside the stock; check --stock",
                    format_point(part.low), format_point(part.high)));
}

void check_depth(const Bite& deepest, const Tool& tool, const RoughSteps& steps, Warnings& warnings) {
    if (deepest.depth <= kNotableOverdepth * steps.stepdown) return;
    const std::string cut = fmt::format("the {} would cut {:.2f} mm deep at {}, where it barely fits",
                                        tool.description(), deepest.depth, format_point(deepest.point));
    if (deepest.depth > kNotableOverdepth * tool.flute_length.value_or(kInfinity))
        throw PromiseError(cut + "; that is more than its flutes are long, so rough with another diameter");
    warnings.push_back(cut + "; that is more than the step-down");
}

}  // namespace

Plan rough(const Model& model, const Part& part, const Operation& operation, RemainingStock& stock,
           double top, const Travel& travel, Warnings& warnings) {
    if (stock.is_whole()) warn_if_part_overhangs(part.box(), stock.block(), warnings);
    std::optional<Part> closed;
    if (std::vector<Triangle> lids = lids_of(part); !lids.empty()) {
        Model with_lids = model;
        with_lids.triangles = std::move(lids);
        closed.emplace(with_lids, operation.tolerance);
    }
    const Clearance clearance(closed ? *closed : part, operation.tool.cutter().leaving(operation.leave),
                              operation.tolerance, travel.resolution);
    // A solid stands on the table. Round a sheet, the stock goes no lower than on it.
    const double lowest = part.box().low.z + (part.is_sheet() ? operation.leave : 0);
    const double bottom = std::max({lowest, stock.block().low.z, clearance.floor()});

    const RoughSteps steps = rough_steps(operation, warnings);
    const std::vector<Level> levels = rough_levels(operation, steps, clearance, bottom, stock);
    RoughLinker linker(operation, steps, clearance, stock, top + travel.clearance);
    PocketOrder(levels, operation, steps, stock.block(), linker).cut_all();

    Plan plan{
        .operation = operation, .toolpath = linker.finish(), .passes = linker.passes(), .cusp = steps.ridge};
    plan.operation.stepdown = steps.stepdown;
    plan.operation.stepover = steps.stepover;
    if (plan.passes == 0) return plan;
    require_holder_clear(operation.tool, part, plan.toolpath.feeds(), operation.leave);
    check_depth(linker.deepest(), operation.tool, steps, warnings);
    return plan;
}

}  // namespace polecut
