#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "contact/swept_volume.h"
#include "toolpath/clearance.h"

namespace polecut {

/// The worst that chords stray from the paths they stand for (mm).
struct Deviations {
    double normal = 0;    ///< E_N
    double geodesic = 0;  ///< E_G
    double sum = 0;       ///< E_N + E_G, of any one step

    void include(const Deviations& other) {
        normal = std::max(normal, other.normal);
        geodesic = std::max(geodesic, other.geodesic);
        sum = std::max(sum, other.sum);
    }
};

/// An unbroken cut: printed points of the tip, with every move between them proved. It is as safe backward;
/// forward it climbs, with the uncut material on its right.
struct Pass {
    std::vector<Vec3> points;
    std::size_t row = 0;  ///< passes of consecutive rows lie side by side
    Deviations deviations;
    bool waits_for_row_above = false;  ///< it may not be cut before the passes over it

    [[nodiscard]] bool is_closed() const { return points.size() > 2 && points.front() == points.back(); }
};

/// What a strategy hands to the linker.
struct Passes {
    std::vector<Pass> passes;    ///< in rising order of their rows
    std::vector<Spot> suspects;  ///< where it knows that more than the scallop stays

    /// Adds passes that are to be cut after these, and lie in rows of their own.
    void append(std::vector<Pass> later);
};

/// The moves of the passes; one of no length stands for a pass that is a single touch.
std::vector<Segment> moves_of(std::span<const Pass> passes);

}  // namespace polecut
