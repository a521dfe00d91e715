#pragma once

#include <vector>

#include "contact/swept_volume.h"
#include "core/box.h"
#include "toolpath/move.h"

namespace polecut {

/// Between passes, rapids keep this far above the stock (mm).
inline constexpr double kApproach = 1;

/// Curves are measured along chords that lie this near to them (mm).
inline constexpr double kMeasuringSag = 5e-4;

/// The moves of one tool, in the part's coordinates and already rounded as they will be printed. The first is
/// a rapid to a point at the safe height, from wherever the machine stands; the last returns to that height.
struct Toolpath {
    std::vector<Move> moves;

    /// The extents of the tip.
    [[nodiscard]] Box box() const;
    /// The moves that are not rapids, with curves as chords.
    [[nodiscard]] std::vector<Segment> feeds() const;
};

struct ToolpathTotals {
    std::size_t blocks = 0;  ///< feed moves
    std::size_t arcs = 0;    ///< of these
    std::size_t splines = 0;
    std::size_t retracts = 0;
    double feed_length = 0;
    double rapid_length = 0;
    Box extents;

    void add(const Toolpath& toolpath);
};

ToolpathTotals totals(const Toolpath& toolpath);

}  // namespace polecut
