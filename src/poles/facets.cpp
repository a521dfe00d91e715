#include "poles/facets.h"

#include <algorithm>
#include <span>

#include "core/parallel.h"

namespace polecut {
namespace {

/// A cell's domain is tiled once it has this few corners; before that, tiles would be slivers.
constexpr std::size_t kCornersPerCell = 12;
/// Corners that this many splits cannot part lie on top of each other.
constexpr int kDeepestTrimSplit = 40;

/// A cell that bends by no more than this many slacks hands its bounds down: new ones would gain little.
constexpr double kNearlyFlat = 4;

/// The bend along each edge; edge i is opposite corner i.
std::array<double, 3> edge_bends(const Chart& chart) {
    const auto& [a, b, c] = chart.at;
    return {chart.bend.along(c - b), chart.bend.along(a - c), chart.bend.along(b - a)};
}

// Linear interpolation at barycentric λ errs by at most ½ Σ λi·λj·q(ij), where q bounds the second derivative
// along each edge. The largest value of that sum is the squared radius of the smallest circle round a
// triangle with sides √q.
double slack_of(const Chart& chart) {
    const auto [a, b, c] = edge_bends(chart);
    const double most = std::max({a, b, c});
    if (2 * most >= a + b + c) return most / 8;
    return std::min(most / 6, 0.5 * a * b * c / (4 * a * b - square(a + b - c)));
}

class Tiler {
public:
    Tiler(const PoleSurface& surface, const Evaluator& evaluator, double slack)
        : surface_(surface), evaluator_(evaluator), slack_(slack) {}

    /// Tiles a cell of one span, splitting it first where it bends or its trims turn. `known` may hold the
    /// bounds of a cell round it.
    void tile(const Cell& cell, const Domain& domain, int depth, std::vector<Facet>& facets,
              const PatchBounds* known = nullptr) const {
        if (domain.loops.empty()) return;
        const PatchBounds bounds = known != nullptr ? *known : patch_bounds(surface_, cell);
        const Vec2 size = cell.size();
        const Vec2 length{bounds.speed.x * size.x, bounds.speed.y * size.y};
        // No triangle in the cell has an edge that bends more than its diagonal, nor slack above a sixth of
        // that.
        const bool bent = bounds.bend.along(size) / 6 > slack_;
        if (!bent && (domain.corner_count() <= kCornersPerCell || depth >= kDeepestTrimSplit)) {
            for (const std::array<Vec2, 3>& at : domain.triangles()) {
                Chart chart{at, bounds.bend, bounds.box.high.z};
                chart.slack = slack_of(chart);
                facets.push_back(
                    {{evaluator_.point(at[0]), evaluator_.point(at[1]), evaluator_.point(at[2])}, chart});
            }
            return;
        }
        // Halve the parameter that bends more; under a pure twist, the longer one.
        const double bend_u = bounds.bend.along({size.x, 0});
        const double bend_v = bounds.bend.along({0, size.y});
        const bool by_bend = bent && 4 * std::max(bend_u, bend_v) > bounds.bend.along(size);
        const bool split_u = by_bend ? bend_u > bend_v : length.x > length.y;
        const PatchBounds* handed_down =
            bent && bounds.bend.along(size) / 6 <= kNearlyFlat * slack_ ? &bounds : nullptr;
        const Vec2 middle = cell.centre();
        const auto [before, after] = domain.split(split_u ? 0 : 1, split_u ? middle.x : middle.y);
        tile({cell.low, split_u ? Vec2{middle.x, cell.high.y} : Vec2{cell.high.x, middle.y}}, before,
             depth + 1, facets, handed_down);
        tile({split_u ? Vec2{middle.x, cell.low.y} : Vec2{cell.low.x, middle.y}, cell.high}, after, depth + 1,
             facets, handed_down);
    }

private:
    const PoleSurface& surface_;
    const Evaluator& evaluator_;
    double slack_;
};

/// Appends the parts of the domain between each two neighbouring breaks.
void slice(Domain domain, int axis, std::span<const double> breaks, std::vector<Domain>& slices) {
    if (breaks.size() == 2) return slices.push_back(std::move(domain));
    const std::size_t middle = breaks.size() / 2;
    auto [before, after] = domain.split(axis, breaks[middle]);
    slice(std::move(before), axis, breaks.first(middle + 1), slices);
    slice(std::move(after), axis, breaks.subspan(middle), slices);
}

}  // namespace

std::array<Facet, 2> Facet::halves(const Evaluator& surface) const {
    const std::array<double, 3> bends = edge_bends(chart);
    const std::size_t apex = std::ranges::max_element(bends) - bends.begin();
    const std::array<std::size_t, 2> ends{(apex + 1) % 3, (apex + 2) % 3};
    const Vec2 middle = lerp(chart.at[ends[0]], chart.at[ends[1]], 0.5);
    const Vec3 point = surface.point(middle);
    std::array<Facet, 2> result{*this, *this};
    for (std::size_t half = 0; half < 2; ++half) {
        result[half].corners[ends[half]] = point;
        result[half].chart.at[ends[half]] = middle;
        result[half].chart.slack = slack_of(result[half].chart);
    }
    return result;
}

std::vector<Facet> facets_of(const PoleSurface& surface, const Evaluator& evaluator, const Domain& domain,
                             double slack) {
    const std::vector<double> us = surface.u.breaks();
    const std::vector<double> vs = surface.v.breaks();
    const Tiler tiler(surface, evaluator, slack);
    std::vector<Domain> strips;
    slice(domain, 0, us, strips);
    const auto tiled = parallel_map(strips.size(), [&](std::size_t i) {
        std::vector<Domain> cells;
        slice(strips[i], 1, vs, cells);
        std::vector<Facet> facets;
        for (std::size_t j = 0; j < cells.size(); ++j)
            tiler.tile({{us[i], vs[j]}, {us[i + 1], vs[j + 1]}}, cells[j], 0, facets);
        return facets;
    });
    return joined(tiled);
}

}  // namespace polecut
