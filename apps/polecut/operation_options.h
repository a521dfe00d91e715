#pragma once

#include "arguments.h"
#include "toolpath/operation.h"

namespace polecut {

/// Declares the options that shape an operation's toolpath. `boundary` receives the text of --boundary.
void declare_operation(Arguments& arguments, Operation& operation, std::string& boundary);

}  // namespace polecut
