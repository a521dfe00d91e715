#include <fmt/core.h>

#include "core/spelling.h"
#include "polecut-manual/documents.h"

namespace polecut {
namespace {

/// Text to stand between single quotes, within a specification of _arguments or _describe.
std::string zsh_escaped(const std::string& text) {
    std::string result;
    for (const char letter : text) {
        if (letter == '\'') result += R"('\')";
        if (letter == ':' || letter == '[' || letter == ']') result += '\\';
        result += letter;
    }
    return result;
}

/// The part of a specification that completes the value.
std::string zsh_value(const Option& option) {
    const std::string offers = zsh_escaped(join(option.suggestions, " "));
    const std::string action =
        option.suggestions.empty()
            ? (option.takes_file() ? "_files" : " ")
            : fmt::format("{{_polecut_values {} {}}}", option.takes_file() ? "files" : "only", offers);
    return fmt::format(":{}:{}", zsh_escaped(option.value_name), action);
}

std::string zsh_specifications(const Option& option) {
    const char* again = option.takes_several() ? "*" : "";
    if (option.is_word()) return fmt::format(" \\\n        '{}{}'", again, zsh_value(option));
    const bool flag = option.kind == Option::Kind::flag;
    std::string text;
    for (const auto& [name, joint] : {std::pair{option.letter, "+"}, {option.name, "="}})
        if (!name.empty())
            text += fmt::format(" \\\n        '{}{}{}[{}]{}'", again, name, flag ? "" : joint,
                                zsh_escaped(option.help), flag ? "" : zsh_value(option));
    return text;
}

}  // namespace

std::string zsh_completion(const std::vector<CommandEntry>& commands) {
    std::string names;
    std::string cases;
    for (const CommandEntry& entry : commands) {
        names += fmt::format("\n        '{}:{}'", entry.name, zsh_escaped(entry.description));
        cases += fmt::format("    {}) _arguments -s", entry.name);
        for (const Option& option : entry.options()) cases += zsh_specifications(option);
        cases += " ;;\n";
    }
    return fmt::format(R"(#compdef polecut

# _polecut_values files|only WORD...: a word that ends in a colon is still to be finished.
_polecut_values() {{
    local -a offers=(${{@:2}})
    compadd -- ${{offers:#*:}}
    compadd -S '' -- ${{(M)offers:#*:}}
    [[ $1 == files ]] && _files
    (( compstate[nmatches] ))
}}

if (( CURRENT == 2 )); then
    local -a names=({}
        '--help:List the commands' '--version:Print the release')
    _describe command names
    return
fi
shift words
(( CURRENT-- ))
case $words[1] in
{}esac
)",
                       names, cases);
}

}  // namespace polecut
