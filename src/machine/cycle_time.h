#pragma once

#include <vector>

#include "machine/profile.h"

namespace polecut {

/// Curves are timed along chords that lie this near (mm). It is grbl's, which turns arcs into chords itself.
inline constexpr double kControlChordError = 0.002;

/// A straight piece of motion, from where the last one ended. An arc or a spline is a block of many short
/// strokes.
struct Stroke {
    Vec3 to;
    double feed = kInfinity;  ///< as programmed (mm/min); infinite for a rapid
    bool continues = false;   ///< it belongs to the same block as the last
    bool from_rest = false;   ///< the machine stops before it, as for a dwell or a tool change
};

/// Times are in seconds. They leave out dwells and tool changes.
struct CycleTime {
    double feeding = 0;
    double rapids = 0;
    /// The part of `feeding` that is lost because blocks are too short for the control to hold the feed.
    double starved = 0;
    Vec3 most_starved_at;

    [[nodiscard]] double total() const { return feeding + rapids; }
};

/// The time from rest at `start` to rest after the last stroke, as a control with look-ahead plans it: within
/// each axis's speed and acceleration, slowing for corners and curves, and always able to stop within the
/// blocks that it has read.
CycleTime cycle_time(const Vec3& start, const std::vector<Stroke>& strokes, const Machine& machine);

/// The most that a speed or an acceleration along `direction` can be, with these limits on the axes.
double limit_along(const Vec3& direction, const Vec3& limits);

}  // namespace polecut
