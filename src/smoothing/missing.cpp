#include "smoothing/missing.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "poles/polar_form.h"
#include "smoothing/stations.h"
#include "smoothing/steps.h"

namespace polecut {
namespace {

/// The first three layers of a hole continue the curvature of its rim. Deeper ones, which the surface that is
/// milled hardly feels, only continue its height, since a parabola would run away.
constexpr int kCurvedLayers = 3;
/// On smooth ground, the last term of an extrapolation is less than this share of the largest before it.
constexpr double kConverging = 0.5;

struct Node {
    Place i;
    Place j;
};

constexpr std::array<Node, 4> kSides{{{0, 1}, {0, -1}, {1, 0}, {-1, 0}}};

class Filler {
public:
    Filler(std::vector<std::vector<Vec3>>& rows, const Grid<char>& missing)
        : rows_(rows), unknown_(missing), queued_(missing.rows(), missing.columns()) {}

    void run() {
        std::vector<Node> layer;
        for (Place i = 0; i < std::ssize(rows_); ++i)
            for (Place j = 0; j < std::ssize(rows_[i]); ++j)
                if (known({i, j})) queue_neighbours({i, j}, layer);
        for (int depth = 0; !layer.empty(); ++depth) {
            for (const Node& node : layer)
                rows_[node.i][node.j].z = guess(node, depth < kCurvedLayers ? 4 : 1);
            std::vector<Node> next;
            for (const Node& node : layer) {
                unknown_(node.i, node.j) = 0;
                queue_neighbours(node, next);
            }
            layer = std::move(next);
        }
    }

private:
    [[nodiscard]] bool holds(Node node) const {
        return node.i >= 0 && node.j >= 0 && node.i < std::ssize(rows_) && node.j < std::ssize(rows_[0]);
    }
    [[nodiscard]] bool known(Node node) const { return holds(node) && unknown_(node.i, node.j) == 0; }

    void queue_neighbours(Node node, std::vector<Node>& layer) {
        for (const Node& side : kSides) {
            const Node next{node.i + side.i, node.j + side.j};
            if (holds(next) && !known(next) && std::exchange(queued_(next.i, next.j), 1) == 0)
                layer.push_back(next);
        }
    }

    /// The mean of the extrapolations from those sides that have the most known nodes, up to `most`.
    [[nodiscard]] double guess(Node node, std::size_t most) const {
        std::size_t best = 1;
        double sum = 0;
        int sides = 0;
        for (const Node& side : kSides) {
            std::vector<double> heights;
            std::vector<double> distances;
            Vec2 last = rows_[node.i][node.j].xy();
            for (Node at{node.i + side.i, node.j + side.j}; heights.size() < most && known(at);
                 at = {at.i + side.i, at.j + side.j}) {
                const Vec3& point = rows_[at.i][at.j];
                const double step = distance(std::exchange(last, point.xy()), point.xy());
                if (step == 0 && !heights.empty()) break;
                heights.push_back(point.z);
                distances.push_back(step + (distances.empty() ? 0 : distances.back()));
            }
            if (heights.size() < best) continue;
            if (heights.size() > best) sum = sides = 0;
            best = heights.size();
            sum += extrapolate(heights, distances);
            ++sides;
        }
        return sum / sides;
    }

    /// The polynomial through the heights, at distance 0. If the farthest of them still changes that much,
    /// they are too rough for a polynomial, and the nearest height is taken.
    static double extrapolate(std::span<const double> heights, std::span<const double> distances) {
        double value = heights[0];
        double largest = 0;
        double change = 0;
        for (std::size_t count = 2; count <= heights.size(); ++count) {
            largest = std::max(largest, std::abs(change));
            change = interpolate(heights.first(count), distances, 0) - value;
            value += change;
        }
        return heights.size() > 2 && std::abs(change) > kLeastStep + kConverging * largest ? heights[0]
                                                                                           : value;
    }

    std::vector<std::vector<Vec3>>& rows_;
    Grid<char> unknown_;
    Grid<char> queued_;
};

}  // namespace

void fill_missing(std::vector<std::vector<Vec3>>& rows, const Grid<char>& missing) {
    Filler(rows, missing).run();
}

}  // namespace polecut
