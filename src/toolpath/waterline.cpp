#include "toolpath/waterline.h"

#include <algorithm>

#include "core/progress.h"
#include "toolpath/level_loops.h"
#include "toolpath/narrow_loops.h"
#include "toolpath/planes.h"

namespace polecut {
namespace {

std::vector<double> levels_of(const Task& task, const HeightMap& map, double held) {
    const Clearance& clearance = task.clearance;
    Interval range{kInfinity, -kInfinity};
    for (const double z : map.heights().cells())
        if (z > -kInfinity) range = {std::min(range.start, z), std::max(range.end, z)};
    // A solid's walls go down to the table, though the tool rests nowhere so low.
    if (!clearance.part().is_sheet()) range.start = clearance.floor() + clearance.hair();
    if (range.start >= range.end) return {};

    std::vector<double> levels = plane_positions(kUp, range, {held, 90}, task);
    levels.pop_back();  // the very top, where there is no loop
    for (const double z : flat_heights(clearance))
        if (z > range.start && z < range.end) levels.push_back(z);
    std::ranges::sort(levels, std::greater());
    const auto same = [&](double a, double b) { return a - b < clearance.tolerance(); };
    levels.erase(std::unique(levels.begin(), levels.end(), same), levels.end());
    return levels;
}

/// Whether the point is on a side of the stock, where there is nothing to cut and a vice may stand.
bool is_on_side(const Box& stock, const Vec3& point, double tolerance) {
    return std::min({point.x - stock.low.x, point.y - stock.low.y, stock.high.x - point.x,
                     stock.high.y - point.y}) <= tolerance;
}

}  // namespace

std::vector<Pass> waterline_passes(const Task& task, const HeightMap& map, Slopes cut, double held) {
    const std::vector<double> levels = levels_of(task, map, held);
    const IsIdle is_idle = [&](const Vec3& tip, const Contact& contact) {
        if (is_on_side(task.stock, contact.hit.point, task.clearance.tolerance()) &&
            task.overhangs(tip, contact.triangle))
            return true;
        return task.falls_off(tip, contact);
    };
    return joined(staged_map("waterlines", levels.size(), [&](std::size_t row) {
        std::vector<Pass> passes;
        for (Trace& loop : joined<Trace>({level_loops(map, task.clearance, levels[row], is_idle),
                                          narrow_loops(map, task.clearance, levels[row], is_idle)})) {
            for (Station& station : loop)
                if (!cut.hold(station.normal)) station.footing = Footing::off;
            for (Pass& pass : passes_along(loop, row, task)) {
                pass.waits_for_row_above = true;
                passes.push_back(std::move(pass));
            }
        }
        return passes;
    }));
}

}  // namespace polecut
