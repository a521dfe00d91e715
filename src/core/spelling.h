#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace polecut {

/// `text` with its ASCII letters in lower case, whatever the locale.
std::string lower_case(std::string_view text);

/// The remedy for an unknown word: `did you mean "x"?` if a known one is near, else `choose from x, y, z`.
std::string suggest(std::string_view word, const std::vector<std::string>& known);

}  // namespace polecut
