#include "points/layout.h"

#include <algorithm>

#include "core/errors.h"
#include "core/spelling.h"

namespace polecut {
namespace {

constexpr std::size_t kSampleSize = 400;
constexpr std::size_t kHeadSize = 2000;

std::vector<std::size_t> numeric_columns(const std::vector<std::string_view>& sample, const Layout& layout) {
    std::vector<std::size_t> numbers;
    std::vector<std::size_t> excused;  // by a NaN or an empty cell
    std::vector<std::size_t> failed;   // NaN itself
    std::size_t records = 0;
    Fields fields;
    const auto is_number = [&](std::string_view field) {
        return read_number(field, layout.dialect).has_value();
    };
    for (const std::string_view line : sample) {
        layout.split(line, fields);
        if (std::ranges::count_if(fields, is_number) < 2) continue;
        ++records;
        numbers.resize(std::max(numbers.size(), fields.size()));
        excused.resize(numbers.size());
        failed.resize(numbers.size());
        for (std::size_t j = 0; j < fields.size(); ++j) {
            if (is_number(fields[j])) ++numbers[j];
            if (is_no_value(fields[j])) ++excused[j];
            if (lower_case(trim(fields[j], "-")) == "nan") ++failed[j];
        }
    }
    std::vector<std::size_t> columns;
    for (std::size_t j = 0; j < numbers.size(); ++j) {
        // Heights that nearly all failed are still the heights. Without them, the points would pass for a
        // drawing.
        const std::size_t measured = numbers[j] + (columns.size() >= 2 ? failed[j] : 0);
        if (10 * measured >= records && 2 * (numbers[j] + excused[j]) >= records) columns.push_back(j);
    }
    return columns;
}

/// A record has a number, or the lack of one, in every numeric column.
bool is_record(const Layout& layout, const Fields& fields) {
    return layout.numbers_in(fields) >= 2 && !are_column_numbers(fields) &&
           std::ranges::all_of(layout.numeric, [&](std::size_t j) {
               return j < fields.size() && (read_number(fields[j], layout.dialect) || is_no_value(fields[j]));
           });
}

void find_records(const Text& text, Layout& layout) {
    Fields fields;
    const auto holds_record = [&](std::size_t index) {
        layout.split(text[index], fields);
        return is_record(layout, fields);
    };
    while (layout.first < text.size() && !holds_record(layout.first)) ++layout.first;
    if (layout.first == text.size()) text.fail(text.next_filled(0), "the lines have no columns in common");
    for (layout.last = text.size() - 1; !holds_record(layout.last);) --layout.last;
    layout.final_value = read_number(fields[layout.numeric[0]], layout.dialect).value_or(0);
    for (std::size_t i = layout.first; i <= layout.last && layout.head.size() < kHeadSize; ++i) {
        if (!holds_record(i)) continue;
        std::vector<double>& record = layout.head.emplace_back();
        for (const std::size_t j : layout.numeric)
            record.push_back(read_number(fields[j], layout.dialect).value_or(0));
    }
}

std::size_t roles_in(const std::vector<Heading>& headings) {
    return std::ranges::count_if(headings,
                                 [](const Heading& one) { return one.role && one.role != Role::index; });
}

/// A sentence or a formula may hold an x or a z, and as many commas as there are columns.
bool is_prose(std::string_view name) {
    constexpr std::ptrdiff_t kMostBlanks = 5;
    return std::ranges::count(trim(name), ' ') > kMostBlanks;
}

/// The line as names for the columns, if there is one for each. It may be a comment, and separated otherwise.
std::vector<Heading> as_headings(std::string_view line, const Layout& layout, std::size_t width) {
    const std::size_t needed = layout.numeric.back() + 1;
    const std::string_view bare = line.substr(std::min(line.find_first_not_of("#/%!; "), line.size()));
    for (const char separator : {layout.dialect.separator, ',', ';', '\t', kBlanks})
        for (const std::string_view candidate : {bare, line}) {
            Fields names = split_fields(candidate, separator);
            while (names.size() > needed && names.back().empty()) names.pop_back();
            const bool exact = names.size() >= needed && names.size() <= width;
            // Where cells are marked, a name may stand over a column that is empty.
            const bool roomy = names.size() > width && separator != kBlanks && candidate == line;
            if ((!exact && !roomy) || std::ranges::any_of(names, is_prose)) continue;
            std::vector<Heading> headings(needed);
            std::transform(names.begin(), names.begin() + static_cast<long>(needed), headings.begin(),
                           Heading::of);
            return headings;
        }
    return {};
}

/// The header is the line above the records that names the most coordinates, or else the nearest that fits.
void find_headings(const Text& text, Layout& layout) {
    Fields fields;
    layout.split(text[layout.first], fields);
    std::vector<Heading> units(layout.numeric.back() + 1);
    double declared = 0;
    for (std::size_t i = layout.first; i-- > 0;) {
        if (declared == 0) declared = declared_unit(text[i]);
        std::vector<Heading> found = as_headings(text[i], layout, fields.size());
        if (found.empty() || layout.numbers_in(split_fields(text[i], layout.dialect.separator)) > 0) continue;
        const auto with_unit = std::ranges::count_if(found, [](const Heading& one) { return one.unit > 0; });
        if (roles_in(found) == 0 && with_unit > 0) units = found;
        if (!layout.headings.empty() && roles_in(found) <= roles_in(layout.headings)) continue;
        layout.headings = found;
        if (roles_in(found) >= 2) layout.header = i;
    }
    layout.headings.resize(units.size());
    // One word of a title that happens to fit the columns, such as "Clark Y aerofoil", names nothing.
    const bool title = layout.dialect.separator == kBlanks && roles_in(layout.headings) == 1;
    for (std::size_t j = 0; j < units.size(); ++j) {
        Heading& heading = layout.headings[j];
        if (title) heading.role.reset();
        if (heading.unit == 0) heading.unit = units[j].unit > 0 ? units[j].unit : declared;
        heading.radians = heading.radians || units[j].radians;
    }
}

bool is_whole(std::string_view field) {
    return !field.empty() && std::ranges::all_of(trim(field, "+-"), is_digit);
}

/// Whether "1,250" might be 1250: every comma stands where a thousands mark would, among large whole numbers.
bool commas_may_group(const std::vector<std::string_view>& sample, const Layout& layout) {
    const Dialect grouping{layout.dialect.separator, '.', true};
    bool large = false;
    Fields fields;
    for (const std::string_view line : sample) {
        layout.split(line, fields);
        for (const std::string_view field : fields) {
            const auto value = read_number(field, layout.dialect);
            if (value && !read_number(field, grouping)) return false;
            large = large || (value && is_whole(field) && *value >= 100);
        }
    }
    return large;
}

/// Whether "1,05,2,50" is 1.05 and 2.5: the fields are all whole, and some begin with a zero.
bool commas_may_be_decimal(const std::vector<std::string_view>& sample, const Layout& layout) {
    bool padded = false;
    Fields fields;
    for (const std::string_view line : sample) {
        layout.split(line, fields);
        if (!is_record(layout, fields)) continue;
        for (const std::size_t j : layout.numeric) {
            if (!is_whole(fields[j])) return false;
            padded = padded || (j > layout.numeric[0] && fields[j].size() > 1 && fields[j][0] == '0');
        }
    }
    return padded && layout.numeric.size() > 3;
}

}  // namespace

void Layout::split(std::string_view line, Fields& fields) const {
    split_fields(without_comment(line, dialect.separator), dialect.separator, fields);
}

std::size_t Layout::numbers_in(const Fields& fields) const {
    return std::ranges::count_if(
        numeric, [&](std::size_t j) { return j < fields.size() && read_number(fields[j], dialect); });
}

std::vector<std::string_view> sample_lines(const Text& text) {
    constexpr std::size_t kMostBytes = 1 << 18;
    std::vector<std::string_view> sample;
    std::size_t bytes = 0;
    const std::size_t stride = 1 + text.size() / kSampleSize;
    for (std::size_t i = 0; i < text.size() && bytes < kMostBytes;
         i += sample.size() < kSampleSize ? 1 : stride) {
        if (std::ranges::none_of(text[i], is_digit)) continue;
        sample.push_back(text[i]);
        bytes += text[i].size();
    }
    return sample;
}

bool are_column_numbers(const Fields& fields) {
    for (std::size_t j = 1; j < fields.size(); ++j)
        if (fields[j] != std::to_string(j - 1)) return false;
    return fields.size() > 2 && fields[0].empty();
}

Layout find_layout(const Text& text) {
    if (text.binary() && text.bytes().starts_with("PK"))
        throw InputError(text.name(), "is a workbook or an archive; save the points as CSV");
    if (text.binary())
        throw InputError(text.name(), "is neither text nor a binary format that polecut reads");
    if (text.next_filled(0) == text.size()) throw InputError(text.name(), "is empty");

    const std::vector<std::string_view> sample = sample_lines(text);
    Layout layout{.dialect = find_dialect(sample)};
    layout.numeric = numeric_columns(sample, layout);
    if (layout.numeric.size() < 2)
        text.fail(text.next_filled(0),
                  "no points here or below; a point is a line of numbers: x y z, or x y");
    find_records(text, layout);
    find_headings(text, layout);

    if (layout.dialect.decimal == ',' && !layout.dialect.grouped && commas_may_group(sample, layout))
        text.fail(layout.first,
                  "the commas may mark decimals or thousands; save the file with decimal points "
                  "and no thousands marks");
    if (layout.dialect.separator == ',' && commas_may_be_decimal(sample, layout))
        text.fail(layout.first,
                  "commas seem to mark both decimals and columns; save the file with semicolons "
                  "between the columns, or with decimal points");
    return layout;
}

}  // namespace polecut
