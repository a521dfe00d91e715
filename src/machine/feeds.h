#pragma once

#include <vector>

#include "machine/cycle_time.h"
#include "toolpath/plan.h"

namespace polecut {

/// The feed (mm/min) that a program gives each move of a plan; infinite where it writes a rapid.
///
/// No axis exceeds its own limit. Where rapids dog-leg, only the line of a slanting rapid is known to be
/// clear, and not the box round it: below the safe height it is fed at the machine's best speed.
std::vector<double> programmed_feeds(const Plan& plan, const Profile& profile);

/// The time of a plan, from its first point to its last. Warns if short blocks lengthen it notably.
CycleTime time_of(const Plan& plan, const Profile& profile, Warnings& warnings);

}  // namespace polecut
