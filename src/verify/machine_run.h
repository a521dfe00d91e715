#pragma once

#include "verify/route.h"

namespace polecut::verify {

struct MachineRun {
    Box extents;  ///< of the tip's path; from 0 to 0 along an axis that is never known
    std::vector<Work> work;
    std::vector<Fault> faults;
};

/// What needs no part: the travel, the feeds and the time.
MachineRun run_machine(const Route& route);

}  // namespace polecut::verify
