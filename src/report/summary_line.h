#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

namespace polecut {

/// A line for the person at the shell: a label, and the figures in a column beside it.
inline std::string summary_line(std::string_view label, std::string_view figures) {
    return fmt::format("{:<10}{}\n", label, figures);
}

}  // namespace polecut
