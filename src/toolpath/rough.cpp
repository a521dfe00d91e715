#include "toolpath/rough.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "core/pipeline.h"
#include "core/progress.h"
#include "toolpath/curve_fitting.h"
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

/// Hands out the passes of each pocket down to its floor, before the next pocket.
class PocketOrder {
public:
    PocketOrder(const std::vector<Level>& levels, const Operation& operation, const RoughSteps& steps,
                const Box& block)
        : levels_(levels),
          direction_(operation.direction),
          steps_(steps),
          block_(Domain::of(Cell{block.low.xy(), block.high.xy()})),
          at_(block.low.xy()) {
        for (const Level& level : levels) uncut_.push_back(level.pockets);
        // Pockets that lie in none above are too small to be seen there, so the tool cannot get down to them.
        descend_into(offset(block_, operation.tool.diameter, steps.reach));
    }

    /// One pocket at one level.
    struct Visit {
        const Level* level;
        std::vector<Polyline> passes;
    };

    std::optional<Visit> next() {
        while (!waiting_.empty() && waiting_.back().empty()) waiting_.pop_back();
        if (waiting_.empty()) return std::nullopt;
        const Level& level = levels_[waiting_.size() - 1];
        const Domain pocket = take_nearest(waiting_.back(), at_);
        Visit visit{&level, clearing_passes(intersection(level.work, pocket), level.air, block_, steps_,
                                            direction_, at_)};
        if (!visit.passes.empty()) at_ = visit.passes.back().back();
        descend_into(pocket);
        return visit;
    }

private:
    void descend_into(const Domain& above) {
        if (waiting_.size() == levels_.size()) return;
        std::vector<Domain>& uncut = uncut_[waiting_.size()];
        const auto inside = std::ranges::stable_partition(uncut, [&](const Domain& pocket) {
            return area(intersection(pocket, above)) <= area(pocket) / 2;
        });
        waiting_.emplace_back(inside.begin(), inside.end());
        uncut.erase(inside.begin(), inside.end());
    }

    const std::vector<Level>& levels_;
    Direction direction_;
    const RoughSteps& steps_;
    Domain block_;
    Vec2 at_;
    std::vector<std::vector<Domain>> uncut_;    ///< the pockets of each level
    std::vector<std::vector<Domain>> waiting_;  ///< of each level so far, those under the last pocket above
};

/// The linker must follow the stock move by move, so the next pocket is laid out and proved meanwhile.
void cut_pockets(const std::vector<Level>& levels, PocketOrder order, RoughLinker& linker) {
    std::size_t pockets = 0;
    for (const Level& level : levels) pockets += level.pockets.size();
    Stage stage("roughing", pockets);
    pipeline([&]() -> std::function<void()> {
        const std::optional<PocketOrder::Visit> visit = order.next();
        if (!visit) return {};
        std::vector<RoughLinker::Points> passes =
            joined(parallel_map(visit->passes.size(), [&](std::size_t i) {
                return linker.proved(visit->passes[i], visit->level->z);
            }));
        return [&, level = visit->level, passes = std::move(passes)] {
            for (const RoughLinker::Points& pass : passes) linker.cut(pass, *level);
            stage.step();
        };
    });
}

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
    cut_pockets(levels, PocketOrder(levels, operation, steps, stock.block()), linker);

    Plan plan{
        .operation = operation, .toolpath = linker.finish(), .passes = linker.passes(), .cusp = steps.ridge};
    plan.operation.stepdown = steps.stepdown;
    plan.operation.stepover = steps.stepover;
    if (plan.passes == 0) return plan;
    plan.toolpath = fit_curves(std::move(plan.toolpath), clearance, travel.curves);
    require_holder_clear(operation.tool, part, plan.toolpath.feeds(), operation.leave);
    check_depth(linker.deepest(), operation.tool, steps, warnings);
    return plan;
}

}  // namespace polecut
