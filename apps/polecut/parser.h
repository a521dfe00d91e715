#pragma once

#include <string>
#include <vector>

#include "arguments.h"

namespace polecut {

/// Gives each option its words, in the order of the table. Returns false, and reads none, if they ask for
/// help. Throws InputError for bad usage.
bool parse_options(std::vector<std::string> words, const std::vector<Option>& options);

}  // namespace polecut
