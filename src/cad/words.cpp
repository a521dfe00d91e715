#include "cad/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/errors.h"
#include "core/lengths.h"
#include "points/text.h"

namespace polecut {
namespace {

bool ends_line(char c) { return c == '\n' || c == '\r'; }

/// The first place from `start` on whose letter passes the test, or the end.
template <class Test>
std::size_t first_where(std::string_view text, std::size_t start, const Test& test) {
    while (start < text.size() && !test(text[start])) ++start;
    return start;
}

}  // namespace

std::optional<long> parse_integer(std::string_view word) {
    long value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
    return value;
}

Words::Words(std::string file_name, std::string_view text, Commas commas, bool comments)
    : file_name_(std::move(file_name)), text_(text), commas_(commas), comments_(comments) {}

std::string_view Words::word_on_line() {
    next_ = first_where(text_, next_, [this](char c) { return !separates(c) || ends_line(c); });
    if (comments_ && next_ < text_.size() && text_[next_] == '#') skip_line();
    const std::size_t start = next_;
    next_ = first_where(text_, start, [this](char c) { return separates(c); });
    if (next_ > start) last_word_ = start;
    return {text_.data() + start, next_ - start};
}

void Words::skip_separators() {
    next_ = first_where(text_, next_, [this](char c) { return !separates(c); });
}

bool Words::take_until(std::size_t end) {
    if (end < text_.size() && !separates(text_[end])) return false;
    last_word_ = std::exchange(next_, end);
    return true;
}

bool Words::take(std::string_view word) {
    skip_separators();
    return text_.substr(next_).starts_with(word) && take_until(next_ + word.size());
}

double Words::next_coordinate() {
    skip_separators();
    double value = 0;
    const auto [end, error] = std::from_chars(text_.data() + next_, text_.data() + text_.size(), value);
    const bool plain = error == std::errc() && std::abs(value) <= limits::kLargestNumber;
    return plain && take_until(end - text_.data()) ? value : coordinate(word());
}

std::string_view Words::word() {
    while (true) {
        skip_separators();
        if (const std::string_view found = word_on_line(); !found.empty() || next_ == text_.size())
            return found;
    }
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

void Words::skip_line() { next_ = first_where(text_, next_, ends_line); }

double Words::coordinate(std::string_view word) const {
    std::optional<double> value = parse_number(word);
    if (!value) {
        std::string with_point(word);
        std::ranges::replace(with_point, ',', '.');
        value = parse_number(with_point);
    }
    if (!value || std::abs(*value) > limits::kLargestNumber) unexpected(word, "a coordinate");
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
