#pragma once

#include "job/job.h"
#include "verify/verify.h"

namespace polecut {

/// What a job's program must keep to: no operation may cut deeper than the deepest that any one is allowed.
/// The model must outlive it.
verify::Setup setup_of(const Job& job, const Model& model);

}  // namespace polecut
