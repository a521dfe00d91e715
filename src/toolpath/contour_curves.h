#pragma once

#include <vector>

#include "poles/curve.h"
#include "toolpath/contour_track.h"
#include "toolpath/operation.h"

namespace polecut {

/// The share of the tolerance by which chords may stray from a curve. A path beside it spends as much twice
/// more, on the arcs round corners and on thinning; the rest is for rounding and arc fitting.
inline constexpr double kChordShare = 0.1;

struct TracedCurves {
    std::vector<Track> tracks;
    double deviation = 0;  ///< the worst of the chords, measured in their middles
};

/// The chosen curves as chords. Those whose ends meet within `tolerance` are joined, as a drawing's lines and
/// arcs are; for `left` and `right`, only if they run the same way. Throws InputError.
TracedCurves trace(const std::vector<PoleCurve>& curves, const ContourSettings& settings, double tolerance);

}  // namespace polecut
