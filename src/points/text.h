#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/files.h"

namespace polecut {

/// A file as lines of UTF-8, whatever its encoding and line ends. Typographic digits, signs and spaces become
/// plain ones. The file must outlive it.
class Text {
public:
    /// Throws InputError if it has too many lines.
    explicit Text(const File& file);
    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;

    [[nodiscard]] const std::string& name() const { return file_->name; }
    [[nodiscard]] std::string_view bytes() const { return file_->bytes; }
    /// Of a binary file, only the beginning is split into lines: enough for a header.
    [[nodiscard]] bool binary() const { return binary_; }

    [[nodiscard]] std::size_t size() const { return lines_.size(); }
    /// The line with this index, from 0; empty past the end.
    std::string_view operator[](std::size_t index) const { return index < size() ? lines_[index] : ""; }
    /// The index of the first line from `index` on that is not blank, or `size()`.
    [[nodiscard]] std::size_t next_filled(std::size_t index) const;

    /// The bytes that follow a line of a binary file's header.
    [[nodiscard]] std::string_view bytes_after(std::size_t index) const;

    /// For the formats that have a record to a line. Throws InputError.
    void require_short_lines() const;
    /// Throws an InputError about the line with this index.
    [[noreturn]] void fail(std::size_t index, const std::string& cause) const;

private:
    const File* file_;
    bool binary_ = false;
    std::string decoded_;
    std::vector<std::string_view> lines_;
};

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
constexpr bool is_letter(char letter) { return (letter | ' ') >= 'a' && (letter | ' ') <= 'z'; }

std::string_view trim(std::string_view text, std::string_view margin = " \t");

/// Whether the text, past any blanks, begins with this lower-case word in any case.
bool begins_with(std::string_view text, std::string_view word);

/// The text in quotes for a message: shortened, and without control characters.
std::string quote(std::string_view text);

}  // namespace polecut
