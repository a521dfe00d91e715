#include "toolpath/leftover.h"

#include <algorithm>

#include "core/progress.h"
#include "toolpath/normals.h"
#include "toolpath/samples.h"

namespace polecut {
namespace {

/// The worst sample of each region is moved to the top of its cusp.
constexpr std::size_t kRegions = 32;
constexpr std::size_t kSamplesPerRegion = 320;

void keep_deeper(std::optional<Remainder>& worst, const std::optional<Remainder>& other) {
    if (other && (!worst || other->depth > worst->depth)) worst = other;
}

class Survey {
public:
    Survey(std::vector<Segment> moves, const Task& task)
        : task_(task), sampler_(task.clearance.part()), cut_(task.clearance.cutter(), std::move(moves)) {}

    [[nodiscard]] Leftover of_region(std::size_t region) const {
        Leftover leftover;
        std::optional<FacetPoint> worst;
        for (std::size_t i = 0; i < kSamplesPerRegion; ++i) {
            const FacetPoint sample =
                sampler_.sample(region * kSamplesPerRegion + i, kRegions * kSamplesPerRegion);
            if (offer(sampler_.spot(sample), leftover)) worst = sample;
        }
        if (worst)
            sampler_.climb(*worst, task_.groove.level_width() / 4,
                           [&](const Spot& spot) { return offer(spot, leftover); });
        return leftover;
    }

    /// Keeps the spot if more stays on it than on those of its kind before. Returns whether it is now the
    /// worst within reach.
    bool offer(const Spot& spot, Leftover& leftover) const {
        const Clearance& clearance = task_.clearance;
        if (is_wall(spot.normal) || !task_.allows(clearance.cutter().tip_at(spot.point, spot.normal)))
            return false;
        const double to_beat = leftover.within_reach ? leftover.within_reach->depth : -kInfinity;
        if (cut_.comes_within(spot.point, to_beat) || is_hidden(spot)) return false;
        const Remainder left{std::max(0.0, std::min(cut_.gap(spot.point), task_.earlier_gap(spot.point))),
                             spot.point};
        if (left.depth <= to_beat) return false;
        const bool is_reached = clearance.reaches(spot);
        if (is_reached || left.depth > task_.promised())
            keep_deeper(is_reached ? leftover.within_reach : leftover.out_of_reach, left);
        return is_reached;
    }

private:
    [[nodiscard]] bool is_hidden(const Spot& spot) const {
        const Part& part = task_.clearance.part();
        const Vec3 above = spot.point + task_.clearance.tolerance() / spot.normal.z * kUp;
        return part.meets(Cutter::rounded(part.error(), 0), Sweep(above));
    }

    const Task& task_;
    Sampler sampler_;
    SweptVolume cut_;
};

}  // namespace

Leftover survey_leftover(std::vector<Segment> moves, const std::vector<Spot>& suspects, const Task& task) {
    const Survey survey(std::move(moves), task);
    Leftover all;
    for (const Leftover& some :
         staged_map("surveying", kRegions, [&](std::size_t i) { return survey.of_region(i); })) {
        keep_deeper(all.within_reach, some.within_reach);
        keep_deeper(all.out_of_reach, some.out_of_reach);
    }
    for (const Spot& suspect : suspects) survey.offer(suspect, all);
    return all;
}

}  // namespace polecut
