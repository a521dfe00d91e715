#include "contact/stock.h"

#include <utility>

namespace polecut {
namespace {

constexpr double kMostNodes = 8e6;
constexpr double kMostNodesPerSide = 2e4;
/// A move that is shorter than this, seen from above, is vertical; material thinner than this is rounding
/// (mm).
constexpr double kLengthEpsilon = 1e-9;

/// The underside of what a cutter sweeps on one move.
class Underside {
public:
    Underside(const Cutter& cutter, const Segment& move)
        : cutter_(cutter), from_(move.from), length_(distance(move.from.xy(), move.to.xy())) {
        if (length_ < kLengthEpsilon) {
            from_.z = std::min(move.from.z, move.to.z);
            return;
        }
        heading_ = (move.to - move.from).xy() / length_;
        grade_ = (move.to.z - move.from.z) / length_;
    }

    /// Infinite beside the move.
    [[nodiscard]] double over(Vec2 place) const {
        const Vec2 offset = place - from_.xy();
        const double along = dot(heading_, offset);
        const double aside = std::abs(cross(heading_, offset));
        if (square(along - std::clamp(along, 0.0, length_)) + square(aside) > square(cutter_.radius()))
            return kInfinity;
        // Seen from the cutter, the place moves on a line of the move's own grade.
        const double lead = std::copysign(cutter_.touch_line(aside, std::abs(grade_)), grade_);
        const double gone = std::clamp(along - lead, 0.0, length_);
        const double rho = std::min(norm(Vec2{along - gone, aside}), cutter_.radius());
        return from_.z + grade_ * gone + cutter_.height(rho);
    }

private:
    const Cutter& cutter_;
    Vec3 from_;
    double length_;
    Vec2 heading_{1, 0};
    double grade_ = 0;
};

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

void keep_deeper(Bite& deepest, double depth, const Vec3& point) {
    if (depth > deepest.depth) deepest = {depth, point};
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
void Stock::for_each_met(const Cutter& cutter, const Segment& move, const Visit& visit) const {
    const double lowest = std::max(block_.low.z, std::min(move.from.z, move.to.z) + cutter.height(0));
    if (lowest >= block_.high.z) return;
    const Underside underside(cutter, move);
    const double reach = cutter.radius();
    const auto [south, north] = std::minmax(move.from.y, move.to.y);
    const auto [first_row, end_row] = nodes_between(
        south - reach - block_.low.y, north + reach - block_.low.y, spacing_.y, heights_.rows());
    for (std::size_t row = first_row; row < end_row; ++row) {
        const auto [west, east] = span_near(move, node(row, 0).y, reach);
        const auto [first, end] = nodes_between(west - reach - block_.low.x, east + reach - block_.low.x,
                                                spacing_.x, heights_.columns());
        for (std::size_t column = first; column < end; ++column) {
            if (heights_(row, column) <= lowest) continue;
            const double floor = std::max(block_.low.z, underside.over(node(row, column).xy()));
            if (floor < heights_(row, column) - kLengthEpsilon) visit(row, column, floor);
        }
    }
}

Bite Stock::cut(const Cutter& cutter, const Segment& move) {
    Bite deepest;
    for_each_met(cutter, move, [&](std::size_t row, std::size_t column, double floor) {
        keep_deeper(deepest, heights_(row, column) - floor, node(row, column));
        heights_(row, column) = floor;
    });
    return deepest;
}

Bite Stock::depth_of_cut(const Cutter& cutter, const Segment& move) const {
    Bite deepest;
    for_each_met(cutter, move, [&](std::size_t row, std::size_t column, double floor) {
        keep_deeper(deepest, heights_(row, column) - floor, node(row, column));
    });
    return deepest;
}

Bite Stock::intrusion(const Cutter& cutter, const Segment& move) const {
    const Sweep sweep(move.from, move.to);
    Bite deepest;
    for_each_met(cutter, move, [&](std::size_t row, std::size_t column, double floor) {
        const Vec3 top = node(row, column);
        const double thickness = top.z - floor;
        if (thickness > deepest.depth)
            keep_deeper(deepest, std::min(thickness, -sweep.distance(cutter, top)), top);
    });
    return deepest;
}

}  // namespace polecut
