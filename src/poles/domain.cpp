#include "poles/domain.h"

#include <algorithm>

namespace polecut {
namespace {

template <class Visit>
void for_each_edge(const std::vector<Polygon>& loops, const Visit& visit) {
    for (const Polygon& loop : loops)
        for (std::size_t i = 0; i < loop.size(); ++i) visit(loop[i], loop[(i + 1) % loop.size()]);
}

/// The edge's x at this y, exact at its ends and the same whichever way it runs.
double x_at(Vec2 a, Vec2 b, double y) {
    if (a.y > b.y) std::swap(a, b);
    return y == b.y ? b.x : a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
}

/// Sutherland and Hodgman's clip: the part of `loop` where side·(y - level) ≥ 0.
Polygon clipped(const Polygon& loop, double level, double side) {
    Polygon kept;
    const auto keep = [&](Vec2 point) {
        // Of a run along the line only its ends matter.
        const std::size_t n = kept.size();
        if (n >= 2 && point.y == level && kept[n - 1].y == level && kept[n - 2].y == level) kept.pop_back();
        if (kept.empty() || kept.back() != point) kept.push_back(point);
    };
    bool enters = false;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const Vec2 a = loop[i];
        const Vec2 b = loop[(i + 1) % loop.size()];
        enters = enters || side * (a.y - level) > 0;
        if (side * (a.y - level) >= 0) keep(a);
        if (std::min(a.y, b.y) < level && std::max(a.y, b.y) > level) keep({x_at(a, b, level), level});
    }
    return enters && kept.size() >= 3 ? kept : Polygon{};
}

Domain clipped(const Domain& domain, double level, double side) {
    Domain result;
    for (const Polygon& loop : domain.loops)
        if (Polygon kept = clipped(loop, level, side); !kept.empty()) result.loops.push_back(std::move(kept));
    return result;
}

/// Where an edge crosses the two sides of a level strip.
struct Crossing {
    double below;
    double above;
};

}  // namespace

double signed_area(const Polygon& polygon) {
    double twice = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i)
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return twice / 2;
}

Domain Domain::of(const Cell& cell) {
    return {{{cell.low, {cell.high.x, cell.low.y}, cell.high, {cell.low.x, cell.high.y}}}};
}

Domain Domain::of(const PoleSurface& surface, double tolerance) {
    const Cell whole = Cell::of(surface);
    if (surface.trims.empty()) return of(whole);
    // With the parameters scaled by their speeds, a step of length d moves the point by at most √2·d.
    const Vec2 speed = speed_bound(surface);
    Domain domain;
    for (const TrimLoop& loop : surface.trims) {
        Polygon& polygon = domain.loops.emplace_back();
        for (const PoleCurve& curve : loop) {
            PoleCurve scaled = curve;
            for (Vec3& pole : scaled.poles) pole = {speed.x * pole.x, speed.y * pole.y, 0};
            for (const double t : scaled.chord_parameters(tolerance / std::sqrt(2.0)))
                if (const Vec2 point = curve.point(t).xy(); polygon.empty() || polygon.back() != point)
                    polygon.push_back(point);
        }
        if (polygon.front() == polygon.back()) polygon.pop_back();
    }
    // A trim may stray past the knots, where there is no surface.
    domain = clipped(clipped(domain, whole.low.y, 1), whole.high.y, -1).transposed();
    return clipped(clipped(domain, whole.low.x, 1), whole.high.x, -1).transposed();
}

Domain Domain::transposed() const {
    Domain result = *this;
    for (Polygon& loop : result.loops)
        for (Vec2& point : loop) std::swap(point.x, point.y);
    return result;
}

std::pair<Domain, Domain> Domain::split(int axis, double value) const {
    if (axis == 1) return {clipped(*this, value, -1), clipped(*this, value, 1)};
    const auto [before, after] = transposed().split(1, value);
    return {before.transposed(), after.transposed()};
}

Cell Domain::bounds() const {
    Box box;
    for_each_edge(loops, [&](Vec2 corner, Vec2) { box.add(Vec3{corner.x, corner.y, 0}); });
    return {box.low.xy(), box.high.xy()};
}

std::size_t Domain::corner_count() const {
    std::size_t count = 0;
    for (const Polygon& loop : loops) count += loop.size();
    return count;
}

std::vector<Interval> Domain::intervals(double y) const {
    std::vector<double> crossings;
    for_each_edge(loops, [&](Vec2 a, Vec2 b) {
        if ((a.y > y) != (b.y > y)) crossings.push_back(x_at(a, b, y));
    });
    std::ranges::sort(crossings);
    std::vector<Interval> inside;
    for (std::size_t i = 1; i < crossings.size(); i += 2)
        if (crossings[i - 1] < crossings[i]) inside.push_back({crossings[i - 1], crossings[i]});
    return inside;
}

bool Domain::contains(Vec2 point) const {
    return std::ranges::any_of(
        intervals(point.y), [&](Interval range) { return range.start <= point.x && point.x <= range.end; });
}

double Domain::distance_to_border(Vec2 point) const {
    double least = kInfinity;
    for_each_edge(loops,
                  [&](Vec2 a, Vec2 b) { least = std::min(least, distance(point, nearest_on(a, b, point))); });
    return least;
}

std::vector<std::array<Vec2, 3>> Domain::triangles() const {
    std::vector<double> levels;
    for_each_edge(loops, [&](Vec2 a, Vec2) { levels.push_back(a.y); });
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());

    // Between two levels no edge ends, so pairs of edges bound trapezoids.
    std::vector<std::array<Vec2, 3>> result;
    std::vector<Crossing> crossings;
    for (std::size_t level = 1; level < levels.size(); ++level) {
        const double y0 = levels[level - 1];
        const double y1 = levels[level];
        crossings.clear();
        for_each_edge(loops, [&](Vec2 a, Vec2 b) {
            if ((a.y > y0) != (b.y > y0)) crossings.push_back({x_at(a, b, y0), x_at(a, b, y1)});
        });
        std::ranges::sort(crossings, {}, [](const Crossing& edge) { return edge.below + edge.above; });
        for (std::size_t i = 1; i < crossings.size(); i += 2) {
            const Crossing left = crossings[i - 1];
            const Crossing right = crossings[i];
            if (left.below != right.below)
                result.push_back({{{left.below, y0}, {right.below, y0}, {right.above, y1}}});
            if (left.above != right.above)
                result.push_back({{{left.below, y0}, {right.above, y1}, {left.above, y1}}});
        }
    }
    return result;
}

}  // namespace polecut
