#pragma once

#include <string>

#include "machine/profile.h"
#include "toolpath/plan.h"

namespace polecut {

/// What a program's header tells the operator.
struct Setup {
    std::string part_name;
    std::string origin;  ///< where X0 Y0 Z0 is, in words
};

/// The G-code of a planned operation. The toolpath must have been rounded to the profile's resolution.
std::string post(const Plans& plans, const Setup& setup, const Profile& profile);

}  // namespace polecut
