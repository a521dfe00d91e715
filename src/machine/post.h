#pragma once

#include <string>
#include <vector>

#include "machine/profile.h"
#include "toolpath/plan.h"

namespace polecut {

/// What a program's header tells the operator.
struct Setup {
    std::string part_name;
    std::string origin;  ///< where X0 Y0 Z0 is, in words
};

/// What planning must know for its toolpaths to be written with this profile.
Travel travel_of(const Profile& profile);

/// The program of the plans, named `output`. They must have been made with `travel_of(profile)`.
///
/// Where several tools meet a control that cannot change them, each gets a `numbered_program`; if `output`
/// is a stream, the program pauses instead.
/// Throws PromiseError if the path exceeds the machine's travel, or has no move.
std::vector<File> post(const Plans& plans, const Setup& setup, const Profile& profile,
                       const std::string& output, Warnings& warnings);

}  // namespace polecut
