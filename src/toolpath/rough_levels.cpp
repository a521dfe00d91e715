#include "toolpath/rough_levels.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/progress.h"
#include "toolpath/level_loops.h"
#include "toolpath/planes.h"
#include "toolpath/regions.h"

namespace polecut {
namespace {

/// Clearing a block in more rounds than this means a wrong tool or a wrong unit.
constexpr double kMostRounds = 5e4;
/// The tool may stand this many radii beside the block.
constexpr double kRoomBeside = 3;
/// Of the tool's radius: the pitch of the map on which pockets are found.
constexpr double kPocketMapPitch = 0.25;

void require_feasible(const Operation& operation, const RoughSteps& steps, const Box& block, double bottom) {
    const double rounds = std::min(block.size().x, block.size().y) / (2 * steps.stepover) *
                          (block.high.z - bottom) / steps.level_step();
    if (rounds > kMostRounds)
        throw PromiseError(fmt::format(
            "the {} takes only {:.2g} by {:.2g} mm in a pass, and would go {:.0f} times round the stock; "
            "rough with a larger, flat tool or in larger steps, or check the part's unit (--units)",
            operation.tool.description(), steps.stepover, steps.level_step(), rounds));
}

/// The heights at which the tool comes to rest on a flat; the underside of a solid is not one.
std::vector<double> open_flats(const Clearance& clearance, const HeightMap& map) {
    std::vector<double> flats = flat_heights(clearance);
    std::erase_if(flats, [&](double z) {
        return std::ranges::none_of(map.heights().cells(),
                                    [&](double rest) { return std::abs(rest - z) <= clearance.tolerance(); });
    });
    return flats;
}

std::vector<double> heights_of(Interval range, const RoughSteps& steps, const Clearance& clearance,
                               const HeightMap& map) {
    std::vector<double> stops = open_flats(clearance, map);
    std::erase_if(stops, [&](double z) { return z < range.start; });
    stops.push_back(range.start);
    std::vector<double> heights;
    double above = range.end;
    for (const double stop : stops) {
        const double z = clearance.printed_above(stop);
        if (above - z <= clearance.tolerance()) continue;
        // A hair keeps rounding from adding a level where the steps fit exactly.
        const int count = 1 + static_cast<int>((above - z - clearance.hair()) / steps.level_step());
        for (int i = 1; i <= count; ++i)
            heights.push_back(clearance.printed(std::lerp(above, z, 1.0 * i / count) * kUp).z);
        above = z;
    }
    return heights;
}

/// Where the tool, at this height, would cut into the allowance.
Domain blocked_at(double z, const Clearance& clearance, const HeightMap& map) {
    Domain blocked;
    for (const Trace& trace : level_loops(map, clearance, z)) {
        Polygon& loop = blocked.loops.emplace_back();
        for (const Station& station : trace) loop.push_back(station.tip.xy());
    }
    return simplified(blocked, clearance.step_budget() / 2);
}

/// The outline of the stock's nodes that lie inside a region and stand above a height.
Domain material_above(double z, const Domain& inside, const Stock& stock) {
    // A margin of empty nodes closes the outline.
    const Grid<double>& heights = stock.heights();
    Grid<double> marks(heights.rows() + 2, heights.columns() + 2, 0);
    for (std::size_t row = 0; row < heights.rows(); ++row) {
        std::size_t column = 0;
        for (const Interval span : inside.intervals(stock.node(row, 0).y))
            for (; column < heights.columns() && stock.node(row, column).x <= span.end; ++column)
                if (heights(row, column) > z && stock.node(row, column).x >= span.start)
                    marks(row + 1, column + 1) = 1;
    }
    const Vec2 origin = stock.node(0, 0).xy();
    const Vec2 cell = stock.node(1, 1).xy() - origin;
    Domain material;
    for (const std::vector<GridCrossing>& line : iso_lines(marks, 0.5)) {
        Polygon& loop = material.loops.emplace_back();
        for (const auto& [above, below] : line)
            loop.push_back(origin + Vec2{cell.x * (0.5 * static_cast<double>(above.j + below.j) - 1),
                                         cell.y * (0.5 * static_cast<double>(above.i + below.i) - 1)});
    }
    return simplified(material, stock.blind_spot() / 3);
}

/// Where the tool meets material that earlier tools have left, and that it can take from where it fits.
Domain near_rest(double z, const Domain& fits, const Operation& operation, const RoughSteps& steps,
                 const Stock& stock) {
    const Cutter cutter = operation.tool.cutter();
    const double rim = cutter.radius() - graze(operation);
    // The flank of a round or pointed end reaches material that stands high enough.
    std::vector<double> radii{std::min(steps.reach, rim)};
    if (steps.reach < rim) radii.insert(radii.end(), {0.5 * (steps.reach + rim), rim});
    Domain near;
    for (const double radius : radii) {
        const double height = z + std::max(cutter.height(radius), steps.ridge) + operation.tolerance;
        const Domain material = material_above(height, offset(fits, radius, steps.slack()), stock);
        near = united(near, offset(material, radius + graze(operation) + stock.blind_spot(), steps.slack()));
    }
    return simplified(near, steps.slack());
}

}  // namespace

std::vector<Level> rough_levels(const Operation& operation, const RoughSteps& steps,
                                const Clearance& clearance, double bottom, const RemainingStock& stock) {
    const Box& block = stock.block();
    require_feasible(operation, steps, block, bottom);
    const double radius = operation.tool.diameter / 2;
    const Domain outline = Domain::of(Cell{block.low.xy(), block.high.xy()});
    const Domain over_block =
        offset(outline, steps.reach - graze(operation) * steps.reach / radius, steps.slack());
    Domain room = offset(outline, kRoomBeside * radius, steps.slack());
    if (operation.boundary) room = intersection(room, *operation.boundary);

    const HeightMap map(clearance, kPocketMapPitch * radius);
    const std::vector<double> heights = heights_of({bottom, block.high.z}, steps, clearance, map);
    return staged_map("roughing levels", heights.size(), [&](std::size_t i) {
        const double z = heights[i];
        const Domain fits = difference(room, blocked_at(z, clearance, map));
        const Domain near =
            stock.is_whole() ? over_block
                             : intersection(near_rest(z, fits, operation, steps, stock.exact()), over_block);
        return Level{z, i > 0 ? std::min(heights[i - 1] + steps.ridge, block.high.z) : block.high.z,
                     intersection(fits, near), difference(fits, near),
                     pieces(intersection(fits, over_block))};
    });
}

}  // namespace polecut
