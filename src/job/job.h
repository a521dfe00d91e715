#pragma once

#include <optional>
#include <vector>

#include "job/input.h"
#include "machine/profile.h"
#include "toolpath/operation.h"

namespace polecut {

/// A part, a machine, and what its tools are to do.
struct Job {
    InputOptions input;
    std::optional<Box> stock;  ///< without one, the part's box
    Profile profile;
    std::vector<Operation> operations;  ///< valid, and at least one
};

}  // namespace polecut
