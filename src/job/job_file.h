#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "contact/tool.h"
#include "core/errors.h"
#include "core/json_reader.h"

// The `polecut-job` format. A job's settings are the command line's options, so this file knows only where
// they stand. What they mean is declared once, in the application, whose `read_job` (job_options.h) gives the
// Job of a file.
namespace polecut {

/// An option and its value, as the command line spells it.
struct Setting {
    std::string key;  ///< "plunge_feed" for --plunge-feed
    std::string value;
    std::optional<JsonValue> source;  ///< if it was read from a file
};

/// The key of a long option such as "--plunge-feed".
std::string key_of(std::string_view option);

/// Settings that belong together. Of two with one key, the later counts.
struct JobSection {
    std::vector<Setting> settings;
    std::optional<JsonValue> source;

    [[nodiscard]] const Setting* find(const std::string& key) const;
    /// Throws an error about these settings again, with the line of the one whose option begins the message.
    [[noreturn]] void blame(const InputError& error) const;
};

/// A job in its author's words, with paths that start from the working folder.
struct JobFile {
    std::shared_ptr<const File> file;  ///< into which the sources point; none for a command line
    std::vector<std::string> part_files;
    JobSection part;
    JobSection placement;
    JobSection machine;
    JobSection general;       ///< the settings that stand in no section
    std::vector<Tool> tools;  ///< those that the job itself lists
    JobSection defaults;      ///< for every operation
    std::vector<JobSection> operations;
};

/// The keys that each section may have.
struct JobKeys {
    std::vector<std::string> part;
    std::vector<std::string> placement;
    std::vector<std::string> machine;
    std::vector<std::string> general;
    std::vector<std::string> operation;
};

/// Throws InputError, with the line and the key.
JobFile read_job_file(File file, const JobKeys& keys);

/// The file of a job that lists no tools of its own.
std::string job_file_text(const JobFile& job);

}  // namespace polecut
