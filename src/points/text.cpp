#include "points/text.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <optional>
#include <utility>

#include "core/errors.h"
#include "core/limits.h"
#include "core/spelling.h"

namespace polecut {
namespace {

using namespace std::string_view_literals;

/// The bytes from which a file's encoding is judged; also the most that a binary file's header may take.
constexpr std::size_t kBeginning = 16384;

/// Nothing if the bytes are not in that encoding. A last character that was cut short is left out.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string result(2 * bytes.size(), '\0');
    char* from = const_cast<char*>(bytes.data());
    char* to = result.data();
    std::size_t from_left = bytes.size();
    std::size_t to_left = result.size();
    const bool sound = iconv(converter, &from, &from_left, &to, &to_left) == 0 || errno == EINVAL;
    iconv_close(converter);
    if (!sound) return std::nullopt;
    result.resize(result.size() - to_left);
    return result;
}

/// UTF-16 and UTF-32 show by a byte-order mark, or else by the zero in every other byte of their digits.
const char* wide_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    if (zeros[1] > bytes.size() / 3 && zeros[0] < bytes.size() / 50 + 1) return "UTF-16LE";
    if (zeros[0] > bytes.size() / 3 && zeros[1] < bytes.size() / 50 + 1) return "UTF-16BE";
    return nullptr;
}

/// What a crashed logger or an old editor leaves at the end of a file.
constexpr std::string_view kPadding = "\0\x1A"sv;

bool is_control(char letter) { return static_cast<unsigned char>(letter) < ' '; }
bool is_ascii(char letter) { return static_cast<unsigned char>(letter) < 0x80; }

bool looks_binary(std::string_view bytes) {
    const auto odd = std::ranges::count_if(
        bytes, [](char letter) { return is_control(letter) && (letter < '\t' || letter > '\r'); });
    return static_cast<std::size_t>(odd) > 2 + bytes.size() / 50;
}

std::string with_plain_signs(std::string_view text) {
    static constexpr auto kPlain = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"\uFEFF", ""},
         {"\u200B", ""},
         {"\u2212", "-"},
         {"\u2013", "-"},
         {"\u00A0", " "},
         {"\u202F", " "},
         {"\u2009", " "},
         {"\u3000", " "},
         {"\u03BC", "µ"},
         {"\u2019", "'"},
         {"\u201C", "\""},
         {"\u201D", "\""},
         {"\u0096", "-"},
         {"\u2028", "\n"}});  // 0x96: Windows' dash
    std::string result;
    result.reserve(text.size());
    while (!text.empty()) {
        // The full-width forms from ! to _, digits and signs among them, are U+FF01 to U+FF3F.
        if (text.size() > 2 && text.starts_with("\xEF\xBC")) {
            result += static_cast<char>(' ' + (text[2] & 0x3F));
            text.remove_prefix(3);
            continue;
        }
        std::pair<std::string_view, std::string_view> change{text.substr(0, 1), text.substr(0, 1)};
        if (!is_ascii(text.front()))
            for (const auto& candidate : kPlain)
                if (text.starts_with(candidate.first)) change = candidate;
        result += change.second;
        text.remove_prefix(change.first.size());
    }
    return result;
}

std::vector<std::string_view> split_lines(std::string_view text, const std::string& file) {
    const std::size_t count = std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r'));
    limits::kLines.require(count, file);
    std::vector<std::string_view> lines;
    lines.reserve(count + 1);
    while (!text.empty()) {
        const std::size_t length =
            std::ranges::find_if(text, [](char letter) { return letter == '\n' || letter == '\r'; }) -
            text.begin();
        lines.push_back(text.substr(0, length));
        text.remove_prefix(length);
        // A file that went twice through Windows' text mode ends its lines with CR CR LF.
        const std::size_t ending = text.starts_with("\r\r\n") ? 3 : text.starts_with("\r\n") ? 2 : 1;
        text.remove_prefix(std::min(ending, text.size()));
    }
    return lines;
}

}  // namespace

Text::Text(const File& file) : file_(&file) {
    std::string_view text = file.bytes;
    if (const char* encoding = wide_encoding(text.substr(0, kBeginning))) {
        decoded_ = to_utf8(text, encoding).value_or("");
        if (!decoded_.empty()) text = decoded_;
    }
    text = text.substr(0, text.find_last_not_of(kPadding) + 1);
    binary_ = looks_binary(text.substr(0, kBeginning));
    if (binary_) text = text.substr(0, kBeginning);
    if (!std::ranges::all_of(text, is_ascii)) {
        // Numbers are the same in every code page, so Latin-1 serves for whatever is not UTF-8.
        auto unicode = to_utf8(text, "UTF-8");
        if (!unicode) unicode = to_utf8(text, "ISO-8859-1");
        decoded_ = with_plain_signs(unicode.value_or(""));
        text = decoded_;
    }
    lines_ = split_lines(text, file.name);
}

std::size_t Text::next_filled(std::size_t index) const {
    while (index < size() && trim(lines_[index]).empty()) ++index;
    return std::min(index, size());
}

std::string_view Text::bytes_after(std::size_t index) const {
    std::string_view rest = bytes();
    for (std::size_t i = 0; i <= index; ++i)
        rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
    return rest;
}

void Text::require_short_lines() const {
    for (std::size_t i = 0; i < size(); ++i)
        if (lines_[i].size() > limits::kLineLength.most) fail(i, limits::kLineLength.complaint());
}

void Text::fail(std::size_t index, const std::string& cause) const {
    throw InputError(name(), index + 1, cause);
}

std::string_view trim(std::string_view text, std::string_view margin) {
    text.remove_prefix(std::min(text.find_first_not_of(margin), text.size()));
    return text.substr(0, text.find_last_not_of(margin) + 1);
}

bool begins_with(std::string_view text, std::string_view word) {
    return lower_case(trim(text).substr(0, word.size())) == word;
}

std::string quote(std::string_view text) {
    constexpr std::size_t kLongest = 40;
    std::size_t length = std::min(text.size(), kLongest);
    while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;  // the rest of a character
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(shown, is_control, ' ');
    return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

}  // namespace polecut
