#include "help.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/spelling.h"

namespace polecut {
namespace {

constexpr std::size_t kTerminalWidth = 80;
constexpr std::size_t kOptionColumn = 26;
constexpr std::size_t kCommandColumn = 12;

/// The term, and beside it from `column` on its meaning, wrapped to the terminal.
std::string definition(const std::string& term, const std::string& meaning, std::size_t column) {
    std::string text;
    std::string line = "  " + term + " ";
    const auto end_line = [&] {
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
        line.clear();
    };
    if (line.size() >= column) end_line();
    for (const std::string_view word : split(meaning, ' ')) {
        if (line.size() + word.size() > kTerminalWidth) end_line();
        line.resize(std::max(line.size(), column), ' ');
        line.append(word).push_back(' ');
    }
    end_line();
    return text;
}

}  // namespace

std::vector<OptionGroup> grouped(const std::vector<Option>& options) {
    std::vector<OptionGroup> groups{{"Arguments"}};
    for (const Option& option : options) {
        auto group =
            option.is_word() ? groups.begin() : std::ranges::find(groups, option.group, &OptionGroup::title);
        if (group == groups.end()) group = groups.insert(group, {option.group});
        group->options.push_back(option);
    }
    if (groups.front().options.empty()) groups.erase(groups.begin());
    return groups;
}

std::string usage_of(const CommandEntry& entry) {
    std::string usage = "polecut " + entry.name;
    for (const Option& option : entry.options())
        if (option.is_word()) usage += fmt::format(" {}", option.synopsis());
    return usage + " [OPTION...]";
}

std::string program_help(const std::vector<CommandEntry>& commands) {
    std::string text = fmt::format("Usage: polecut COMMAND [OPTION...]\n{}\n\nCommands:\n", kPurpose);
    for (const CommandEntry& entry : commands)
        text += definition(entry.name, entry.description, kCommandColumn);
    return text + "\n\"polecut COMMAND --help\" lists the options, and \"polecut --version\" the release.\n" +
           "\nExample:\n  " + commands.front().example + "\n";
}

std::string command_help(const CommandEntry& entry) {
    std::string text = fmt::format("Usage: {}\n{}\n", usage_of(entry), entry.description);
    const std::vector<Option> options = entry.options();
    if (std::ranges::count(options, "LENGTH", &Option::value_name) > 0)
        text += fmt::format("{}\n", kLengthsNote);
    for (const OptionGroup& group : grouped(options)) {
        text += fmt::format("\n{}:\n", group.title);
        for (const Option& option : group.options)
            text += definition(option.synopsis(), option.help, kOptionColumn);
    }
    return text + "\nExample:\n  " + entry.example + "\n";
}

}  // namespace polecut
