#include "smoothing/coverage.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/box.h"
#include "core/quantile.h"
#include "smoothing/outline.h"

namespace polecut {
namespace {

/// The raster has this many nodes per point, within a limit.
constexpr double kNodesPerPoint = 4;
constexpr double kMostNodes = 4e6;
/// A hole holds a disc of this many times the median distance to a point. Among points thrown at random, such
/// a disc is empty once in 10¹⁰ times.
constexpr double kHolePerGap = 6;
/// A gap is unusual if its radius is this many times the distance within which nine places in ten have a
/// point. Among points thrown at random, such a disc is empty once in 6·10⁶ times.
constexpr double kUsualShare = 0.9;
constexpr double kUnusualPerUsual = 2.6;
constexpr std::size_t kMostGapsListed = 5;

/// The way from a node to the nearest seed that is known.
struct Way {
    float x = std::numeric_limits<float>::infinity();
    float y = 0;

    [[nodiscard]] float squared() const { return x * x + y * y; }
    void shorten(const Way& other, float more_x, float more_y) {
        if (const Way way{other.x + more_x, other.y + more_y}; way.squared() < squared()) *this = way;
    }
};

/// Danielsson's distance transform: in one sweep up and one down, each node takes over the nearest seed of
/// its neighbours, which lie a `cell` apart.
std::vector<float> spread(Grid<Way> ways, Vec2 cell) {
    const std::size_t last = ways.columns() - 1;
    for (const double sense : {1, -1}) {
        const auto x = static_cast<float>(sense * cell.x);
        const auto y = static_cast<float>(sense * cell.y);
        for (std::size_t i = 0; i < ways.rows(); ++i) {
            for (std::size_t j = 0; j <= last && i > 0; ++j) ways(i, j).shorten(ways(i - 1, j), 0, -y);
            for (std::size_t j = 1; j <= last; ++j) ways(i, j).shorten(ways(i, j - 1), -x, 0);
            for (std::size_t j = last; j > 0; --j) ways(i, j - 1).shorten(ways(i, j), x, 0);
        }
        std::ranges::reverse(ways.cells());
    }
    std::vector<float> distances(ways.cells().size());
    std::ranges::transform(ways.cells(), distances.begin(),
                           [](const Way& way) { return std::sqrt(way.squared()); });
    return distances;
}

}  // namespace

Coverage::Coverage(std::span<const Sample> samples, Vec2 size, std::span<const Vec2> hull) {
    const double nodes = std::min(kMostNodes, kNodesPerPoint * static_cast<double>(samples.size()));
    const double cell = std::sqrt(size.x * size.y / nodes);
    for (const auto& [parameters, length] : {std::pair(&u_, size.x), std::pair(&v_, size.y)}) {
        const int cells = static_cast<int>(std::ceil(length / cell));
        for (int k = 0; k <= cells; ++k)
            parameters->push_back(std::lerp(0, length, static_cast<double>(k) / cells));
    }
    Grid<Way> ways(v_.size(), u_.size());
    for (const Sample& sample : samples) {
        const std::size_t i = std::lround(sample.at.y / v_[1]);
        const std::size_t j = std::lround(sample.at.x / u_[1]);
        ways(i, j).shorten({0, 0}, static_cast<float>(sample.at.x - u_[j]),
                           static_cast<float>(sample.at.y - v_[i]));
    }
    to_point_ = spread(std::move(ways), {u_[1], v_[1]});
    enclose(hull);
    find_hole_radius();
}

void Coverage::enclose(std::span<const Vec2> hull) {
    region_ = Grid<char>(v_.size(), u_.size());
    for (std::size_t i = 0; i < v_.size(); ++i) {
        Box reach;
        for (std::size_t k = 0; k < hull.size(); ++k) {
            const Vec2& a = hull[k];
            const Vec2& b = hull[(k + 1) % hull.size()];
            if (a.y != b.y && (a.y - v_[i]) * (b.y - v_[i]) <= 0)
                reach.add(Vec3{std::lerp(a.x, b.x, (v_[i] - a.y) / (b.y - a.y)), 0, 0});
        }
        for (std::size_t j = 0; j < u_.size(); ++j)
            region_(i, j) = u_[j] >= reach.low.x && u_[j] <= reach.high.x ? 1 : 0;
    }
}

// The radius grows until it spans the usual gaps, such as those between the lines of a scan, while the inside
// of real holes has no say.
void Coverage::find_hole_radius() {
    for (double wider = kHolePerGap * std::max(u_[1], v_[1]); wider > hole_radius_;) {
        hole_radius_ = wider;
        std::vector<double> near;
        for (std::size_t k = 0; k < to_point_.size(); ++k)
            if (region_.cells()[k] != 0 && to_point_[k] < hole_radius_) near.push_back(to_point_[k]);
        wider = kHolePerGap * median(std::move(near));
    }
}

template <class IsSeed>
std::vector<float> Coverage::distances_to_nodes(const IsSeed& is_seed) const {
    Grid<Way> ways(v_.size(), u_.size());
    for (std::size_t k = 0; k < to_point_.size(); ++k)
        if (is_seed(k)) ways.cells()[k] = {0, 0};
    return spread(std::move(ways), {u_[1], v_[1]});
}

bool Coverage::reaches_corners() const {
    return std::max({to_point_.front(), to_point_[u_.size() - 1], to_point_[to_point_.size() - u_.size()],
                     to_point_.back()}) < hole_radius_;
}

void Coverage::fill_rectangle() { std::ranges::fill(region_.cells(), 1); }

bool Coverage::carve_holes() {
    const std::vector<float> to_centre = distances_to_nodes(
        [&](std::size_t k) { return region_.cells()[k] != 0 && to_point_[k] >= hole_radius_; });
    for (std::size_t k = 0; k < to_centre.size(); ++k)
        if (to_centre[k] < hole_radius_) region_.cells()[k] = 0;
    return std::isfinite(to_centre.front());
}

std::vector<TrimLoop> Coverage::outline() const { return trace_outline(region_, u_, v_); }

Gaps Coverage::gaps() const {
    // At each node, the radius of the widest empty disc that stays inside the region.
    std::vector<float> radii = distances_to_nodes([&](std::size_t k) {
        const Vec2 at = place(k);
        return region_.cells()[k] == 0 || at.x == 0 || at.y == 0 || at.x == u_.back() || at.y == v_.back();
    });
    std::vector<double> usual;
    for (std::size_t k = 0; k < radii.size(); ++k) {
        if (radii[k] > 0) usual.push_back(to_point_[k]);
        radii[k] = std::min(radii[k], to_point_[k]);
    }
    Gaps gaps{2 * std::ranges::max(radii)};
    // The nodes may all but coincide with the points, and then know nothing of the room between them.
    const double cell = std::max(u_[1], v_[1]);
    const double least = kUnusualPerUsual * std::max(quantile(std::move(usual), kUsualShare), cell);
    while (gaps.unusual.size() < kMostGapsListed) {
        const std::size_t widest = std::ranges::max_element(radii) - radii.begin();
        if (radii[widest] <= least) break;
        const Gap& gap = gaps.unusual.emplace_back(Gap{place(widest), 2 * radii[widest]});
        for (std::size_t k = 0; k < radii.size(); ++k)
            if (radii[k] > least && distance(place(k), gap.at) < gap.width) radii[k] = 0;
    }
    return gaps;
}

}  // namespace polecut
