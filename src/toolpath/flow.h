#pragma once

#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// Passes along each face's own parameter, in the direction that gives the shorter program, then round its
/// trims, then over what was missed beside hollows that the cutter does not fit.
Passes flow_passes(const Task& task);

}  // namespace polecut
