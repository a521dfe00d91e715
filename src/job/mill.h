#pragma once

#include <string>
#include <vector>

#include "job/job.h"
#include "report/mill_report.h"

namespace polecut {

struct Milled {
    Input input;
    std::vector<File> programs;
    MillReport report;
};

/// The whole pipeline. The programs are named after `output`, and are not yet written. Throws InputError for
/// bad input, and PromiseError if no safe program exists.
Milled mill(const Job& job, const std::string& output, Warnings& warnings);

}  // namespace polecut
