#pragma once

#include "verify/block.h"

namespace polecut::gcode {

enum class Motion { none, rapid, straight, clockwise, anticlockwise, cubic, quadratic, nurbs, bspline };

/// The settings that stay in force from block to block.
struct Modes {
    Motion motion = Motion::none;
    Plane plane = Plane::xy;
    double unit = 1;       ///< of lengths (mm)
    double feed_unit = 1;  ///< Sinumerik's G70 leaves it as it is
    Origin ends = Origin::part;
    Origin centres = Origin::position;
};

/// What a block's G codes ask of that block alone.
struct Requests {
    bool dwell = false;
    bool home = false;  ///< G28 or G30
    bool in_machine_coordinates = false;
};

/// Carries out a block's G codes, but for those that move or wait. Throws InputError for any that it does not
/// know.
Requests apply_g_codes(Block& block, Language language, Modes& modes, Control& control);

}  // namespace polecut::gcode
