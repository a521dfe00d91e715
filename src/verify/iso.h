#pragma once

#include "verify/control.h"

namespace polecut::gcode {

/// Runs the control's text as a program in a language of the ISO 6983 family. Throws InputError.
void run_iso(Control& control, Language language);

}  // namespace polecut::gcode
