#pragma once

#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// The strategy that will be carried out: `auto` becomes `flow` on a single sheet. Throws InputError if the
/// operation's strategy does not suit the part or the other settings.
Strategy finishing_strategy(const Part& part, const Operation& operation);

/// The passes of a finishing strategy. There may be none.
Passes finishing_passes(const Task& task);

}  // namespace polecut
