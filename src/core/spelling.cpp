#include "core/spelling.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace polecut {
namespace {

constexpr std::size_t kShortestAbbreviation = 4;

/// Levenshtein's distance: the fewest letters to insert, delete or change.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t changed = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

}  // namespace

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& letter : result)
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find(separator);
        pieces.push_back(text.substr(0, end));
    }
    return pieces;
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
    std::string text;
    for (const std::string& piece : pieces)
        text.append(&piece == pieces.data() ? "" : separator).append(piece);
    return text;
}

std::string suggest(std::string_view word, const std::vector<std::string>& known) {
    const std::string typed = lower_case(word);
    const auto is_begun = [&](const std::string& name) { return lower_case(name).starts_with(typed); };
    const bool abbreviated =
        typed.size() >= kShortestAbbreviation && std::ranges::count_if(known, is_begun) == 1;
    const auto edits = [&](const std::string& name) {
        return abbreviated && is_begun(name) ? 0 : edit_distance(typed, lower_case(name));
    };
    const auto nearest = std::ranges::min_element(known, {}, edits);
    if (nearest != known.end() && edits(*nearest) <= 1 + nearest->size() / 4)
        return "did you mean \"" + *nearest + "\"?";
    return "choose from " + join(known, ", ");
}

}  // namespace polecut
