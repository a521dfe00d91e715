#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/lengths.h"
#include "points/formats.h"
#include "points/layout.h"

namespace polecut {
namespace {

/// A line of a matrix as numbers. What is no number is kNoHeight.
struct MatrixLine {
    std::size_t index = 0;
    std::vector<double> cells;
    bool labelled = false;   ///< its first cell is a word, or empty
    std::string_view label;  ///< that word
    std::string_view stray;  ///< the first other word in it
};

/// The lines from the first that is mostly numbers on, at most `most` of them.
std::vector<MatrixLine> matrix_lines(const Text& text, const Dialect& dialect, std::size_t most) {
    std::vector<MatrixLine> lines;
    Fields fields;
    for (std::size_t i = 0; i < text.size() && lines.size() < most; ++i) {
        split_fields(without_comment(text[i], dialect.separator), dialect.separator, fields);
        if (std::ranges::all_of(fields, &std::string_view::empty)) continue;
        MatrixLine line{.index = i, .labelled = !read_number(fields[0], dialect)};
        for (std::size_t j = 0; j < fields.size(); ++j) {
            line.cells.push_back(read_number(fields[j], dialect).value_or(kNoHeight));
            if (j > 0 && line.stray.empty() && std::isnan(line.cells[j]) && !is_no_value(fields[j]))
                line.stray = fields[j];
        }
        const bool worded = std::isnan(line.cells[0]) && !is_no_value(fields[0]);
        const auto numbers = std::ranges::count_if(line.cells, [](double cell) { return !std::isnan(cell); });
        const bool title =
            (!line.stray.empty() && 2 * numbers < std::ssize(fields) + 2) || (worded && numbers < 2);
        if (lines.empty() && (title || are_column_numbers(fields))) continue;
        if (worded) line.label = fields[0];
        lines.push_back(std::move(line));
    }
    return lines;
}

bool is_monotonic(const std::vector<double>& values) {
    const auto never = [&](auto wrong) { return std::ranges::adjacent_find(values, wrong) == values.end(); };
    return values.size() >= 2 &&
           std::ranges::none_of(values, [](double value) { return std::isnan(value); }) &&
           (never(std::greater_equal()) || never(std::less_equal()));
}

std::vector<double> top_labels(const std::vector<MatrixLine>& lines) {
    std::vector<double> labels(lines[0].cells.begin() + 1, lines[0].cells.end());
    while (!labels.empty() && std::isnan(labels.back())) labels.pop_back();
    return labels;
}

std::vector<double> left_labels(const std::vector<MatrixLine>& lines, std::size_t from) {
    std::vector<double> labels;
    for (std::size_t i = from; i < lines.size(); ++i) labels.push_back(lines[i].cells[0]);
    return labels;
}

bool has_labels(const std::vector<MatrixLine>& lines) {
    return lines.size() > 2 && lines[0].labelled && top_labels(lines).size() > 2 &&
           is_monotonic(top_labels(lines)) && is_monotonic(left_labels(lines, 1));
}

/// Whether the first column holds the rows' names or numbers, as a spreadsheet or a data frame has them.
bool has_row_names(const std::vector<MatrixLine>& lines) {
    const std::vector<double> left = left_labels(lines, 0);
    const auto counts = [&](double from) { return left == even_places(from, 1, left.size()); };
    const bool flush = std::ranges::all_of(lines, [](const MatrixLine& line) {
        return line.cells.size() > 1 && std::abs(line.cells[1] - line.cells[0]) <= 2;
    });
    return std::ranges::all_of(lines, &MatrixLine::labelled) || ((counts(0) || counts(1)) && !flush);
}

/// The number of columns, without the empty cells that trailing separators make.
std::size_t width_of(const std::vector<MatrixLine>& lines) {
    std::size_t width = 0;
    for (const MatrixLine& line : lines)
        for (std::size_t j = width; j < line.cells.size(); ++j)
            if (!std::isnan(line.cells[j])) width = j + 1;
    return width;
}

/// A spacing is in the file's unit unless it names its own.
Vec2 parse_spacing(const ReadOptions& options) {
    const Fields parts = split_fields(options.spacing, ',');
    const auto step = [&](std::string_view part) {
        const auto bare = parse_number(part);
        return bare ? *bare : parse_length(part, "--spacing") / options.unit.value_or(1);
    };
    const Vec2 spacing{step(parts.front()), step(parts.back())};
    if (parts.size() > 2 || spacing.x == 0 || spacing.y == 0)
        throw InputError("--spacing", "give the distance between columns and between rows, as 10 or 10,5");
    return spacing;
}

}  // namespace

bool is_labelled_matrix(const Text& text) {
    constexpr std::size_t kLinesTried = 50;
    return !text.binary() && has_labels(matrix_lines(text, find_dialect(sample_lines(text)), kLinesTried));
}

Scan read_matrix(const Text& text, const ReadOptions& options) {
    const Dialect dialect = find_dialect(sample_lines(text));
    std::vector<MatrixLine> lines = matrix_lines(text, dialect, text.size());
    if (lines.empty() || text.binary()) throw InputError(text.name(), "holds no matrix of heights");

    Heights heights;
    const bool labelled = has_labels(lines);
    if (labelled) {
        heights = {.x = top_labels(lines), .y = left_labels(lines, 1)};
        lines.erase(lines.begin());
    } else if (options.spacing.empty()) {
        throw InputError(text.name(),
                         "a matrix does not say how far apart its heights are; give --spacing DX,DY");
    }
    const std::size_t skipped = labelled || has_row_names(lines) ? 1 : 0;
    const std::size_t width = width_of(lines);

    for (const MatrixLine& line : lines) {
        const std::string_view word = skipped == 0 && !line.label.empty() ? line.label : line.stray;
        if (!word.empty()) text.fail(line.index, quote(word) + " is not a height");
        if (line.cells.size() < width || (labelled && width != heights.x.size() + 1))
            text.fail(line.index,
                      fmt::format("{} where the longest line has {}; write NaN for a missing height",
                                  count_of(line.cells.size(), "field"), width));
        for (std::size_t j = skipped; j < width; ++j) heights.z.push_back(line.cells[j]);
        heights.lines.resize(heights.z.size(), line.index + 1);
    }
    if (!options.spacing.empty()) {
        const Vec2 spacing = parse_spacing(options);
        heights.x = even_places(0, spacing.x, heights.z.size() / lines.size());
        heights.y = even_places(0, spacing.y, lines.size());
    }
    Scan scan = grid_scan(heights, text.name());
    scan.notes = {dialect.description(), options.spacing.empty() ? "x along the top, y down the left"
                                                                 : "x along a line, y from line to line"};
    if (skipped > 0 && !options.spacing.empty()) scan.notes.emplace_back("the first column names the rows");
    return scan;
}

}  // namespace polecut
