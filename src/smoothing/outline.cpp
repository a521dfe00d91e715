#include "smoothing/outline.h"
#include "poles/domain.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "core/box.h"

namespace polecut {
namespace {

/// The outline passes this many cells outside the last nodes, which keeps it from touching itself.
constexpr double kMargin = 1e-3;
/// A stair is cut off if it is no deeper, and the cut no longer, than these numbers of cells.
constexpr double kDeepestStair = 0.95;
constexpr double kLongestCut = 12;

using NodeIndex = std::array<int, 2>;
bool has(const Grid<char>& present, NodeIndex node) {
    const auto [x, y] = node;
    return x >= 0 && y >= 0 && x < static_cast<int>(present.columns()) &&
           y < static_cast<int>(present.rows()) && present(y, x) != 0;
}

/// Calls `visit` with the four nodes of each cell, anticlockwise; also for a ring of cells round the grid.
template <class Visit>
void for_each_cell(const Grid<char>& grid, const Visit& visit) {
    for (int y = -1; y < static_cast<int>(grid.rows()); ++y)
        for (int x = -1; x < static_cast<int>(grid.columns()); ++x)
            visit(std::array{NodeIndex{x, y}, NodeIndex{x + 1, y}, NodeIndex{x + 1, y + 1},
                             NodeIndex{x, y + 1}});
}

/// Leaves out the nodes that are the corner of no area.
Grid<char> without_whiskers(const Grid<char>& present) {
    Grid<char> kept(present.rows(), present.columns());
    for_each_cell(present, [&](const std::array<NodeIndex, 4>& nodes) {
        if (std::ranges::count_if(nodes, [&](NodeIndex node) { return has(present, node); }) < 3) return;
        for (const NodeIndex& node : nodes)
            if (has(present, node)) kept(node[1], node[0]) = 1;
    });
    return kept;
}

/// Marching squares. The polygons have the present nodes on their left.
std::vector<Polygon> march(const Grid<char>& present) {
    using Crossing = std::pair<NodeIndex, NodeIndex>;  // a present node and its absent neighbour
    std::map<Crossing, Crossing> next;
    for_each_cell(present, [&](const std::array<NodeIndex, 4>& nodes) {
        for (std::size_t k = 0; k < 4; ++k) {
            if (!has(present, nodes[k]) || has(present, nodes[(k + 1) % 4])) continue;
            std::size_t first = k;
            while (has(present, nodes[(first + 3) % 4])) first = (first + 3) % 4;
            next[{nodes[k], nodes[(k + 1) % 4]}] = {nodes[first], nodes[(first + 3) % 4]};
        }
    });
    const auto position = [](NodeIndex node) {
        return Vec2{static_cast<double>(node[0]), static_cast<double>(node[1])};
    };
    const Vec2 last{static_cast<double>(present.columns() - 1), static_cast<double>(present.rows() - 1)};
    std::vector<Polygon> polygons;
    while (!next.empty()) {
        Polygon& polygon = polygons.emplace_back();
        for (auto link = next.extract(next.begin()); link; link = next.extract(link.mapped())) {
            const Vec2 at = lerp(position(link.key().first), position(link.key().second), kMargin);
            polygon.push_back({std::clamp(at.x, 0.0, last.x), std::clamp(at.y, 0.0, last.y)});
        }
        polygon.erase(std::unique(polygon.begin(), polygon.end()), polygon.end());
        if (polygon.front() == polygon.back()) polygon.pop_back();
    }
    return polygons;
}

/// Drops corners from polygons, one at a time, and never so that two sides come to cross.
class Simplifier {
public:
    explicit Simplifier(const std::vector<Polygon>& polygons) {
        for (const Polygon& polygon : polygons)
            for (const Vec2& corner : polygon) corners_.emplace(corner.x, corner.y);
    }

