#pragma once

#include <vector>

#include "contact/swept_volume.h"
#include "core/box.h"

namespace polecut {

enum class Motion {
    rapid,
    cut,
    plunge,  ///< a cut that goes mostly down, at the plunge feed
};

/// A straight move of the tool's tip, from where the last one ended.
struct Move {
    Vec3 to;
    Motion motion;
};

/// The moves of one tool, in the part's coordinates and already rounded as they will be printed. The first is
/// a rapid to a point at the safe height, from wherever the machine stands; the last returns to that height.
struct Toolpath {
    std::vector<Move> moves;

    /// The extents of the tip.
    [[nodiscard]] Box box() const;
    /// The moves that are not rapids.
    [[nodiscard]] std::vector<Segment> feeds() const;
};

struct ToolpathTotals {
    std::size_t blocks = 0;  ///< feed moves
    std::size_t retracts = 0;
    double feed_length = 0;
    double rapid_length = 0;
};

ToolpathTotals totals(const Toolpath& toolpath);

}  // namespace polecut
