#include "arguments.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "console.h"
#include "core/errors.h"
#include "core/files.h"
#include "core/lengths.h"
#include "core/parallel.h"
#include "core/spelling.h"

namespace polecut {
namespace {

constexpr int kMostThreads = 4096;

/// "--output" of "-o,--output".
std::string long_name(const std::string& names) { return names.substr(names.rfind(',') + 1); }

void declare_common(Arguments& arguments, bool& quiet, bool& verbose) {
    arguments.group("General");
    arguments.option(
        "-j,--threads", "N", "Threads to use (default: all cores)",
        [](const std::string& value) { use_threads(parse_count(value, 1, kMostThreads, "--threads")); });
    arguments.flag("-q,--quiet", quiet, "Print only warnings and errors");
    arguments.flag("-v,--verbose", verbose, "Also list the files that a job read and wrote");
}

/// Refuses the first word that no command or option has taken, and suggests what it may have meant.
void refuse_unknown_words(const CLI::App& app, const std::vector<CommandEntry>& commands) {
    std::vector<std::string> extras = app.remaining(true);
    std::erase(extras, "--");
    if (extras.empty()) return;
    std::vector<std::string> known;
    if (app.get_subcommands().empty()) {
        for (const CommandEntry& entry : commands) known.push_back(entry.name);
        throw InputError("unknown command \"" + extras.front() + "\"; " + suggest(extras.front(), known));
    }
    for (const CLI::Option* option : app.get_subcommands().front()->get_options())
        for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
    const std::string word = extras.front().substr(0, extras.front().find('='));
    throw InputError("unknown option \"" + word + "\"; " + suggest(word, known));
}

}  // namespace

void Arguments::files(Text name, std::vector<std::string>& target, Text help) {
    command_.add_option(name, target, help)->required()->type_name("");
}

void Arguments::word(Text name, std::string& target, Text help) {
    command_.add_option(name, target, help)->type_name("");
}

void Arguments::flag(Text names, bool& target, Text help) {
    command_.add_flag(names, target, help)->group(group_);
}

void Arguments::option(Text names, Text value_name, Text help, const std::function<void(Text)>& read) {
    // As in other shell tools the last value counts, so that a makefile's default can be overridden.
    command_.add_option_function<std::string>(names, read, help)
        ->type_name(value_name)
        ->group(group_)
        ->take_last();
}

void Arguments::text(Text names, Text value_name, std::string& target, Text help) {
    option(names, value_name, help, [&target](Text value) { target = value; });
}

void Arguments::repeated(Text names, Text value_name, std::vector<std::string>& target, Text help) {
    command_.add_option(names, target, help)->type_name(value_name)->group(group_)->allow_extra_args(false);
}

void Arguments::choice(Text names, const std::vector<std::string>& choices, Text help,
                       const std::function<void(std::size_t)>& read) {
    option(names, CLI::detail::join(choices, "|"), help, [=](Text value) {
        const auto found = std::ranges::find(choices, lower_case(value));
        if (found == choices.end())
            throw InputError(long_name(names), "\"" + value + "\" is not known; " + suggest(value, choices));
        read(found - choices.begin());
    });
}

double Arguments::read_length(Text value, Text names) { return parse_length(value, long_name(names)); }

double Arguments::read_number(Text value, Text names) {
    if (const std::optional<double> number = parse_number(value)) return *number;
    throw InputError(long_name(names), "\"" + value + "\" is not a number; decimals take a point");
}

std::string from_environment(const char* name, const char* fallback) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0' ? value : fallback;
}

void run_command_line(int argc, const char* const* argv, const std::vector<CommandEntry>& commands) {
    CLI::App app("From digitised points or a CAD model to a milling program with a proved tolerance.",
                 "polecut");
    app.set_version_flag("--version", "polecut " POLECUT_VERSION);
    app.allow_extras();
    app.require_subcommand(0, 1);
    app.get_formatter()->column_width(34);
    bool quiet = false;
    bool verbose = false;
    for (const CommandEntry& entry : commands) {
        Arguments arguments(
            *app.add_subcommand(entry.name, entry.description)->footer("Example:\n  " + entry.example));
        entry.command->declare(arguments);
        declare_common(arguments, quiet, verbose);
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        std::ostringstream text;
        app.exit(request, text);
        return write_file(std::string(kStandardStream), text.str());
    } catch (const CLI::Error& error) {
        throw InputError(std::string(error.what()) + "; --help lists the options");
    }
    refuse_unknown_words(app, commands);
    if (app.get_subcommands().empty())
        throw InputError("give a command, such as \"polecut mill\"; --help lists them");
    set_verbosity(quiet ? Verbosity::quiet : verbose ? Verbosity::verbose : Verbosity::normal);
    std::ranges::find(commands, app.get_subcommands().front()->get_name(), &CommandEntry::name)
        ->command->run();
}

}  // namespace polecut
