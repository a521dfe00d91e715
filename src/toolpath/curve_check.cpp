#include "toolpath/curve_check.h"

#include <algorithm>

namespace polecut {
namespace {

// All are shares of the tolerance.

/// A curve is proved along chords that sag this much, with a tolerance that is less by as much.
constexpr double kProofSag = 1.0 / 16;
/// It is compared with the path along chords that sag this much.
constexpr double kComparingSag = 1.0 / 128;
/// A curve this near to the chords does what they do.
constexpr double kSame = 1.0 / 32;
/// The chords and the curve may lie on opposite sides of the true path.
constexpr double kFarthest = 2;

constexpr int kSamplesPerChord = 4;

}  // namespace

bool CurveCheck::passes(std::span<const Vec3> points, const Move& move) const {
    return follows(points, move) && !(has_part() && gouges(points.front(), move));
}

bool CurveCheck::gouges(const Vec3& from, const Move& move) const {
    const double sag = move.is_straight() ? 0 : kProofSag * tolerance_;
    // Controls differ in how they join unequal radii, but all stay between the two circles.
    const auto* arc = std::get_if<Arc>(&move.curve);
    const double doubt = arc != nullptr ? std::abs(arc->radius_at(from) - arc->radius_at(move.to)) : 0;
    if (sag + doubt >= tolerance_) return true;
    const Clearance stricter(clearance_->part(), clearance_->cutter(), tolerance_ - sag - doubt, 0);
    const double lowest = std::min({clearance_->floor(), from.z, move.to.z}) - kSame * tolerance_;
    Vec3 at = from;
    for (const Vec3& to : move.chords(from, sag)) {
        if (to.z < lowest || stricter.gouge(at, to)) return true;
        at = to;
    }
    return false;
}

bool CurveCheck::follows(std::span<const Vec3> points, const Move& move) const {
    std::vector<Vec3> curve = move.chords(points.front(), kComparingSag * tolerance_);
    curve.insert(curve.begin(), points.front());
    std::size_t k = 0;
    for (std::size_t i = 1; i < kSamplesPerChord * (points.size() - 1); ++i) {
        const std::size_t chord = i / kSamplesPerChord;
        const Vec3 sample = lerp(points[chord], points[chord + 1],
                                 static_cast<double>(i % kSamplesPerChord) / kSamplesPerChord);
        // Both run the same way, so the nearest point of the curve only moves on.
        while (k + 2 < curve.size() && nearest_share(curve[k], curve[k + 1], sample) == 1) ++k;
        if (!does_as_well(lerp(curve[k], curve[k + 1], nearest_share(curve[k], curve[k + 1], sample)),
                          sample))
            return false;
    }
    return true;
}

bool CurveCheck::does_as_well(const Vec3& on_move, const Vec3& on_chord) const {
    const double apart = distance(on_move, on_chord) / tolerance_ + kComparingSag;
    if (apart <= kSame) return true;
    if (!has_part() || apart > kFarthest) return apart <= 1;
    const auto is_near_part = [&](const Vec3& tip) {
        return clearance_->part().any_contact(clearance_->halo(), Sweep(tip)).has_value();
    };
    return is_near_part(on_move) || (apart <= 1 && !is_near_part(on_chord));
}

}  // namespace polecut
