#pragma once

#include <span>

#include "toolpath/clearance.h"
#include "toolpath/move.h"

namespace polecut {

/// Decides whether one move, as it will be printed, may stand for a run of proved chords.
///
/// With a part, the move is proved not to gouge it. Wherever the chords kept the tool within the tolerance of
/// the part, so must the move. Elsewhere, and without a part, it must lie within the tolerance of the chords.
class CurveCheck {
public:
    explicit CurveCheck(const Clearance& clearance)
        : clearance_(&clearance), tolerance_(clearance.tolerance()) {}
    explicit CurveCheck(double tolerance) : tolerance_(tolerance) {}

    [[nodiscard]] bool has_part() const { return clearance_ != nullptr; }
    [[nodiscard]] double tolerance() const { return tolerance_; }
    /// `points` are those of the chords, from the move's start to its end.
    [[nodiscard]] bool passes(std::span<const Vec3> points, const Move& move) const;

private:
    [[nodiscard]] bool is_clear(std::span<const Vec3> trace, const Move& move) const;
    /// `sag` is that of each step. The control may stray by `doubt` from the curve.
    [[nodiscard]] bool is_clear(std::span<const Vec3> trace, double sag, double doubt) const;
    [[nodiscard]] bool follows(std::span<const Vec3> points, std::span<const Vec3> curve) const;
    [[nodiscard]] bool does_as_well(const Vec3& on_move, const Vec3& on_chord) const;

    const Clearance* clearance_ = nullptr;
    double tolerance_;
};

}  // namespace polecut