    /// Drops what `may_cut(from, to, dropped)` allows, for every corner that a new side passes by.
    template <class MayCut>
    void thin(Polygon& polygon, const MayCut& may_cut) {
        const std::size_t count = polygon.size();
        std::vector<std::size_t> next(count);
        for (std::size_t i = 0; i < count; ++i) next[i] = (i + 1) % count;
        std::size_t a = 0;
        std::size_t left = count;
        for (std::size_t idle = 0; idle < left && left > 3; a = next[a]) {
            const std::size_t b = next[a];
            const std::size_t c = next[b];
            bool allowed = true;
            for (std::size_t k = (a + 1) % count; allowed && k != c; k = (k + 1) % count)
                allowed = may_cut(polygon[a], polygon[c], polygon[k]);
            ++idle;
            if (!allowed || !is_clear(polygon[a], polygon[b], polygon[c])) continue;
            corners_.erase({polygon[b].x, polygon[b].y});
            next[a] = c;
            --left;
            idle = 0;
        }
        Polygon kept;
        for (; kept.size() < left; a = next[a]) kept.push_back(polygon[a]);
        polygon = std::move(kept);
    }

private:
    /// Whether no other corner lies in the triangle. A side that entered it would have to end there.
    [[nodiscard]] bool is_clear(const Vec2& a, const Vec2& b, const Vec2& c) const {
        const double area = cross(b - a, c - a);
        if (area == 0) return true;
        const double right = std::max({a.x, b.x, c.x});
        for (auto it = corners_.lower_bound({std::min({a.x, b.x, c.x}), -kInfinity});
             it != corners_.end() && it->first <= right; ++it) {
            const Vec2 p{it->first, it->second};
            if (p != a && p != b && p != c && area * cross(b - a, p - a) >= 0 &&
                area * cross(c - b, p - b) >= 0 && area * cross(a - c, p - c) >= 0)
                return false;
        }
        return true;
    }

    std::set<std::pair<double, double>> corners_;
};

double offset(const Vec2& from, const Vec2& to, const Vec2& point) {
    return distance(point, nearest_on(from, to, point));
}

bool is_on_side(const Vec2& from, const Vec2& to, const Vec2& point) {
    return offset(from, to, point) <= 2 * kMargin;
}

bool is_stair(const Vec2& from, const Vec2& to, const Vec2& point) {
    return is_on_side(from, to, point) ||
           (cross(to - from, point - from) < 0 && distance(from, to) <= kLongestCut &&
            offset(from, to, point) <= kDeepestStair);
}

double parameter_at(std::span<const double> parameters, double index) {
    const std::size_t before = std::min(static_cast<std::size_t>(index), parameters.size() - 2);
    return std::lerp(parameters[before], parameters[before + 1], index - static_cast<double>(before));
}

double finest_pitch(std::span<const double> parameters) {
    double finest = kInfinity;
    for (std::size_t i = 1; i < parameters.size(); ++i)
        finest = std::min(finest, parameters[i] - parameters[i - 1]);
    return finest;
}

}  // namespace

TrimLoop polygon_loop(std::span<const Vec2> corners) {
    std::vector<Vec3> points;
    for (const Vec2& corner : corners) points.push_back({corner.x, corner.y, 0});
    points.push_back(points.front());
    return {PoleCurve::polyline(std::move(points))};
}

std::vector<TrimLoop> trace_outline(const Grid<char>& present, std::span<const double> u,
                                    std::span<const double> v) {
    std::vector<Polygon> polygons = march(without_whiskers(present));
    for (Polygon& polygon : polygons)
        for (Vec2& corner : polygon) corner = {parameter_at(u, corner.x), parameter_at(v, corner.y)};
    // Sides must be straight in the parameters, so those are what is thinned, in units of the finest pitch.
    const Vec2 cell{finest_pitch(u), finest_pitch(v)};
    const auto in_cells = [&](auto may_cut) {
        return [=](const Vec2& from, const Vec2& to, const Vec2& point) {
            const auto scaled = [&](const Vec2& at) { return Vec2{at.x / cell.x, at.y / cell.y}; };
            return may_cut(scaled(from), scaled(to), scaled(point));
        };
    };
    Simplifier simplifier(polygons);
    std::vector<TrimLoop> loops;
    for (Polygon& polygon : polygons) {
        simplifier.thin(polygon, in_cells(is_on_side));
        simplifier.thin(polygon, in_cells(is_stair));
        loops.push_back(polygon_loop(polygon));
    }
    return loops;
}

}  // namespace polecut
