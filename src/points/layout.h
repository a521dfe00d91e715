#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "points/fields.h"
#include "points/heading.h"
#include "points/text.h"

namespace polecut {

/// How a table is laid out, judged from a sample of its lines.
struct Layout {
    Dialect dialect;
    std::vector<std::size_t> numeric;   ///< the columns that hold numbers, from 0
    std::size_t first = 0;              ///< the index of the first line with a number in each of them
    std::size_t last = 0;               ///< and of the last
    std::optional<std::size_t> header;  ///< the index of the line that names coordinates, if one does
    std::vector<Heading> headings;      ///< one for each column up to the last numeric one, perhaps nameless
    std::vector<std::vector<double>> head;  ///< the first records: their numbers, in the order of `numeric`
    double final_value = 0;                 ///< the first number of the last record

    /// The fields of a line, less its comment.
    void split(std::string_view line, Fields& fields) const;
    /// How many of the numeric columns have a number in these fields.
    [[nodiscard]] std::size_t numbers_in(const Fields& fields) const;
};

/// The lines with digits from which a file's manner is judged: its first, and others spread over the rest.
std::vector<std::string_view> sample_lines(const Text& text);

/// Whether the fields are ",0,1,2": the header of a data frame whose columns have no names.
bool are_column_numbers(const Fields& fields);

/// Throws InputError if the text holds no table of numbers, or its commas can be read in two ways.
Layout find_layout(const Text& text);

}  // namespace polecut
