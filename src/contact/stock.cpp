#include "contact/stock.h"

#include <utility>

namespace polecut {
namespace {

constexpr double kMostNodes = 8e6;
constexpr double kMostNodesPerSide = 2e4;
/// Lengths and material thinner than this are rounding (mm).
constexpr double kLengthEpsilon = 1e-9;

/// The first node at or after `low`, and the one after the last at or before `high`.
std::pair<std::size_t, std::size_t> nodes_between(double low, double high, double spacing,
                                                  std::size_t count) {
    const auto index = [&](double at) {
        return static_cast<std::size_t>(std::clamp(at, 0.0, static_cast<double>(count)));
    };
    return {index(std::ceil(low / spacing)), index(std::floor(high / spacing) + 1)};
}

/// The least and the greatest x of the part of a move that lies within `reach` of this y.
std::pair<double, double> span_near(const Segment& move, double y, double reach) {
    const double rise = move.to.y - move.from.y;
    if (std::abs(rise) < kLengthEpsilon) return std::minmax(move.from.x, move.to.x);
    const auto x_at = [&](double level) {
        return lerp(move.from, move.to, std::clamp((level - move.from.y) / rise, 0.0, 1.0)).x;
    };
    return std::minmax(x_at(y - reach), x_at(y + reach));
}

}  // namespace

Stock::Stock(const Box& block, double spacing) : block_(block) {
    const Vec2 size{std::max(block.size().x, kLengthEpsilon), std::max(block.size().y, kLengthEpsilon)};
    spacing = std::max(
        {spacing, std::sqrt(size.x * size.y / kMostNodes), std::max(size.x, size.y) / kMostNodesPerSide});
    const Vec2 cells{std::ceil(size.x / spacing), std::ceil(size.y / spacing)};
    spacing_ = {size.x / cells.x, size.y / cells.y};
    heights_ = {static_cast<std::size_t>(cells.y) + 1, static_cast<std::size_t>(cells.x) + 1, block.high.z};
}

template <class Visit>
[[gnu::flatten]] void Stock::for_each_met(const Cutter cutter, const Segment& move,
                                          const Visit& visit) const {
    const double lowest = std::max(block_.low.z, std::min(move.from.z, move.to.z) + cutter.height(0));
    if (lowest >= block_.high.z) return;
    const Sweep sweep(move.from, move.to);
    const double reach = cutter.radius();
    const auto [south, north] = std::minmax(move.from.y, move.to.y);
    const auto [first_row, end_row] = nodes_between(
        south - reach - block_.low.y, north + reach - block_.low.y, spacing_.y, heights_.rows());
    for (std::size_t row = first_row; row < end_row; ++row) {
        const double y = node(row, 0).y;
        const auto [west, east] = span_near(move, y, reach);
        const double half_chord =
            std::sqrt(std::max(0.0, square(reach) - square(y - std::clamp(y, south, north)))) +
            kLengthEpsilon;
        const auto [first, end] =
            nodes_between(west - half_chord - block_.low.x, east + half_chord - block_.low.x, spacing_.x,
                          heights_.columns());
        const std::span<const double> heights = heights_.row(row);
        for (std::size_t column = first; column < end; ++column) {
            if (heights[column] <= lowest) continue;
            const double x = block_.low.x + static_cast<int>(column) * spacing_.x;
            const double floor = std::max(block_.low.z, sweep.underside(cutter, {x, y}));
            if (floor < heights[column] - kLengthEpsilon) visit(row, column, floor);
        }
    }
}

void Stock::cut(const Cutter& cutter, const Segment& move) {
    for_each_met(cutter, move,
                 [&](std::size_t row, std::size_t column, double floor) { heights_(row, column) = floor; });
}

void Stock::cut(const Cutter& cutter, const Segment& move, const Cutter& core, Bite& deepest) {
    const Sweep sweep(move.from, move.to);
    for_each_met(cutter, move, [&](std::size_t row, std::size_t column, double floor) {
        if (heights_(row, column) - floor > deepest.depth) {
            const Vec3 top = node(row, column);
            const double depth = top.z - std::max(block_.low.z, sweep.underside(core, top.xy()));
            if (depth > deepest.depth) deepest = {depth, top};
        }
        heights_(row, column) = floor;
    });
}

Bite Stock::depth_of_cut(const Cutter& cutter, const Segment& move) const {
    Bite deepest;
    for_each_met(cutter, move, [&](std::size_t row, std::size_t column, double floor) {
        if (const double depth = heights_(row, column) - floor; depth > deepest.depth)
            deepest = {depth, node(row, column)};
    });
    return deepest;
}

Bite Stock::intrusion(const Cutter& cutter, const Segment& move) const {
    const Sweep sweep(move.from, move.to);
    Bite deepest;
    for_each_met(cutter, move, [&](std::size_t row, std::size_t column, double floor) {
        const Vec3 top = node(row, column);
        const double thickness = top.z - floor;
        if (thickness <= deepest.depth) return;
        if (const double depth = std::min(thickness, -sweep.distance(cutter, top)); depth > deepest.depth)
            deepest = {depth, top};
    });
    return deepest;
}

}  // namespace polecut
