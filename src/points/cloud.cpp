#include "points/cloud.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <nanoflann.hpp>
#include <numeric>
#include <span>

#include "core/box.h"
#include "core/parallel.h"

namespace polecut {
namespace {

constexpr std::size_t kNeighbours = 14;

/// A point's nearest neighbours in plan, as offsets from it.
using Arms = std::vector<Vec3>;

/// The points in plan, as nanoflann reads them.
struct Plan {
    const std::vector<Vec3>& points;

    [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
    [[nodiscard]] double kdtree_get_pt(std::size_t i, std::size_t axis) const {
        return axis == 0 ? points[i].x : points[i].y;
    }
    template <class Bounds>
    bool kdtree_get_bbox(Bounds& /*bounds*/) const {
        return false;
    }
};

/// The search would visit every point that ties with the furthest found. A scanner may write thousands at one
/// place, so it ends once nothing can be nearer.
struct Nearest : nanoflann::KNNResultSet<double, std::uint32_t> {
    using KNNResultSet::KNNResultSet;
    // NOLINTNEXTLINE(readability-identifier-naming): nanoflann sets the name.
    [[nodiscard]] double worstDist() const {
        return KNNResultSet::worstDist() > 0 ? KNNResultSet::worstDist() : -1;
    }
};

/// Calls `visit(i, arms)` for every point, on all threads.
template <class Visit>
void visit_neighbourhoods(const std::vector<Vec3>& points, const Visit& visit) {
    using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Plan>, Plan, 2>;
    constexpr std::size_t kBatch = 4096;
    const Plan plan{points};
    const Tree tree(2, plan, {});
    parallel_for((points.size() + kBatch - 1) / kBatch, [&](std::size_t batch) {
        std::array<std::uint32_t, kNeighbours + 1> found{};
        std::array<double, kNeighbours + 1> squares{};
        Arms arms;
        for (std::size_t i = batch * kBatch; i < std::min((batch + 1) * kBatch, points.size()); ++i) {
            const std::array place{points[i].x, points[i].y};
            Nearest nearest(found.size());
            nearest.init(found.data(), squares.data());
            tree.findNeighbors(nearest, place.data(), {});
            arms.clear();
            for (const std::uint32_t other : std::span(found).first(nearest.size()))
                if (other != i) arms.push_back(points[other] - points[i]);
            visit(i, arms);
        }
    });
}

/// Whether, in plan, `centre` is at one of the chosen arms or has them on all sides.
template <class Chosen>
bool surround(const Arms& arms, const Vec3& centre, const Chosen& chosen) {
    bool any = false;
    for (const Vec3& edge : arms) {
        if (!chosen(edge)) continue;
        if (edge.xy() == centre.xy()) return true;
        any = true;
    }
    // If they leave a side open, one of them has none of the others to its right.
    return any && std::ranges::none_of(arms, [&](const Vec3& edge) {
               return chosen(edge) && std::ranges::none_of(arms, [&](const Vec3& arm) {
                          return chosen(arm) && cross((edge - centre).xy(), (arm - centre).xy()) < 0;
                      });
           });
}

/// A height that no moderate slope gains within these neighbours, nor noise in a part of this size.
double clear_rise(const Arms& arms, double size) {
    constexpr double kLeastShareOfSize = 0.005;
    return std::max(1.5 * norm(arms.back().xy()), kLeastShareOfSize * size);
}

bool is_covered(const Arms& arms, double rise) {
    return surround(arms, {}, [&](const Vec3& arm) { return arm.z > rise; });
}

/// Under the rim of a layer the points above are not all round, but there are many of them.
bool is_overhung(const Arms& arms, double rise) {
    return 4 * std::ranges::count_if(arms, [&](const Vec3& arm) { return arm.z > rise; }) > std::ssize(arms);
}

/// The floor of a steep groove has higher points all round too. Only in two layers are low and high mingled.
bool is_layered(const Arms& arms, double rise) {
    return std::ranges::any_of(arms, [&](const Vec3& high) {
        return high.z > rise && (high.xy() == Vec2{} ||
                                 surround(arms, high, [&](const Vec3& arm) { return arm.z < rise / 2; }));
    });
}

/// How far the neighbours' best plane passes above the point, and whether that is far beyond their own
/// scatter.
std::pair<double, bool> plane_offset(const Arms& arms) {
    const Vec3 mean = std::reduce(arms.begin(), arms.end()) / static_cast<double>(arms.size());
    Vec3 by_x;
    Vec3 by_y;
    for (const Vec3& arm : arms) {
        by_x += (arm.x - mean.x) * (arm - mean);
        by_y += (arm.y - mean.y) * (arm - mean);
    }
    const Vec3 normal = cross(by_x, by_y);
    if (!(normal.z > 0)) return {0, false};
    double scatter = 0;
    for (const Vec3& arm : arms) scatter = std::max(scatter, std::abs(dot(arm - mean, normal)) / normal.z);
    const double offset = dot(mean, normal) / normal.z;
    // The scatter is the worst of many, so half the contrast is as strict. At the edge of a step the
    // neighbours may all be on the other level, but then they are all to one side.
    return {offset, std::abs(offset) > kSpikeContrast / 2 * scatter &&
                        surround(arms, {}, [](const Vec3&) { return true; })};
}

/// The indices of the points, in an order that keeps neighbours near in memory: row by row of square cells.
std::vector<std::size_t> in_plan_order(const std::vector<Vec3>& points, const Box& box) {
    const auto side = 1 + static_cast<std::size_t>(std::sqrt(static_cast<double>(points.size())) / 8);
    const double cell = std::max({box.size().x, box.size().y, 1e-9}) / static_cast<double>(side);
    const auto cell_of = [&](const Vec3& point) {
        return static_cast<std::size_t>((point.y - box.low.y) / cell) * (side + 1) +
               static_cast<std::size_t>((point.x - box.low.x) / cell);
    };
    std::vector<std::size_t> starts((side + 1) * (side + 1) + 1);
    for (const Vec3& point : points) ++starts[cell_of(point) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::size_t> order(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) order[starts[cell_of(points[i])]++] = i;
    return order;
}

/// What the neighbours of each of some points say of it.
struct Survey {
    std::vector<char> covered;
    std::vector<char> overhung;
    std::vector<char> layered;
    std::vector<char> stands_out;
    std::vector<double> offsets;

    Survey(const std::vector<Vec3>& all, const std::vector<std::size_t>& chosen, double size)
        : covered(chosen.size()),
          overhung(chosen.size()),
          layered(chosen.size()),
          stands_out(chosen.size()),
          offsets(chosen.size()) {
        std::vector<Vec3> points(chosen.size());
        std::ranges::transform(chosen, points.begin(), [&](std::size_t i) { return all[i]; });
        visit_neighbourhoods(points, [&](std::size_t k, const Arms& arms) {
            const double rise = clear_rise(arms, size);
            covered[k] = static_cast<char>(is_covered(arms, rise));
            overhung[k] = static_cast<char>(covered[k] != 0 || is_overhung(arms, rise));
            layered[k] = static_cast<char>(covered[k] != 0 && is_layered(arms, rise));
            std::tie(offsets[k], stands_out[k]) = plane_offset(arms);
        });
    }
};

}  // namespace

CloudFaults examine_cloud(const std::vector<Vec3>& points) {
    constexpr int kPeelings = 4;
    if (points.size() <= kNeighbours) return {};
    Box box;
    for (const Vec3& point : points) box.add(point);
    const double size = norm(box.size());
    std::vector<std::size_t> seen = in_plan_order(points, box);
    Survey survey(points, seen, size);

    CloudFaults faults;
    const std::size_t layered = std::ranges::count(survey.layered, 1);
    // A point may hide behind neighbours of its own layer, so the layer comes off in several passes. Its rim
    // comes off only once, or steep flanks would be eaten away.
    if (layered >= 5 + points.size() / 500)
        for (int pass = 1; pass <= kPeelings; ++pass) {
            const std::vector<char>& beneath = pass < kPeelings ? survey.covered : survey.overhung;
            std::vector<std::size_t> left;
            for (std::size_t k = 0; k < seen.size(); ++k)
                (beneath[k] != 0 ? faults.hidden : left).push_back(seen[k]);
            seen = std::move(left);
            if (seen.size() <= kNeighbours) break;
            survey = Survey(points, seen, size);
        }
    std::ranges::sort(faults.hidden);
    if (seen.size() <= kNeighbours) return faults;

    std::vector<double> offsets = survey.offsets;
    for (double& offset : offsets) offset = std::abs(offset);
    const double threshold = spike_threshold(offsets, size);
    for (std::size_t k = 0; k < seen.size(); ++k)
        if (survey.stands_out[k] != 0 && offsets[k] > threshold)
            faults.spikes.push_back({0, seen[k], points[seen[k]] + survey.offsets[k] * kUp});
    return faults;
}

}  // namespace polecut
