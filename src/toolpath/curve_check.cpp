#include "toolpath/curve_check.h"

#include <algorithm>

namespace polecut {
namespace {

// All are shares of the tolerance.
/// A curve is traced by chords that sag this much.
constexpr double kTracingSag = 1.0 / 100;
/// A curve this near to the chords does what they do.
constexpr double kSame = 1.0 / 32;
/// The chords and the curve may lie on opposite sides of the true path.
constexpr double kFarthest = 2;

constexpr std::size_t kSamplesPerChord = 4;
/// The proof takes this many steps of the trace at once, which sag by a quarter of the tolerance.
constexpr std::size_t kStepsPerProof = 5;

}  // namespace

bool CurveCheck::passes(std::span<const Vec3> points, const Move& move) const {
    std::vector<Vec3> trace = move.chords(points.front(), kTracingSag * tolerance_);
    trace.insert(trace.begin(), points.front());
    return follows(points, trace) && (!has_part() || is_clear(trace, move));
}

bool CurveCheck::is_clear(std::span<const Vec3> trace, const Move& move) const {
    const double lowest = std::min({clearance_->floor(), trace.front().z, move.to.z}) - kSame * tolerance_;
    if (std::ranges::any_of(trace, [&](const Vec3& point) { return point.z < lowest; })) return false;
    // Controls differ in how they join unequal radii, but all stay between the two circles.
    const auto* arc = std::get_if<Arc>(&move.curve);
    const double doubt =
        arc != nullptr ? std::abs(arc->radius_at(trace.front()) - arc->radius_at(move.to)) : 0;
    const std::size_t steps = trace.size() - 1;
    const std::size_t proofs = (steps + kStepsPerProof - 1) / kStepsPerProof;
    for (std::size_t i = 0; i < proofs; ++i) {
        const std::size_t first = steps * i / proofs;
        if (!is_clear(trace.subspan(first, steps * (i + 1) / proofs - first + 1),
                      move.is_straight() ? 0 : kTracingSag * tolerance_, doubt))
            return false;
    }
    return true;
}

// The steps are even in the curve's parameter, so a chord over k of them sags by at most k² times as much as
// one.
bool CurveCheck::is_clear(std::span<const Vec3> trace, double sag, double doubt) const {
    const std::size_t steps = trace.size() - 1;
    if (clearance_->clears({trace.front(), trace.back()}, square(static_cast<double>(steps)) * sag + doubt))
        return true;
    return steps > 1 && is_clear(trace.first(steps / 2 + 1), sag, doubt) &&
           is_clear(trace.subspan(steps / 2), sag, doubt);
}

bool CurveCheck::follows(std::span<const Vec3> points, std::span<const Vec3> curve) const {
    std::size_t k = 0;
    for (std::size_t i = 1; i < kSamplesPerChord * (points.size() - 1); ++i) {
        const std::size_t chord = i / kSamplesPerChord;
        const Vec3 sample = lerp(points[chord], points[chord + 1],
                                 static_cast<double>(i % kSamplesPerChord) / kSamplesPerChord);
        // Both run the same way, so the nearest point of the curve only moves on.
        while (k + 2 < curve.size() && nearest_share(curve[k], curve[k + 1], sample) == 1) ++k;
        if (!does_as_well(nearest_on(curve[k], curve[k + 1], sample), sample)) return false;
    }
    return true;
}

bool CurveCheck::does_as_well(const Vec3& on_move, const Vec3& on_chord) const {
    const double apart = distance(on_move, on_chord) / tolerance_ + kTracingSag;
    if (apart <= kSame) return true;
    if (!has_part() || apart > kFarthest) return apart <= 1;
    const auto is_near_part = [&](const Vec3& tip) {
        return clearance_->part().meets(clearance_->halo(), Sweep(tip));
    };
    return is_near_part(on_move) || (apart <= 1 && !is_near_part(on_chord));
}

}  // namespace polecut
