#include "toolpath/corridor.h"

#include <algorithm>

#include "core/box.h"

namespace polecut {
namespace {

/// Where chords of length l that sag by T meet, a circle turns by 8T/l, and an S-curve by up to 14T/l.
constexpr double kSmoothTurn = 14;
/// However short the chords, a turn of more than 40° is a corner.
constexpr double kCornerCosine = 0.766;
/// An estimate may exceed the true sag, which is at most T, by this factor and still be believed.
constexpr double kCredibleSag = 1.4;
/// Points on one side of a chord are preferred to those round it if they are this many times smoother.
constexpr double kOneSidedHandicap = 3;
/// A chord of this many tolerances that shows no sag is a straight run.
constexpr double kLongChord = 100;
/// A straight run has this share of the tolerance for room, or what the rounding of its points needs.
constexpr double kStraightRoom = 0.1;
constexpr double kRoundingRoom = 1.5;

/// The path leaves a chord by t(1 - t)·lerp(start, end, t): de Casteljau's tendencies, as vectors.
struct Bulge {
    Vec3 start;
    Vec3 end;

    [[nodiscard]] Vec3 at(double t) const { return t * (1 - t) * lerp(start, end, t); }
};

/// The second divided difference at a point, by the length of the chords.
Vec3 bend(std::span<const Vec3> points, std::size_t i) {
    const Vec3 before = points[i] - points[i - 1];
    const Vec3 after = points[i + 1] - points[i];
    return (unit(after) - unit(before)) / (norm(before) + norm(after));
}

double chord_length(std::span<const Vec3> points, std::size_t i) {
    return distance(points[i], points[i + 1]);
}

/// The third divided difference of the points from k - 1 to k + 2.
Vec3 twist(std::span<const Vec3> points, std::size_t k) {
    return (bend(points, k + 1) - bend(points, k)) /
           (chord_length(points, k - 1) + chord_length(points, k) + chord_length(points, k + 1));
}

/// From Newton's form of a cubic through the chord after point i and two more points. They are one on each
/// side, unless two on one side are much smoother, as they are beside a jump in curvature.
Bulge bulge_of(std::span<const Vec3> points, std::size_t i) {
    const std::size_t chords = points.size() - 1;
    // The parabola through the points round `middle` is bent further by `third`.
    std::size_t middle = std::max<std::size_t>(i, 1);
    Vec3 third;
    double least = kInfinity;
    for (std::size_t k = std::max<std::size_t>(i, 2) - 1; k <= i + 1 && k + 2 <= chords; ++k) {
        const double roughness = norm(twist(points, k)) * (k == i ? 1 : kOneSidedHandicap);
        if (roughness >= least) continue;
        least = roughness;
        third = twist(points, k);
        middle = std::max(i, k);
    }
    const double length = chord_length(points, i);
    // How far the chord's start lies past the parabola's third point.
    const double past = middle == i ? chord_length(points, i - 1) : -length - chord_length(points, i + 1);
    const Vec3 along = unit(points[i + 1] - points[i]);
    const auto tendency = [&](double s) {
        const Vec3 whole = -square(length) * (bend(points, middle) + (past + s) * third);
        return whole - dot(whole, along) * along;
    };
    return {tendency(0), tendency(length)};
}

}  // namespace

bool is_corner(const Vec3& before, const Vec3& at, const Vec3& after, double tolerance) {
    const Vec3 in = unit(at - before);
    const Vec3 out = unit(after - at);
    return dot(in, out) < kCornerCosine ||
           distance(in, out) * std::min(distance(before, at), distance(at, after)) > kSmoothTurn * tolerance;
}

Corridor::Corridor(std::span<const Vec3> points, double tolerance, double room, double resolution)
    : points_(points), tangents_(points.size()) {
    const double narrow = std::min(room, std::max(kStraightRoom * tolerance, kRoundingRoom * resolution));
    bool was_straight = false;
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        const Vec3 chord = points[i + 1] - points[i];
        Bulge bulge = bulge_of(points, i);
        const double sag = std::max({norm(bulge.at(0.25)), norm(bulge.at(0.5)), norm(bulge.at(0.75))});
        const bool straight =
            sag > kCredibleSag * tolerance || (sag < resolution && norm(chord) > kLongChord * tolerance);
        if (straight) bulge = {};
        for (std::size_t k = 0; k < kGatesPerChord; ++k) {
            const double t = static_cast<double>(k) / kGatesPerChord;
            const Vec3 on_chord = points[i] + t * chord;
            gates_.push_back(
                {on_chord, on_chord + bulge.at(t), straight || (k == 0 && was_straight) ? narrow : room});
        }
        // A straight run gives its direction to the curves beside it.
        if (straight) tangents_[i] = {};
        if (straight || !was_straight) tangents_[i] = unit(tangents_[i] + unit(chord + bulge.start));
        tangents_[i + 1] = unit(chord - bulge.end);
        was_straight = straight;
    }
    gates_.push_back({points.back(), points.back(), room});
}

}  // namespace polecut
