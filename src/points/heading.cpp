#include "points/heading.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "core/lengths.h"
#include "core/spelling.h"
#include "points/text.h"

namespace polecut {
namespace {

constexpr auto kRoleWords = std::to_array<std::pair<std::string_view, Role>>({
    {"x", Role::x},           {"easting", Role::x},     {"y", Role::y},         {"northing", Role::y},
    {"z", Role::z},           {"height", Role::z},      {"elevation", Role::z}, {"angle", Role::angle},
    {"theta", Role::angle},   {"θ", Role::angle},       {"phi", Role::angle},   {"deg", Role::angle},
    {"degrees", Role::angle}, {"radius", Role::radius}, {"r", Role::radius},    {"rho", Role::radius},
    {"index", Role::index},   {"idx", Role::index},     {"id", Role::index},    {"i", Role::index},
    {"n", Role::index},       {"no", Role::index},      {"nr", Role::index},    {"number", Role::index},
    {"point", Role::index},   {"pt", Role::index},      {"time", Role::index},  {"timestamp", Role::index},
});

/// Words that may stand beside an axis's letter and leave its meaning alone.
constexpr auto kIdleWords = std::to_array<std::string_view>(
    {"pos", "position", "coord", "coordinate", "axis", "point", "actual", "measured", "value", "in"});

bool is_idle(std::string_view word) { return std::ranges::find(kIdleWords, word) != kIdleWords.end(); }

std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words(1);
    for (const char letter : lower_case(text)) {
        if (is_letter(letter) || (letter & 0x80) != 0)
            words.back() += letter;
        else if (!words.back().empty())
            words.emplace_back();
    }
    if (words.back().empty()) words.pop_back();
    return words;
}

std::optional<Role> role_of(std::string_view word) {
    if (word.size() > 1 && is_idle(word.substr(1))) word = word.substr(0, 1);  // Xpos
    if (word.size() > 1 && is_idle(word.substr(0, word.size() - 1)))
        word.remove_prefix(word.size() - 1);  // PosX
    for (const auto& [spelling, role] : kRoleWords)
        if (word == spelling) return role;
    return std::nullopt;
}

}  // namespace

Heading Heading::of(std::string_view name) {
    Heading heading{.name = std::string(name), .plain = true};
    std::vector<std::string> words = words_of(name);
    if (!words.empty()) {
        heading.unit = unit_length(words.back()).value_or(0);
        heading.radians = words.back() == "rad" || words.back() == "radians";
        if (heading.unit > 0 || heading.radians) words.pop_back();
    }
    for (const std::string& word : words) {
        const auto role = role_of(word);
        if (role && (!heading.role || *role < *heading.role)) heading.role = role;
        if (!role && !is_idle(word)) heading.plain = false;
    }
    if (name == "#") heading.role = Role::index;
    return heading;
}

double declared_unit(std::string_view line) {
    const std::vector<std::string> words = words_of(line);
    auto word = std::ranges::find_if(words, [](const std::string& candidate) {
        return candidate == "unit" || candidate == "units" || candidate == "dimensions";
    });
    if (word == words.end()) return 0;
    if (++word != words.end() && *word == "are") ++word;
    if (words.end() - word > 1 && *word == "in" && unit_length(word[1])) ++word;
    return word == words.end() ? 0 : unit_length(*word).value_or(0);
}

}  // namespace polecut
