#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/limits.h"
#include "core/vec.h"

namespace polecut {

/// What transfers and old editors leave at the end of a binary file.
inline constexpr std::string_view kFilePadding{"\0 \r\n\x1A", 5};

/// False also for what is not a number.
inline bool is_plausible(const Vec3& point) { return dot(point, point) <= square(limits::kLargestNumber); }

/// The whole number that all of `word` spells.
std::optional<long> parse_integer(std::string_view word);

/// Walks a text by words or by lines, and knows the line for messages.
class Words {
public:
    enum class Commas { separate, are_decimal };

    /// `text` must outlive this object. With `comments`, a # hides the rest of its line.
    Words(std::string file_name, std::string_view text, Commas commas, bool comments);

    /// The next word, on whatever line; empty at the end of the text.
    std::string_view word();
    /// The words of the next line that has any, valid until the next call; empty at the end of the text.
    /// A backslash at the end of a line continues it.
    std::span<const std::string_view> line();
    void skip_line();
    /// Passes the next word if it is just this one. Like `next_coordinate`, it looks at each letter only
    /// once.
    bool take(std::string_view word);
    double next_coordinate();

    [[nodiscard]] double coordinate(std::string_view word) const;
    /// The point in the first three of `words`.
    [[nodiscard]] Vec3 point(std::span<const std::string_view> words) const;
    [[nodiscard]] long integer(std::string_view word, long least, long most, const std::string& what) const;

    /// Throws an InputError for the line that was read last.
    [[noreturn]] void fail(const std::string& cause) const;
    /// Fails because `found` stands where `expected` should; an empty word is the end of the file.
    [[noreturn]] void unexpected(std::string_view found, const std::string& expected) const;

private:
    [[nodiscard]] bool separates(char c) const {
        return static_cast<unsigned char>(c) <= ' ' || (c == ',' && commas_ == Commas::separate);
    }
    void skip_separators();
    /// Passes the letters up to `end` if they are a whole word.
    bool take_until(std::size_t end);
    std::string_view word_on_line();

    std::string file_name_;
    std::string_view text_;
    Commas commas_;
    bool comments_;
    std::size_t next_ = 0;
    std::size_t last_word_ = 0;
    std::vector<std::string_view> line_;
};

}  // namespace polecut
