#pragma once

#include <string>

#include "arguments.h"
#include "job/mill.h"
#include "outputs.h"

namespace polecut {

/// What the commands that mill have in common: they carry out a job, and write and print its results.
class JobOutputs {
public:
    void declare(Arguments& arguments);
    void produce(const Job& job, Warnings& warnings);

private:
    /// Simulates the programs' text, for --verify and the preview. Returns the lines for the summary.
    std::string simulate(const Job& job, const Milled& milled, Warnings& warnings);

    std::string output_{kStandardStream};
    bool verify_ = false;
    Outputs outputs_;
};

}  // namespace polecut
