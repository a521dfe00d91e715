#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "arguments.h"

namespace polecut {

inline constexpr std::string_view kPurpose =
    "From digitised points or a CAD model to a milling program with a proved tolerance";

/// One of polecut's commands.
class Command {
public:
    virtual ~Command() = default;

    virtual void declare(Arguments& arguments) = 0;
    /// Throws InputError or PromiseError.
    virtual void run() = 0;
};

struct CommandEntry {
    std::string name;
    std::string description;
    std::string example;
    std::unique_ptr<Command> command;

    /// The command's own options, then those that every command has.
    [[nodiscard]] std::vector<Option> options() const;
};

/// In the order of the help.
std::vector<CommandEntry> all_commands();

CommandEntry mill_command();
CommandEntry run_command();
CommandEntry fit_command();
CommandEntry info_command();
CommandEntry verify_command();
CommandEntry probe_command();
CommandEntry profiles_command();

}  // namespace polecut
