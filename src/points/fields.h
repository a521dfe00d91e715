#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "points/text.h"

namespace polecut {

using Fields = std::vector<std::string_view>;

/// The separator that stands for any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

/// How a table writes its numbers and keeps them apart.
struct Dialect {
    char separator = kBlanks;
    char decimal = '.';
    bool grouped = false;  ///< thousands are marked, as in 1,234.5 or 1.234,5

    /// For the user: "semicolons, decimal commas".
    [[nodiscard]] std::string description() const;
};

/// The dialect under which the most of these lines' fields are numbers.
Dialect find_dialect(std::span<const std::string_view> lines);

/// The line up to its comment, if it has one.
std::string_view without_comment(std::string_view line, char separator);

/// The fields of a line, without their quotes, brackets and margins. A unit stays with the field before it.
void split_fields(std::string_view line, char separator, Fields& fields);
Fields split_fields(std::string_view line, char separator = kBlanks);

/// The words of a header's line. Unlike a table's fields, a name such as "m" stands by itself.
Fields header_words(std::string_view line);

/// The count in a word of the header's line with this index. Throws InputError.
std::size_t read_count(const Text& text, std::size_t index, std::string_view word);

struct Quantity {
    double value = 0;
    double unit = 0;  ///< the millimetres in the unit that follows the number; 0 if none does
};

/// The number in a field, which may have a Fortran exponent, a unit or a degree sign.
std::optional<Quantity> read_quantity(std::string_view field, const Dialect& dialect);
std::optional<double> read_number(std::string_view field, const Dialect& dialect = {});

/// The numbers of a line that holds nothing else; otherwise none.
std::vector<double> read_numbers(std::string_view line, const Dialect& dialect = {});

/// Whether a field says that nothing was measured: empty, NaN, N/A and the like.
bool is_no_value(std::string_view field);

}  // namespace polecut
