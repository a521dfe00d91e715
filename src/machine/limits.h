#pragma once

#include "contact/tool.h"
#include "core/errors.h"
#include "machine/profile.h"

namespace polecut {

/// The feeds (mm/min) and the spindle's speed that a program asks for.
struct CuttingSpeeds {
    double feed;
    double plunge_feed;
    double rpm;
};

/// What the job asks for, else the profile's defaults, brought within the machine's limits. A spindle that
/// must turn more slowly lowers the feeds with it, so that the chips grow no thicker.
CuttingSpeeds cutting_speeds(const Speeds& asked, const Machine& machine);

/// Adds a warning for each speed that `cutting_speeds` changes, unless it is already there.
void warn_of_speeds(const Speeds& asked, const Machine& machine, Warnings& warnings);

/// Throws PromiseError, with the axis and the amount, if a path with these extents is larger than the
/// machine's travel or, where the work origin is known, leaves it.
void require_within_travel(const Box& path, const Profile& profile);

}  // namespace polecut
