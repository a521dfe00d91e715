#pragma once

#include <optional>
#include <string>

#include "input_options.h"
#include "job/feeds.h"
#include "job/job.h"
#include "job/job_file.h"

namespace polecut {

struct PartOptions : InputOptions {
    void declare(Arguments& arguments) { declare_input_options(arguments, *this); }
};

/// The settings of a job that belong to no part, machine or operation.
struct GeneralOptions {
    std::string library;
    std::optional<Box> stock;
    std::optional<Material> material;

    void declare(Arguments& arguments);
};

/// Declares --tools and --stock, which `verify` has too.
void declare_library(Arguments& arguments, std::string& path);
void declare_stock(Arguments& arguments, std::optional<Box>& stock);

/// Moves the settings that place the part from `job.part` to `job.placement`.
void separate_placement(JobFile& job);

/// Writes what $POLECUT_MACHINE and $POLECUT_TOOLS say into a job that does not say it itself.
void settle_environment(JobFile& job);

/// The job that these words describe. Throws InputError.
Job make_job(const JobFile& words, Warnings& warnings);

/// The job in a file. Settings of the `machine` override the file's. Throws InputError.
Job read_job(const std::string& path, Warnings& warnings, const JobSection& machine = {});

}  // namespace polecut
