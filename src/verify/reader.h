#pragma once

#include <vector>

#include "core/errors.h"
#include "core/files.h"
#include "verify/conventions.h"

namespace polecut::gcode {

/// Reads files that are run one after the other, each from the control's initial state. Whatever it cannot
/// interpret throws an InputError with the line: nothing is skipped.
Program read_program(const std::vector<File>& files, const Conventions& conventions, Warnings& warnings);

}  // namespace polecut::gcode
