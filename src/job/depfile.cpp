#include "job/depfile.h"

#include <algorithm>
#include <filesystem>

#include "core/errors.h"
#include "core/files.h"

namespace polecut {
namespace {

std::string escaped(const std::string& path, bool is_target = false) {
    if (path.find_first_of("\n\t;=|\\") != std::string::npos)
        throw InputError(path,
                         "make cannot read a name with ; = | \\, a tab or a line break; rename the file, or "
                         "leave out --depfile");
    std::string text;
    for (const char c : path) {
        if (c == '$') text += '$';
        if (c == ' ' || c == '#' || c == ':' || (c == '%' && is_target)) text += '\\';
        text += c;
    }
    return text;
}

}  // namespace

std::string depfile_text(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs) {
    std::string rule;
    for (const std::string& output : outputs)
        if (!is_stream(output)) rule.append(rule.empty() ? "" : " ").append(escaped(output, true));
    if (rule.empty())
        throw InputError("--depfile", "needs a file for its rule to make; give -o FILE or --report FILE");

    // An empty rule for each input keeps make going when one has been renamed or is no longer used.
    rule += ":";
    std::string empty_rules;
    for (auto input = inputs.begin(); input != inputs.end(); ++input) {
        std::error_code ignored;
        if (is_stream(*input) || !std::filesystem::is_regular_file(*input, ignored) ||
            std::find(inputs.begin(), input, *input) != input)
            continue;
        rule.append(" ").append(escaped(*input));
        empty_rules += escaped(*input, true) + ":\n";
    }
    return rule + "\n" + empty_rules;
}

}  // namespace polecut
