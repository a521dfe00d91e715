#include <fmt/core.h>

#include "core/spelling.h"
#include "polecut-manual/documents.h"

namespace polecut {
namespace {

// It needs nothing of the bash-completion package.
constexpr const char* kBashStart = R"(# Completion of polecut's commands for bash.
_polecut() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words='' files='' options=''
    # bash splits --machine=grbl and ball:6 into three words.
    if [[ $current == = ]]; then current=''; elif [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
    if [[ $current == : || $previous == : ]]; then COMPREPLY=(); return; fi
    ((COMP_CWORD > 1)) || previous=polecut
    case ${COMP_WORDS[COMP_CWORD > 1]}:$previous in
)";

constexpr const char* kBashEnd = R"(    esac
    if [[ $options && ($current == -* || -z $words$files) ]]; then words=$options files=''; fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    if [[ ${COMPREPLY[0]-} == *: ]]; then compopt -o nospace 2>/dev/null; fi
    if [[ $files ]]; then
        # Alone, files are left to bash, which knows how to quote them and to expand ~ and variables.
        if ((${#COMPREPLY[@]} == 0)); then compopt -o default 2>/dev/null; return 0; fi
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
    fi
    return 0
}
complete -F _polecut polecut
)";

std::string bash_offers(const Option& option) {
    return fmt::format("words='{}'{}", join(option.suggestions, " "),
                       option.takes_file() ? " files=yes" : "");
}

/// The cases for the value of each option, then the case for any other place.
std::string bash_cases(const CommandEntry& entry) {
    std::string cases;
    std::string words;
    std::vector<std::string> names;
    for (const Option& option : entry.options()) {
        if (option.is_word()) {
            words = " " + bash_offers(option);
            continue;
        }
        names.push_back(option.name);
        if (option.kind == Option::Kind::flag) continue;
        const std::string letter =
            option.letter.empty() ? "" : fmt::format(" | {}:{}", entry.name, option.letter);
        cases += fmt::format("    {}:{}{}) {} ;;\n", entry.name, option.name, letter, bash_offers(option));
    }
    return cases + fmt::format("    {}:*) options='{}'{} ;;\n", entry.name, join(names, " "), words);
}

}  // namespace

std::string bash_completion(const std::vector<CommandEntry>& commands) {
    std::string text = kBashStart;
    std::string names;
    for (const CommandEntry& entry : commands) {
        text += bash_cases(entry);
        names += entry.name + " ";
    }
    return text + fmt::format("    *:polecut) words='{}--help --version' ;;\n", names) + kBashEnd;
}

}  // namespace polecut
