#include "toolpath/planes.h"

#include <algorithm>
#include <map>

#include "core/angles.h"
#include "core/parallel.h"
#include "toolpath/normals.h"
#include "toolpath/spacing.h"

namespace polecut {
namespace {

/// The spacing is sampled at most this often across the part.
constexpr double kMostWidthSamples = 100'000;

/// The spacing that a facet needs, and the positions from which the tool touches it.
struct Demand {
    Interval positions{kInfinity, -kInfinity};
    double spacing = kInfinity;
};

Demand demand_of(std::size_t facet, const Vec3& across, Slopes slopes, const Task& task) {
    constexpr std::array<Vec2, 4> kShares{{{0, 0}, {1, 0}, {0, 1}, {1.0 / 3, 1.0 / 3}}};
    const Part& part = task.clearance.part();
    Demand demand;
    bool all_too_flat = true;
    bool all_too_steep = true;
    for (const Vec2 shares : kShares) {
        const SurfaceJet jet = part.jet(facet, shares);
        const Vec3 normal = upward(cross(jet.du, jet.dv));
        if (normal == Vec3{}) continue;
        const double position = dot(across, task.clearance.cutter().tip_at(jet.point, normal));
        demand.positions = {std::min(demand.positions.start, position),
                            std::max(demand.positions.end, position)};
        demand.spacing = std::min(demand.spacing, task.groove.plane_spacing(jet, normal, across));
        all_too_flat = all_too_flat && !Slopes{slopes.least, 90}.hold(normal);
        all_too_steep = all_too_steep && !Slopes{0, slopes.most}.hold(normal);
    }
    return all_too_flat || all_too_steep ? Demand{} : demand;
}

/// The spacing on the plane of these slopes that needs the closest.
double closest_spacing(const Vec3& across, Slopes slopes, const Groove& groove) {
    const double slope = radians(across.z == 0 ? slopes.most : slopes.least);
    const SurfaceJet plane{{}, {1, 0, 0}, {0, std::cos(slope), std::sin(slope)}};
    return groove.plane_spacing(plane, cross(plane.du, plane.dv), across.z == 0 ? Vec3{0, 1, 0} : kUp);
}

}  // namespace

std::vector<double> plane_positions(const Vec3& across, Interval range, Slopes slopes, const Task& task) {
    const Groove& groove = task.groove;
    const double widest = std::min(groove.level_width(),
                                   across.z == 0 ? kInfinity : task.operation.stepdown.value_or(kInfinity));
    const double closest = std::min(widest, closest_spacing(across, slopes, groove));
    const double count = std::ceil(std::min(2 * (range.end - range.start) / closest, kMostWidthSamples));
    std::vector<WidthSample> samples;
    for (int i = 0; i <= count; ++i)
        samples.push_back({std::lerp(range.start, range.end, i / count), widest});

    const auto index = [&](double position) {
        return std::clamp((position - range.start) / (range.end - range.start) * count, 0.0, count);
    };
    for (const Demand& demand : parallel_map(task.clearance.part().facet_count(), [&](std::size_t facet) {
             return demand_of(facet, across, slopes, task);
         })) {
        if (demand.spacing >= widest) continue;
        const auto last = static_cast<std::size_t>(std::ceil(index(demand.positions.end)));
        for (auto i = static_cast<std::size_t>(index(demand.positions.start)); i <= last; ++i)
            samples[i].width = std::min(samples[i].width, std::max(demand.spacing, closest));
    }
    return place_passes(samples);
}

std::vector<double> flat_heights(const Clearance& clearance) {
    const Part& part = clearance.part();
    const double flatness = clearance.tolerance() / 10;
    std::map<double, double, std::greater<>> areas;
    for (std::size_t facet = 0; facet < part.facet_count(); ++facet) {
        const auto& [a, b, c] = part.triangle(facet);
        const auto [low, high] = std::minmax({a.z, b.z, c.z});
        if (high - low <= flatness) areas[high] += 0.5 * std::abs(cross(b - a, c - a).z);
    }
    // A flat counts if it is as large as a square on the cutter's radius, which the top of a dome is not.
    std::vector<double> heights;
    for (auto top = areas.begin(); top != areas.end();) {
        const double z = top->first;
        double area = 0;
        for (; top != areas.end() && z - top->first <= flatness; ++top) area += top->second;
        if (area >= square(clearance.cutter().radius())) heights.push_back(z - clearance.cutter().height(0));
    }
    return heights;
}

}  // namespace polecut
