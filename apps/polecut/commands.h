#pragma once

#include "arguments.h"

namespace polecut {

CommandEntry mill_command();
CommandEntry run_command();
CommandEntry fit_command();
CommandEntry info_command();
CommandEntry probe_command();
CommandEntry verify_command();
CommandEntry profiles_command();

}  // namespace polecut
