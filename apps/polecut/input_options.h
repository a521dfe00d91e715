#pragma once

#include "arguments.h"
#include "job/input.h"

namespace polecut {

void declare_input_files(Arguments& arguments, std::vector<std::string>& paths);

/// Declares the options that say how to read, smooth and place the input.
void declare_input_options(Arguments& arguments, InputOptions& options);

}  // namespace polecut
