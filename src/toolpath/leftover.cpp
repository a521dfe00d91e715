#include "toolpath/leftover.h"

#include <algorithm>

#include "core/parallel.h"
#include "toolpath/normals.h"
#include "toolpath/samples.h"

namespace polecut {
namespace {

constexpr std::size_t kSamples = 10'000;
/// This many of the worst samples within reach are moved to the tops of their cusps.
constexpr int kClimbers = 24;

struct Reading {
    Spot spot;
    double gap;
    std::optional<FacetPoint> sample;
};

}  // namespace

Leftover survey_leftover(const std::vector<Segment>& moves, const std::vector<Spot>& suspects,
                         const Task& task) {
    const Clearance& clearance = task.clearance;
    const Part& part = clearance.part();
    const Sampler sampler(part);
    const SweptVolume cut(clearance.cutter(), moves);
    const Cutter needle = Cutter::rounded(part.error(), 0);
    const auto gap_at = [&](const Spot& spot) {
        if (is_wall(spot.normal) || !task.allows(clearance.cutter().tip_at(spot.point, spot.normal)))
            return -kInfinity;
        const Vec3 above = spot.point + clearance.tolerance() / spot.normal.z * kUp;
        if (!cut.comes_within(spot.point, task.promised()) && part.any_contact(needle, Sweep(above)))
            return -kInfinity;
        return std::max(0.0, std::min(cut.gap(spot.point), task.earlier_gap(spot.point)));
    };
    std::vector<Reading> readings = parallel_map(kSamples + suspects.size(), [&](std::size_t i) -> Reading {
        if (i >= kSamples) return {suspects[i - kSamples], gap_at(suspects[i - kSamples])};
        const FacetPoint sample = sampler.sample(i, kSamples);
        const Spot spot = sampler.spot(sample);
        return {spot, gap_at(spot), sample};
    });
    std::ranges::stable_sort(readings, std::greater(), &Reading::gap);

    Leftover leftover;
    int climbers = 0;
    for (auto reading = readings.begin();
         reading != readings.end() && reading->gap >= 0 && climbers < kClimbers; ++reading) {
        if (!clearance.reaches(reading->spot)) {
            if (!leftover.out_of_reach && reading->gap > task.promised())
                leftover.out_of_reach = {reading->gap, reading->spot.point};
            continue;
        }
        ++climbers;
        const auto gap_within_reach = [&](const Spot& spot) {
            return clearance.reaches(spot) ? gap_at(spot) : -kInfinity;
        };
        const Spot top = reading->sample
                             ? sampler.spot(sampler.climb(*reading->sample, task.groove.level_width() / 4,
                                                          gap_within_reach))
                             : reading->spot;
        if (const double gap = gap_at(top); !leftover.within_reach || gap > leftover.within_reach->depth)
            leftover.within_reach = {gap, top.point};
    }
    return leftover;
}

}  // namespace polecut
