#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace polecut {

/// The options of one command. CLI11 does the work behind it, in one file: it takes long to compile.
///
/// Help shows each option under the last `group`, with its `value_name`. Targets must outlive the parse.
class Arguments {
public:
    using Text = const std::string&;

    explicit Arguments(CLI::App& command) : command_(command) {}

    void group(Text title) { group_ = title; }
    /// One or more files, given without an option's name.
    void files(Text name, std::vector<std::string>& target, Text help);
    /// A single word, given without an option's name; it may be left out.
    void word(Text name, std::string& target, Text help);
    void flag(Text names, bool& target, Text help);
    /// `read` is called with the value, and may throw InputError.
    void option(Text names, Text value_name, Text help, const std::function<void(Text)>& read);

    void text(Text names, Text value_name, std::string& target, Text help);
    /// An option that may be given several times.
    void repeated(Text names, Text value_name, std::vector<std::string>& target, Text help);
    /// `read` is called with the place of the value among the choices.
    void choice(Text names, const std::vector<std::string>& choices, Text help,
                const std::function<void(std::size_t)>& read);

    /// A length with an optional unit, into a double or an optional one (mm).
    template <class Target>
    void length(Text names, Target& target, Text help) {
        option(names, "LENGTH", help, [&target, names](Text value) { target = read_length(value, names); });
    }
    template <class Target>
    void number(Text names, Text value_name, Target& target, Text help) {
        option(names, value_name, help, [&target, names](Text value) { target = read_number(value, names); });
    }

private:
    static double read_length(Text value, Text names);
    static double read_number(Text value, Text names);

    CLI::App& command_;
    std::string group_ = "Options";
};

/// The value of an environment variable, or `fallback` if it is unset or empty.
std::string from_environment(const char* name, const char* fallback);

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
};

/// Parses the command line and runs the command that it names, or prints the help or the version. Throws
/// InputError for bad usage.
void run_command_line(int argc, const char* const* argv, const std::vector<CommandEntry>& commands);

}  // namespace polecut
