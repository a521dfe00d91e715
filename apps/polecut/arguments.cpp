#include "arguments.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "core/errors.h"
#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {

bool Option::takes_file() const {
    constexpr std::array kFileValues{"FILE", "INPUT", "JOB", "PROGRAM", "PROFILE", "REGION"};
    return std::ranges::count(kFileValues, value_name) > 0;
}

std::string Option::synopsis() const {
    if (kind == Kind::optional_word) return "[" + name + "]";
    if (is_word()) return kind == Kind::words ? name + "..." : name;
    return (letter.empty() ? "" : letter + ", ") + name + (value_name.empty() ? "" : " " + value_name);
}

Option& Arguments::option(Text names, Text value_name, Text help, const std::function<void(Text)>& read) {
    const std::vector<std::string_view> each = split(names, ',');
    return options.emplace_back(Option{Option::Kind::value, std::string(each.back()),
                                       std::string(each.size() > 1 ? each.front() : ""), value_name, group_,
                                       help, read});
}

Option& Arguments::text(Text names, Text value_name, std::string& target, Text help) {
    return option(names, value_name, help, [&target](Text value) { target = value; });
}

Option& Arguments::repeated(Text names, Text value_name, std::vector<std::string>& target, Text help) {
    Option& added = option(names, value_name, help, [&target](Text value) { target.push_back(value); });
    added.kind = Option::Kind::repeated;
    return added;
}

Option& Arguments::word(Text name, std::string& target, Text help) {
    Option& added = text(name, name, target, help);
    added.kind = Option::Kind::word;
    return added;
}

void Arguments::files(Text name, std::vector<std::string>& target, Text help) {
    repeated(name, name, target, help).kind = Option::Kind::words;
}

void Arguments::flag(Text names, bool& target, Text help) {
    option(names, "", help, [&target](Text value) { target = value == "true"; }).kind = Option::Kind::flag;
}

void Arguments::choice(Text names, const std::vector<std::string>& choices, Text help,
                       const std::function<void(std::size_t)>& read) {
    option(names, join(choices, "|"), help, [=](Text value) {
        const auto found = std::ranges::find(choices, lower_case(value));
        if (found == choices.end())
            throw InputError(names, "\"" + value + "\" is not known; " + suggest(value, choices));
        read(found - choices.begin());
    }).suggestions = choices;
}

double Arguments::read_length(Text value, Text name) { return parse_length(value, name); }

double Arguments::read_number(Text value, Text name) {
    if (const std::optional<double> number = parse_number(value)) return *number;
    throw InputError(name, "\"" + value + "\" is not a number; decimals take a point");
}

std::string from_environment(const char* name, const char* fallback) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0' ? value : fallback;
}

}  // namespace polecut
