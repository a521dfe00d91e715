#pragma once

#include "arguments.h"
#include "job/input.h"

namespace polecut {

/// Declares the input files, and the options that say how to read, smooth and place them.
void declare_input(Arguments& arguments, InputOptions& options);
/// Declares those options alone, for a command that names the files in another way.
void declare_input_options(Arguments& arguments, InputOptions& options);

}  // namespace polecut
