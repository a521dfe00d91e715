// The only file that includes CLI11, which takes long to compile.
#include "parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "core/errors.h"
#include "core/spelling.h"

namespace polecut {
namespace {

constexpr const char* kSeeHelp = "; --help lists the options";

CLI::Option* add_to(CLI::App& app, const Option& option) {
    const std::string names = option.letter.empty() ? option.name : option.letter + "," + option.name;
    if (!option.read) return app.set_help_flag(names);
    if (option.kind == Option::Kind::flag) return app.add_flag(names)->disable_flag_override();
    CLI::Option* added = app.add_option(names)->type_name(option.value_name);
    if (option.kind == Option::Kind::words) return added->required()->expected(1, -1)->allow_extra_args();
    return added->required(option.kind == Option::Kind::word)->take_all();
}

/// Refuses the first word that no option has taken, and suggests what it may have meant.
void refuse_unknown_words(std::vector<std::string> words, const std::vector<Option>& options) {
    std::erase(words, "--");
    if (words.empty()) return;
    const std::string word = words.front().substr(0, words.front().find('='));
    if (!word.starts_with('-')) throw InputError("\"" + words.front() + "\" is one word too many" + kSeeHelp);
    std::vector<std::string> known;
    for (const Option& option : options)
        if (!option.is_word()) known.push_back(option.name);
    const std::string remedy = suggest(word, known);
    throw InputError("unknown option \"" + word + "\"" + (remedy.ends_with('?') ? "; " + remedy : kSeeHelp));
}

}  // namespace

bool parse_options(std::vector<std::string> words, const std::vector<Option>& options) {
    CLI::App app;
    app.allow_extras();
    std::vector<const CLI::Option*> parsed;
    parsed.reserve(options.size());
    for (const Option& option : options) parsed.push_back(add_to(app, option));
    std::ranges::reverse(words);  // as CLI11 takes them
    try {
        app.parse(words);
    } catch (const CLI::CallForHelp&) {
        return false;
    } catch (const CLI::Error& error) {
        throw InputError(std::string(error.what()) + kSeeHelp);
    }
    refuse_unknown_words(app.remaining(), options);

    for (std::size_t i = 0; i < options.size(); ++i) {
        const std::vector<std::string>& values = parsed[i]->results();
        if (values.empty()) continue;
        // As in other shell tools the last value counts, so that a makefile's default can be overridden.
        std::for_each(options[i].takes_several() ? values.begin() : values.end() - 1, values.end(),
                      options[i].read);
    }
    return true;
}

}  // namespace polecut
