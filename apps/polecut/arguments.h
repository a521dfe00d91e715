#pragma once

#include <functional>
#include <string>
#include <vector>

namespace polecut {

/// One row of a command's table of options. The parser, the help, the man page, the completions and the keys
/// of job files are all made from these rows.
struct Option {
    enum class Kind {
        flag,
        value,     ///< if it is given twice, the last counts
        repeated,  ///< each value counts
        word,      ///< given without a name
        optional_word,
        words,  ///< one or more
    };

    Kind kind;
    std::string name;    ///< "--output", or "INPUT" for a word
    std::string letter;  ///< "-o"; may be empty
    std::string value_name;
    std::string group;
    std::string help;
    /// Takes a value, which is "true" or "false" for a flag. It may throw InputError.
    std::function<void(const std::string&)> read;
    std::vector<std::string> suggestions;  ///< for a shell to complete

    [[nodiscard]] bool is_word() const { return !name.starts_with('-'); }
    [[nodiscard]] bool takes_several() const { return kind == Kind::repeated || kind == Kind::words; }
    /// Whether the value may be a file's name.
    [[nodiscard]] bool takes_file() const;
    /// Such as "-o, --output FILE".
    [[nodiscard]] std::string synopsis() const;
};

/// Builds a table of options. `names` are such as "-o,--output". Targets must outlive the calls of `read`.
class Arguments {
public:
    using Text = const std::string&;

    /// The title of the options that follow.
    void group(Text title) { group_ = title; }

    Option& option(Text names, Text value_name, Text help, const std::function<void(Text)>& read);
    Option& text(Text names, Text value_name, std::string& target, Text help);
    Option& repeated(Text names, Text value_name, std::vector<std::string>& target, Text help);
    Option& word(Text name, std::string& target, Text help);
    void files(Text name, std::vector<std::string>& target, Text help);
    void flag(Text names, bool& target, Text help);
    /// `read` is called with the place of the value among the choices.
    void choice(Text names, const std::vector<std::string>& choices, Text help,
                const std::function<void(std::size_t)>& read);

    /// A length with an optional unit, into a double or an optional one (mm).
    template <class Target>
    void length(Text name, Target& target, Text help) {
        option(name, "LENGTH", help, [&target, name](Text value) { target = read_length(value, name); });
    }
    template <class Target>
    void number(Text name, Text value_name, Target& target, Text help) {
        option(name, value_name, help, [&target, name](Text value) { target = read_number(value, name); });
    }

    std::vector<Option> options;

private:
    static double read_length(Text value, Text name);
    static double read_number(Text value, Text name);

    std::string group_ = "Options";
};

/// The value of an environment variable, or `fallback` if it is unset or empty.
std::string from_environment(const char* name, const char* fallback);

}  // namespace polecut
