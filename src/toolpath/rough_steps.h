#pragma once

#include "core/errors.h"
#include "toolpath/operation.h"

namespace polecut {

/// How far apart the passes of roughing lie (mm).
///
/// An end that is not flat leaves ridges between passes, which the next level must cut too. So the levels lie
/// closer than the step-down by the height of a ridge.
struct RoughSteps {
    double stepdown;  ///< the deepest cut
    double ridge;     ///< the most that stays above a level
    double reach;     ///< from the axis, within which the tool leaves no more than that
    double stepover;  ///< less than the reach, so no island stays where passes turn or meet

    [[nodiscard]] double level_step() const { return stepdown - ridge; }
    /// How far a pass that does not touch the part may stray.
    [[nodiscard]] double slack() const { return stepover / 100; }
};

/// The steps that clear fastest within the operation's limits. Warns where it asks for more than is safe.
RoughSteps rough_steps(const Operation& operation, Warnings& warnings);

}  // namespace polecut
