#pragma once

#include <string>
#include <vector>

#include "arguments.h"
#include "job/job.h"

namespace polecut {

/// What the commands that mill have in common: they carry out a job, and write and print its results.
class JobOutputs {
public:
    void declare(Arguments& arguments);

    /// `inputs` are the files that were read for the job, beside those of its part.
    void produce(const Job& job, std::vector<std::string> inputs, Warnings& warnings) const;

private:
    std::string output_{kStandardStream};
    std::string report_;
    std::string depfile_;
};

}  // namespace polecut
