#include "toolpath/mend.h"

#include <algorithm>
#include <map>

#include "core/progress.h"
#include "toolpath/normals.h"
#include "toolpath/samples.h"

namespace polecut {
namespace {

/// Samples lie this share of a groove's width apart, within limits on their number.
constexpr double kSamplePitch = 0.3;
constexpr double kFewestSamples = 3e4;
constexpr double kMostSamples = 4e6;
constexpr std::size_t kSamplesPerBatch = 1024;
/// A sample is looked at closely if more than this share of what was promised stays on it. Where three
/// grooves meet the leftover is a sharp peak, and the nearest sample sees only about this share of it.
constexpr double kSuspectShare = 0.7;
/// Touches this many grooves apart are joined into one pass.
constexpr double kLongestJoin = 4;

struct Miss {
    double gap;
    Vec3 tip;
};

std::vector<Miss> find_misses(const SweptVolume& cut, Slopes slopes, const Task& task) {
    const Clearance& clearance = task.clearance;
    const Sampler sampler(clearance.part());
    const double pitch = kSamplePitch * task.groove.narrowest_width();
    const auto count =
        static_cast<std::size_t>(std::clamp(sampler.area() / square(pitch), kFewestSamples, kMostSamples));
    const double suspect = kSuspectShare * task.promised();
    const auto tip_at = [&](const Spot& spot) { return clearance.cutter().tip_at(spot.point, spot.normal); };
    const auto is_due = [&](const Spot& spot) {
        return !is_wall(spot.normal) && slopes.hold(spot.normal) && task.allows(tip_at(spot)) &&
               !task.is_finished(spot.point);
    };
    return joined(staged_map("seeking what is missed", count / kSamplesPerBatch + 1, [&](std::size_t batch) {
        std::vector<Miss> misses;
        for (std::size_t i = batch * kSamplesPerBatch; i < std::min(count, (batch + 1) * kSamplesPerBatch);
             ++i) {
            const FacetPoint sample = sampler.sample(i, count);
            const Spot spot = sampler.spot(sample);
            if (!is_due(spot) || cut.comes_within(spot.point, suspect) || !clearance.reaches(spot)) continue;
            Miss worst{cut.gap(spot.point), tip_at(spot)};
            sampler.climb(sample, pitch / 2, [&](const Spot& near) {
                // The cheap test comes first: only a point that would be a gain is asked whether it can be
                // reached.
                if (cut.comes_within(near.point, worst.gap) || !is_due(near) || !clearance.reaches(near))
                    return false;
                worst = {cut.gap(near.point), tip_at(near)};
                return true;
            });
            if (worst.gap > task.promised()) misses.push_back(worst);
        }
        return misses;
    }));
}

/// Positions of the tip, filed by their squares of the table.
class Touches {
public:
    explicit Touches(double reach) : reach_(reach) {}

    void add(const Vec3& tip) { squares_.emplace(square_of(tip), tip); }
    [[nodiscard]] bool empty() const { return squares_.empty(); }
    [[nodiscard]] bool has_within(const Vec3& tip, double length) {
        return nearest(tip, length) != squares_.end();
    }

    Vec3 take_first() { return squares_.extract(squares_.begin()).mapped(); }
    std::optional<Vec3> take_nearest(const Vec3& tip) {
        const auto found = nearest(tip, reach_);
        if (found == squares_.end()) return std::nullopt;
        return squares_.extract(found).mapped();
    }

private:
    using Square = std::pair<double, double>;
    using Squares = std::multimap<Square, Vec3>;

    [[nodiscard]] Square square_of(const Vec3& tip) const {
        return {std::floor(tip.x / reach_), std::floor(tip.y / reach_)};
    }

    Squares::iterator nearest(const Vec3& tip, double within) {
        const auto [x, y] = square_of(tip);
        auto best = squares_.end();
        for (const double column : {x - 1, x, x + 1}) {
            const auto last = squares_.upper_bound({column, y + 1});
            for (auto other = squares_.lower_bound({column, y - 1}); other != last; ++other) {
                if (distance(tip, other->second) >= within) continue;
                within = distance(tip, other->second);
                best = other;
            }
        }
        return best;
    }

    double reach_;
    Squares squares_;
};

}  // namespace

std::vector<Pass> mend(const std::vector<Pass>& passes, Slopes slopes, const Task& task) {
    const Clearance& clearance = task.clearance;
    if (passes.empty()) return {};
    std::vector<Miss> misses = find_misses(SweptVolume(clearance.cutter(), moves_of(passes)), slopes, task);

    // A touch finishes all within half a groove, so the worst go first and speak for their neighbours.
    const double groove = task.groove.narrowest_width();
    std::ranges::stable_sort(misses, std::greater(), &Miss::gap);
    Touches touches(kLongestJoin * groove);
    for (const Miss& miss : misses)
        if (!touches.has_within(miss.tip, groove / 2)) touches.add(miss.tip);

    std::vector<Pass> mends;
    while (!touches.empty()) {
        std::vector<Vec3> points{clearance.printed_clear(touches.take_first())};
        for (int end = 0; end < 2; ++end) {
            std::ranges::reverse(points);
            while (const std::optional<Vec3> next = touches.take_nearest(points.back()))
                std::ranges::copy(clearance.bridge(points.back(), clearance.printed_clear(*next)),
                                  std::back_inserter(points));
        }
        mends.push_back({std::move(points)});
    }
    return mends;
}

}  // namespace polecut
