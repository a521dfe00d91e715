#pragma once

#include <string>
#include <vector>

#include "commands.h"

namespace polecut {

inline constexpr const char* kLengthsNote =
    "A LENGTH is in millimetres unless it has a unit, as in 0.25in or 1/8in.";

struct OptionGroup {
    std::string title;
    std::vector<Option> options;
};

/// A command's options under their titles, with its words first.
std::vector<OptionGroup> grouped(const std::vector<Option>& options);

/// Such as "polecut mill INPUT... [OPTION...]".
std::string usage_of(const CommandEntry& entry);

/// What `polecut --help` and `polecut COMMAND --help` print.
std::string program_help(const std::vector<CommandEntry>& commands);
std::string command_help(const CommandEntry& entry);

}  // namespace polecut
