#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace polecut {

/// `text` with its ASCII letters in lower case, whatever the locale.
std::string lower_case(std::string_view text);

/// The pieces of `text` between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The pieces with the separator between them.
std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// The remedy for an unknown word: `did you mean "x"?` if a known one is near, else `choose from x, y, z`.
std::string suggest(std::string_view word, const std::vector<std::string>& known);

}  // namespace polecut
