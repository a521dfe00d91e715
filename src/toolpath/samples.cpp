#include "toolpath/samples.h"

#include <algorithm>

#include "toolpath/normals.h"

namespace polecut {

Sampler::Sampler(const Part& part) : part_(part), area_until_(part.facet_count()) {
    double area = 0;
    for (std::size_t facet = 0; facet < area_until_.size(); ++facet) {
        const auto& [a, b, c] = part.triangle(facet);
        area_until_[facet] = area += 0.5 * norm(cross(b - a, c - a));
    }
}

FacetPoint Sampler::sample(std::size_t i, std::size_t count) const {
    constexpr double kPlastic = 1.324717957244746;  // its inverse powers are the least commensurable pair
    const double place = static_cast<double>(i) + 0.5;
    const Vec2 shares{std::fmod(place / kPlastic, 1), std::fmod(place / square(kPlastic), 1)};
    const auto facet = std::ranges::lower_bound(area_until_, area() * (place / static_cast<double>(count)));
    return {static_cast<std::size_t>(facet - area_until_.begin()),
            shares.x + shares.y > 1 ? Vec2{1, 1} - shares : shares};
}

Spot Sampler::spot(const FacetPoint& sample) const {
    const SurfaceJet jet = part_.jet(sample.facet, sample.shares);
    return {jet.point, upward(cross(jet.du, jet.dv))};
}

void Sampler::climb(FacetPoint sample, double reach,
                    const std::function<bool(const Spot&)>& is_higher) const {
    // The changes of the shares that move a millimetre along the first side, and square to it.
    const auto& [a, b, c] = part_.triangle(sample.facet);
    const double base = distance(a, b);
    const double area = norm(cross(b - a, c - a));
    if (area == 0) return;
    const Vec2 along{1 / base, 0};
    const Vec2 across = Vec2{-dot(c - a, b - a) / base, base} / area;

    for (int halvings = 0; halvings < 6; ++halvings, reach /= 2) {
        for (const Vec2 heading : {along, across, -1 * along, -1 * across}) {
            const FacetPoint next{sample.facet, sample.shares + reach * heading};
            if (std::min(next.shares.x, next.shares.y) < 0 || next.shares.x + next.shares.y > 1) continue;
            if (is_higher(spot(next))) sample = next;
        }
    }
}

}  // namespace polecut
