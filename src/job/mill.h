#pragma once

#include <optional>
#include <string>

#include "job/input.h"
#include "report/mill_report.h"

namespace polecut {

/// Everything that `polecut mill` is told, once its options are read.
struct MillJob {
    InputOptions input;
    Operation operation;
    Profile profile;
};

struct Milled {
    std::string program;
    MillReport report;
};

/// The whole pipeline, for a valid operation. Throws InputError for bad input, and PromiseError if no safe
/// program exists.
Milled mill(const MillJob& job, Warnings& warnings);

}  // namespace polecut
