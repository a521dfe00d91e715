#pragma once

#include <string>
#include <vector>

#include "arguments.h"
#include "job/job_file.h"

// Every option that describes a job is a setting of job files too, with the same reader and the same
// messages. `Options` is a type that has `declare(Arguments&)`.
namespace polecut {

template <class Options>
std::vector<Option> table_of(Options& targets) {
    Arguments arguments;
    targets.declare(arguments);
    return std::move(arguments.options);
}

/// The keys of the options in the groups whose titles begin so.
template <class Options>
std::vector<std::string> keys_of(const std::string& group = {}) {
    Options unused;
    std::vector<std::string> keys;
    for (const Option& option : table_of(unused))
        if (option.group.starts_with(group)) keys.push_back(key_of(option.name));
    return keys;
}

/// Gives each option its setting, if the section has one. Throws InputError.
void read_settings(const JobSection& section, const std::vector<Option>& options);

/// The options with the section's settings read into them. Throws InputError.
template <class Options>
Options with_settings(const JobSection& section, Options options = {}) {
    read_settings(section, table_of(options));
    return options;
}

/// Offers the options on a command, which then only notes in `section` what it is given.
template <class Options>
void offer_settings(Arguments& command, JobSection& section) {
    Options unused;
    for (Option& option : table_of(unused)) {
        option.read = [&section, key = key_of(option.name)](const std::string& value) {
            section.settings.push_back({key, value});
        };
        command.options.push_back(std::move(option));
    }
}

}  // namespace polecut
