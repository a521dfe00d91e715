#pragma once

#include "job/job.h"

namespace polecut {

/// Throws InputError, before anything is planned, for a job that must be a slip: a part that lies beyond any
/// machine or is a speck beside its tool, or passes that would make an endless program.
void require_sensible_size(const Job& job, const Model& model);

}  // namespace polecut
