#pragma once

#include "verify/control.h"

namespace polecut::gcode {

/// Runs the control's text as a program in Heidenhain's conversational language. Throws InputError.
void run_klartext(Control& control);

}  // namespace polecut::gcode
