#include "toolpath/printed_arc.h"

#include <algorithm>

#include "core/box.h"

namespace polecut {
namespace {

/// Just short of a half circle (rad).
constexpr double kRoundest = 1.55;
/// The least radius, in printed steps. Rounding then moves the centre by under 1.8° as seen from the start,
/// which is Sinumerik's limit.
constexpr double kLeastRadius = 50;
/// The least sag, in printed steps. It keeps an arc's end far from its start, where it would be a full
/// circle.
constexpr double kLeastSag = 2;
/// The share of the control's radius tolerance that is used; the rest is for its 32-bit arithmetic.
constexpr double kUsedTolerance = 0.6;

}  // namespace

Interval printable_half_angles(double chord, const CurveRules& rules) {
    const auto at_radius = [&](double radius) { return std::asin(std::min(1.0, chord / (2 * radius))); };
    const double least_sag = 2 * std::atan(2 * kLeastSag * rules.resolution / chord);
    return {std::max(least_sag, at_radius(rules.largest_radius - 2 * rules.resolution)),
            std::min(kRoundest, at_radius(kLeastRadius * rules.resolution))};
}

std::optional<Arc> printed_arc(const Vec3& from, const Vec3& to, Plane plane, double half_angle,
                               const CurveRules& rules) {
    const Vec2 start = to_plane(from, plane).xy();
    const Vec2 chord = to_plane(to, plane).xy() - start;
    const Interval allowed = printable_half_angles(norm(chord), rules);
    if (std::abs(half_angle) < allowed.start || std::abs(half_angle) > allowed.end) return std::nullopt;

    // Of the four printed points round the centre, the nearest to the chord's bisector has the most equal
    // radii.
    const Vec2 centre =
        (start + 0.5 * chord + Vec2{-chord.y, chord.x} / (2 * std::tan(half_angle))) / rules.resolution;
    std::optional<Arc> best;
    double least = kInfinity;
    for (const double x : {std::floor(centre.x), std::ceil(centre.x)}) {
        for (const double y : {std::floor(centre.y), std::ceil(centre.y)}) {
            const Arc arc{plane, rules.resolution * Vec2{x, y}, half_angle < 0};
            const double difference = std::abs(arc.radius_at(from) - arc.radius_at(to));
            // Among those that do equally well, the nearest keeps a round figure round.
            const double fault = difference / rules.resolution + 0.1 * distance(centre, {x, y});
            if (fault >= least || difference > kUsedTolerance * rules.radius_tolerance) continue;
            least = fault;
            best = arc;
        }
    }
    return best;
}

}  // namespace polecut
