#pragma once

#include <vector>

#include "toolpath/clearance.h"
#include "toolpath/groove.h"
#include "toolpath/guide.h"
#include "toolpath/pass.h"

namespace polecut {

enum class Footing {
    placed,   ///< where the guide proposed
    resting,  ///< lifted from there, onto what it touches
    off,      ///< where the guide does not want it
};

/// The tool at one parameter of a guide.
struct Station : Proposal {
    double t = 0;
    Footing footing = Footing::placed;
    bool at_kink = false;  ///< the path was found to turn or jump here
    Triangle support;      ///< what a resting tool rests on
};

/// An unbroken stretch of a guide, stepped. The stations' tips are printed points, and every move between
/// them is proved.
struct Run {
    std::vector<Station> stations;
    Deviations deviations;

    [[nodiscard]] Pass as_pass(std::size_t row) const;
};

/// The one stepper. Each step is the longest with E_N + E_G within the tolerance: the tendencies predict it,
/// then its whole length is checked. Where the path kinks or jumps, the place is found and gets a point.
std::vector<Run> step_along(Guide& guide, const Clearance& clearance, const Groove& groove);

}  // namespace polecut
