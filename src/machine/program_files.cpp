#include "machine/program_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/files.h"

namespace polecut {
namespace {

namespace fs = std::filesystem;

/// Removes the mark and the number after it from the start of the text; false if they are not there.
bool skip_numbered(std::string_view& text, std::string_view mark) {
    if (!text.starts_with(mark)) return false;
    const std::size_t end = std::min(text.find_first_not_of("0123456789", mark.size()), text.size());
    text.remove_prefix(end);
    return end > mark.size();
}

bool is_program_for(const fs::path& output, std::string_view name) {
    return name == output.filename().string() ||
           (skip_numbered(name, output.stem().string() + "-") && skip_numbered(name, "-T") &&
            name == output.extension().string());
}

}  // namespace

std::string numbered_program(const std::string& output, std::size_t place, int tool) {
    fs::path path(output);
    return path.replace_filename(
        fmt::format("{}-{}-T{}{}", path.stem().string(), place, tool, path.extension().string()));
}

std::vector<std::string> other_programs(const std::string& output, const std::vector<std::string>& programs) {
    std::vector<std::string> others;
    if (is_stream(output)) return others;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(fs::path(output).replace_filename("."), ignored)) {
        if (!is_program_for(output, entry.path().filename().string())) continue;
        const std::string path = fs::path(output).replace_filename(entry.path().filename());
        if (std::ranges::count(programs, path) == 0) others.push_back(path);
    }
    std::ranges::sort(others);
    return others;
}

}  // namespace polecut
