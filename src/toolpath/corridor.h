#pragma once

#include <span>
#include <vector>

#include "toolpath/move.h"

namespace polecut {

/// Whether a path of chords, each within `tolerance` of the true path, turns too sharply at `at` to be
/// smooth.
bool is_corner(const Vec3& before, const Vec3& at, const Vec3& after, double tolerance);

/// A place that a curve must pass.
struct Gate {
    Vec3 on_chord;
    Vec3 on_path;  ///< where the true path is estimated to be
    double room;   ///< how far from there a curve may pass
};

/// How much of a corridor a curve may use.
struct Leeway {
    double share;        ///< of each gate's room
    double from_chords;  ///< the farthest that it may pass from the chords; may be infinite
};

/// A move that stands for the chords between two points of a corridor.
struct Piece {
    std::size_t first;
    std::size_t last;
    Move move;
};

/// The room round a smooth run of chords whose ends lie on the true path. It predicts which curves will pass
/// the check, and proves nothing.
///
/// Along each chord the path is taken for the cubic through four neighbouring points. A chord that this would
/// bend by more than the tolerance allows cannot be part of that cubic: it is straight, and has little room.
class Corridor {
public:
    static constexpr std::size_t kGatesPerChord = 4;
    /// A curve stands for at most this many chords, which bounds the work of finding it.
    static constexpr std::size_t kLongestSpan = 256;

    /// `points` must outlive the corridor.
    Corridor(std::span<const Vec3> points, double tolerance, double room, double resolution);

    [[nodiscard]] const Vec3& point(std::size_t i) const { return points_[i]; }
    /// The unit direction of the path at a point.
    [[nodiscard]] const Vec3& tangent(std::size_t i) const { return tangents_[i]; }
    /// The gate with index kGatesPerChord·i stands at point i.
    [[nodiscard]] const Gate& gate(std::size_t index) const { return gates_[index]; }

private:
    std::span<const Vec3> points_;
    std::vector<Vec3> tangents_;
    std::vector<Gate> gates_;
};

}  // namespace polecut
