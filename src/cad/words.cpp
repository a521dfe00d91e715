#include "cad/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/errors.h"
#include "core/lengths.h"
#include "points/text.h"

namespace polecut {
namespace {

bool ends_line(char c) { return c == '\n' || c == '\r'; }

}  // namespace

std::optional<long> parse_integer(std::string_view word) {
    long value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
    return value;
}

Words::Words(std::string file_name, std::string_view text, Commas commas, bool comments)
    : file_name_(std::move(file_name)), text_(text), commas_(commas), comments_(comments) {}

bool Words::separates(char c) const {
    return static_cast<unsigned char>(c) <= ' ' || (c == ',' && commas_ == Commas::separate);
}

std::string_view Words::word_on_line() {
    while (next_ < text_.size() && separates(text_[next_]) && !ends_line(text_[next_])) ++next_;
    if (comments_ && next_ < text_.size() && text_[next_] == '#') skip_line();
    const std::size_t start = next_;
    while (next_ < text_.size() && !separates(text_[next_])) ++next_;
    if (next_ > start) last_word_ = start;
    return text_.substr(start, next_ - start);
}

std::string_view Words::word() {
    for (; next_ < text_.size(); ++next_)
        if (const std::string_view found = word_on_line(); !found.empty() || next_ == text_.size())
            return found;
    return {};
}

std::span<const std::string_view> Words::line() {
    line_.clear();
    for (std::string_view found = word(); !found.empty();) {
        const bool continued = found == "\\";
        if (!continued) line_.push_back(found);
        found = continued ? word() : word_on_line();
    }
    return line_;
}

void Words::skip_line() {
    while (next_ < text_.size() && !ends_line(text_[next_])) ++next_;
}

double Words::coordinate(std::string_view word) const {
    std::optional<double> value = parse_number(word);
    if (!value) {
        std::string with_point(word);
        std::ranges::replace(with_point, ',', '.');
        value = parse_number(with_point);
    }
    if (!value || std::abs(*value) > kLargestCoordinate) unexpected(word, "a coordinate");
    return *value;
}

Vec3 Words::point(std::span<const std::string_view> words) const {
    if (words.size() < 3) fail("a point needs x, y and z; mend the line or export the file again");
    return {coordinate(words[0]), coordinate(words[1]), coordinate(words[2])};
}

long Words::integer(std::string_view word, long least, long most, const std::string& what) const {
    const std::optional<long> value = parse_integer(word);
    if (!value || *value < least || *value > most)
        unexpected(word, fmt::format("{} from {} to {}", what, least, most));
    return *value;
}

void Words::fail(const std::string& cause) const {
    const std::string_view before = text_.substr(0, last_word_);
    const auto breaks = std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r'));
    throw InputError(file_name_, 1 + breaks, cause);
}

void Words::unexpected(std::string_view found, const std::string& expected) const {
    if (found.empty())
        fail(fmt::format("the file is cut short: it ends where {} should be; copy or export it again",
                         expected));
    fail(
        fmt::format("expected {}, found {}; mend the line or export the file again", expected, quote(found)));
}

}  // namespace polecut
