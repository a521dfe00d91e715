#include "commands.h"

#include "console.h"
#include "core/lengths.h"
#include "core/parallel.h"

namespace polecut {
namespace {

constexpr int kMostThreads = 4096;

void declare_general(Arguments& arguments) {
    using Text = Arguments::Text;
    arguments.group("General");
    arguments.option("-j,--threads", "N", "Threads to use (default: all cores)",
                     [](Text value) { use_threads(parse_count(value, 1, kMostThreads, "--threads")); });
    const auto flag = [&](Text names, Text help, const std::function<void(Text)>& read) {
        arguments.option(names, "", help, read).kind = Option::Kind::flag;
    };
    flag("-v,--verbose", "Also list the files that were read and written",
         [](Text) { set_verbosity(Verbosity::verbose); });
    flag("-q,--quiet", "Print only warnings and errors", [](Text) { set_verbosity(Verbosity::quiet); });
    flag("-h,--help", "Print the command's options", {});  // the parser acts on it, before any other
}

}  // namespace

std::vector<Option> CommandEntry::options() const {
    Arguments arguments;
    command->declare(arguments);
    declare_general(arguments);
    return std::move(arguments.options);
}

std::vector<CommandEntry> all_commands() {
    std::vector<CommandEntry> commands;
    for (const auto make : {mill_command, run_command, fit_command, info_command, verify_command,
                            probe_command, profiles_command})
        commands.push_back(make());
    return commands;
}

}  // namespace polecut
