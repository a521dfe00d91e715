#include "toolpath/leftover.h"

#include <algorithm>

#include "core/parallel.h"

namespace polecut {
namespace {

constexpr std::size_t kSamples = 20'000;
/// A face within this (rad) of the vertical is a wall, which no pass from above finishes.
constexpr double kWallCosine = 1e-3;

/// Points spread over the facets in proportion to their areas, by a sequence that fills a triangle evenly.
std::vector<Spot> spread_over(const Part& part) {
    std::vector<double> area_until(part.facet_count());
    double area = 0;
    for (std::size_t facet = 0; facet < area_until.size(); ++facet) {
        const auto& [a, b, c] = part.triangle(facet);
        area_until[facet] = area += norm(cross(b - a, c - a));
    }
    return parallel_map(kSamples, [&](std::size_t i) {
        constexpr double kPlastic = 1.324717957244746;  // its inverse powers are the least commensurable pair
        const double count = static_cast<double>(i) + 0.5;
        Vec2 shares{std::fmod(count / kPlastic, 1), std::fmod(count / square(kPlastic), 1)};
        if (shares.x + shares.y > 1) shares = Vec2{1, 1} - shares;
        const SurfaceJet jet = part.jet(
            std::ranges::lower_bound(area_until, area * count / kSamples) - area_until.begin(), shares);
        const Vec3 normal = unit(cross(jet.du, jet.dv));
        return Spot{jet.point, normal.z < 0 ? -normal : normal};
    });
}

}  // namespace

Leftover survey_leftover(const std::vector<Segment>& moves, const Clearance& clearance,
                         const std::vector<Spot>& suspects, const std::optional<Domain>& boundary,
                         double promised) {
    const std::vector<Spot> spots = joined<Spot>({spread_over(clearance.part()), suspects});
    const SweptVolume cut(clearance.cutter(), moves);
    const Cutter needle = Cutter::rounded(0, 0).enclosing(clearance.part().error());
    const auto counts = [&](const Spot& spot) {
        if (spot.normal.z < kWallCosine) return false;
        if (boundary && !boundary->contains(clearance.cutter().tip_at(spot.point, spot.normal).xy()))
            return false;
        const Vec3 above = spot.point + clearance.tolerance() / spot.normal.z * kUp;
        return clearance.part().is_sheet() || !clearance.part().any_contact(needle, Sweep(above));
    };
    const std::vector<double> gaps = parallel_map(spots.size(), [&](std::size_t i) {
        return counts(spots[i]) ? cut.gap(spots[i].point, 0) : -kInfinity;
    });

    std::vector<std::size_t> order(spots.size());
    for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return gaps[a] > gaps[b]; });
    Leftover leftover;
    for (const std::size_t i : order) {
        if (gaps[i] == -kInfinity) break;
        const Remainder remainder{std::max(0.0, gaps[i]), spots[i].point};
        if (clearance.reaches(spots[i])) return {remainder, leftover.out_of_reach};
        if (!leftover.out_of_reach && gaps[i] > promised) leftover.out_of_reach = remainder;
    }
    return leftover;
}

}  // namespace polecut
