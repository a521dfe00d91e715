#pragma once

#include <optional>
#include <vector>

#include "verify/program.h"

namespace polecut {
struct Profile;
}

namespace polecut::gcode {

enum class Language {
    iso,        ///< LinuxCNC, the grbl family, Mach3
    marlin,     ///< ISO, with its own dwell, G5, G28 and M30
    fanuc,      ///< ISO, with G06.2, and where a number without a dot may count least steps; also Haas
    sinumerik,  ///< ISO with named words, and BSPLINE
    klartext    ///< Heidenhain's
};

/// What the text of a program does not tell.
struct Conventions {
    /// Sinumerik and Klartext programs that show their language are read in it, whatever this says.
    Language language = Language::iso;
    bool dwell_in_milliseconds = false;  ///< of G4 P on an ISO control
    /// An arc is refused if its ends differ in radius by more than this (mm) and a thousandth.
    double arc_tolerance = 0.0283;
    std::vector<double>
        other_m_codes;                ///< those that this machine has beside the usual, and that move nothing
    std::optional<Vec3> work_offset;  ///< the part's origin in the machine's coordinates
    Vec3 start{kUnknown, kUnknown, kUnknown};
};

Conventions conventions_of(const Profile& profile);

}  // namespace polecut::gcode
