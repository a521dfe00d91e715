#include "toolpath/groove_field.h"

#include <queue>
#include <utility>

#include "core/parallel.h"
#include "toolpath/track_guide.h"

namespace polecut {
namespace {

/// The border is found to 2⁻⁸ of the pitch.
constexpr int kBorderBisections = 8;
/// The neighbours of a node, in order round it.
constexpr std::array<std::array<int, 2>, 8> kRing{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

GridNode neighbour(GridNode node, std::size_t k) {
    return {node.i + kRing[k % 8][0], node.j + kRing[k % 8][1]};
}

/// The value at the corner C of a triangle that a straight front crosses, from those at A and B; infinite if
/// the front reaches C from outside the triangle.
double across_triangle(double at_a, double at_b, double ab, double ac, double bc) {
    const double sine = (at_b - at_a) / ab;
    const double along = (square(ab) + square(ac) - square(bc)) / (2 * ab);
    const double height2 = square(ac) - square(along);
    if (std::abs(sine) >= 1 || height2 <= 0) return kInfinity;
    const double cosine = std::sqrt(1 - square(sine));
    const double entry = along - std::sqrt(height2) * sine / cosine;
    return entry < 0 || entry > ab ? kInfinity : at_a + along * sine + std::sqrt(height2) * cosine;
}

/// Sethian's fast marching, on the triangles round each node.
class Front {
public:
    Front(const Task& task, const HeightMap& map, Slopes slopes)
        : task_(task),
          map_(map),
          slopes_(slopes),
          values_(map.heights().rows(), map.heights().columns(), -1),
          settled_(values_.rows(), values_.columns()) {}

    Grid<double> march() {
        parallel_for(values_.rows(), [&](std::size_t i) {
            for (std::size_t j = 0; j < values_.columns(); ++j)
                if (map_.normal({i, j}) != Vec3{} && has_work(at(map_.position({i, j}))))
                    values_(i, j) = kInfinity;
        });
        for (const std::vector<GridCrossing>& border : iso_lines(values_, 0)) start_from(border);
        while (!queue_.empty()) {
            const auto [value, i, j] = queue_.top();
            queue_.pop();
            if (std::exchange(settled_(i, j), 1) == 0) spread_from({i, j});
        }
        return std::move(values_);
    }

private:
    [[nodiscard]] Station at(Vec2 point) const { return lowered(point, task_, slopes_); }
    [[nodiscard]] bool has_work(const Station& station) const {
        return station.footing != Footing::off && task_.allows(station.tip);
    }
    [[nodiscard]] Spot spot(GridNode node) const { return {map_.tip(node), map_.normal(node)}; }
    [[nodiscard]] double grooves(const Spot& a, const Spot& b) const {
        return task_.groove.grooves_between(a.point, a.normal, b.point, b.normal);
    }

    void offer(GridNode node, double value) {
        if (value >= values_(node.i, node.j)) return;
        values_(node.i, node.j) = value;
        queue_.emplace(value, node.i, node.j);
    }

    /// Gives the nodes beside the border their distances from it.
    void start_from(const std::vector<GridCrossing>& border) {
        const std::vector<Spot> corners = parallel_map(border.size(), [&](std::size_t k) {
            Spot inside = spot(border[k].above);
            Vec2 outside = map_.position(border[k].below);
            for (int i = 0; i < kBorderBisections; ++i) {
                const Station middle = at(lerp(inside.point.xy(), outside, 0.5));
                if (has_work(middle))
                    inside = {middle.tip, middle.normal};
                else
                    outside = middle.tip.xy();
            }
            return inside;
        });
        for (std::size_t k = 0; k < border.size(); ++k) {
            const Spot& a = corners[k];
            const Spot& b = corners[(k + 1) % corners.size()];
            for (std::size_t side = 0; side <= kRing.size(); ++side) {
                const GridNode node =
                    side < kRing.size() ? neighbour(border[k].above, side) : border[k].above;
                if (values_(node.i, node.j) < 0) continue;
                const double share = nearest_share(a.point, b.point, map_.tip(node));
                offer(node, grooves(spot(node),
                                    {lerp(a.point, b.point, share), unit(lerp(a.normal, b.normal, share))}));
            }
        }
    }

    void spread_from(GridNode from) {
        const double value = values_(from.i, from.j);
        for (std::size_t k = 0; k < kRing.size(); ++k) {
            const GridNode to = neighbour(from, k);
            if (values_(to.i, to.j) < 0 || settled_(to.i, to.j) != 0) continue;
            const double direct = grooves(spot(from), spot(to));
            offer(to, value + direct);
            // Seen from `to`, this node is the neighbour k + 4; it makes a triangle with those beside it.
            for (const std::size_t beside : {k + 3, k + 5}) {
                const GridNode third = neighbour(to, beside);
                if (settled_(third.i, third.j) == 0) continue;
                offer(to, across_triangle(value, values_(third.i, third.j), grooves(spot(from), spot(third)),
                                          direct, grooves(spot(third), spot(to))));
            }
        }
    }

    using Entry = std::tuple<double, std::size_t, std::size_t>;

    const Task& task_;
    const HeightMap& map_;
    Slopes slopes_;
    Grid<double> values_;
    Grid<char> settled_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace

Grid<double> groove_field(const Task& task, const HeightMap& map, Slopes slopes) {
    return Front(task, map, slopes).march();
}

}  // namespace polecut
