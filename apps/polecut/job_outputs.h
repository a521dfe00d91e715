#pragma once

#include <string>
#include <vector>

#include "arguments.h"
#include "job/mill.h"
#include "preview_option.h"

namespace polecut {

/// What the commands that mill have in common: they carry out a job, and write and print its results.
class JobOutputs {
public:
    void declare(Arguments& arguments);

    /// `inputs` are the files that were read for the job, beside those of its part.
    void produce(const Job& job, std::vector<std::string> inputs, Warnings& warnings) const;

private:
    /// Simulates the programs' text. Returns the figures for the summary, and adds the preview to `files`.
    std::string simulate(const Job& job, const Milled& milled, std::vector<File>& files,
                         Warnings& warnings) const;

    std::string output_{kStandardStream};
    std::string report_;
    std::string depfile_;
    bool verify_ = false;
    PreviewOption preview_;
};

}  // namespace polecut
