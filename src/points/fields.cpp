#include "points/fields.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>

#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {
namespace {

constexpr std::string_view kWrapping = " \t\"'()[]{}";

bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }

std::string_view unwrapped(std::string_view field) {
    if (!field.empty() && is_digit(field.back()) && (is_digit(field.front()) || field.front() == '-'))
        return field;
    // A point may stand in brackets, but brackets round one number are an accountant's minus, or a label.
    const std::string_view bare = trim(field, " \t\"");
    if (bare.starts_with('(') && bare.ends_with(')') && is_digit(bare[1])) return bare;
    return trim(field, kWrapping);
}

/// The length of the first field: up to the separator, unless that stands inside quotes.
std::size_t field_length(std::string_view line, char separator) {
    std::size_t length = 0;
    while (length < line.size() && line[length] == ' ' && separator != kBlanks) ++length;
    if (length < line.size() && line[length] == '"') {
        std::size_t closing = line.find('"', length + 1);
        while (closing < line.size() - 1 && line[closing + 1] == '"') closing = line.find('"', closing + 2);
        if (closing != std::string_view::npos) length = closing;
    }
    const auto parts = [&](char letter) {
        return separator == kBlanks ? is_blank(letter) : letter == separator;
    };
    while (length < line.size() && !parts(line[length])) ++length;
    return length;
}

bool is_unit(std::string_view field) {
    if (field.empty() || is_digit(field.back())) return false;
    return unit_length(field) || field == "deg" || field == "rad" || field == "°";
}

void split_at_blanks(std::string_view line, Fields& fields) {
    for (line = trim(line); !line.empty(); line = trim(line)) {
        const std::size_t length = field_length(line, kBlanks);
        const std::string_view field = unwrapped(line.substr(0, length));
        if (!fields.empty() && is_unit(field) && !is_unit(fields.back()))
            fields.back() = {fields.back().data(), field.data() + field.size()};
        else if (!field.empty())
            fields.push_back(field);
        line.remove_prefix(length);
    }
}

/// What a spreadsheet writes for a failed formula looks like a comment.
bool is_cell_error(std::string_view text) {
    static constexpr auto kErrors =
        std::to_array<std::string_view>({"#N/A", "#DIV/0", "#VALUE!", "#REF!", "#NUM!", "#NAME?"});
    return std::ranges::any_of(kErrors, [&](auto error) { return text.starts_with(error); });
}

/// The whole part of a number without its thousands marks, which must stand three digits apart.
std::string ungrouped(std::string_view number, char decimal) {
    const std::string marks = {decimal == '.' ? ',' : '.', '\'', ' '};
    const std::size_t first = number.find_first_not_of("+-");
    std::string result(number);
    std::size_t end = std::min(result.find(decimal), result.size());
    while (end > 4 && marks.find(result[end - 4]) != std::string::npos && number[first] != '0') {
        end -= 4;
        result.erase(end, 1);
    }
    return end <= first + 3 ? result : std::string(number);
}

std::optional<double> read_spelt_number(std::string_view field, const Dialect& dialect) {
    if (field.empty() || field.back() == ',') return std::nullopt;
    std::string number = dialect.grouped ? ungrouped(field, dialect.decimal) : std::string(field);
    for (char& letter : number) {
        if (letter == '.' && dialect.decimal != '.') return std::nullopt;
        if (letter == dialect.decimal) letter = '.';
        if (letter == 'D' || letter == 'd') letter = 'e';
    }
    return parse_number(number);
}

/// The digits that it reads as numbers count for a dialect, and lines of equal width; other words count
/// against.
long merit(std::span<const std::string_view> lines, const Dialect& dialect) {
    long total = 0;
    std::map<std::size_t, long> widths;
    Fields fields;
    for (const std::string_view line : lines) {
        split_fields(without_comment(line, dialect.separator), dialect.separator, fields);
        long numbers = 0;
        long digits = 0;
        long words = 0;
        for (const std::string_view field : fields) {
            if (read_number(field, dialect)) {
                ++numbers;
                digits += std::ranges::count_if(field, is_digit);
            } else if (!is_no_value(field)) {
                ++words;
            }
        }
        if (numbers < 2) continue;
        total += std::max(4 * digits - 2 * words, 1L);
        ++widths[fields.size()];
    }
    long commonest = 0;
    for (const auto& [width, count] : widths) commonest = std::max(commonest, count);
    return total + commonest + (dialect.separator == '\t' && total > 0 ? 1 : 0);  // a cell may hold a blank
}

}  // namespace

std::string Dialect::description() const {
    static const std::map<char, std::string> names = {
        {kBlanks, "blanks"}, {'\t', "tabs"}, {',', "commas"}, {';', "semicolons"}, {'|', "bars"}};
    return "separated by " + names.at(separator) + (decimal == ',' ? ", with decimal commas" : "") +
           (grouped ? ", with marked thousands" : "");
}

Dialect find_dialect(std::span<const std::string_view> lines) {
    Dialect best;
    long best_merit = 0;
    const auto occurs = [&](char sign) {
        return std::ranges::any_of(lines,
                                   [&](auto line) { return line.find(sign) != std::string_view::npos; });
    };
    // Of dialects that read as much, the plainest comes first and wins.
    for (const bool grouped : {false, true})
        for (const char decimal : {'.', ','})
            for (const char separator : {'\t', ';', ',', '|', kBlanks}) {
                if ((separator != kBlanks && !occurs(separator)) || (decimal == ',' && !occurs(',')))
                    continue;
                const Dialect dialect{separator, decimal, grouped};
                const long found = merit(lines, dialect);
                if (found <= best_merit) continue;
                best = dialect;
                best_merit = found;
            }
    return best;
}

std::string_view without_comment(std::string_view line, char separator) {
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char letter = line[i];
        const bool opens = letter == '#' || letter == '!' || letter == '%' ||
                           (letter == ';' && separator != ';') ||
                           (letter == '/' && line.substr(i).starts_with("//"));
        if (!opens || is_cell_error(line.substr(i))) continue;
        if (i == 0 || is_blank(line[i - 1]) ||
            (letter == ';' && separator == kBlanks && i + 1 == line.size()))
            return line.substr(0, i);
    }
    return line;
}

void split_fields(std::string_view line, char separator, Fields& fields) {
    fields.clear();
    // A spreadsheet that took the whole line for one cell saves it in quotes.
    if (line.starts_with('"') && line.find('"', 1) == line.size() - 1) line = trim(line, "\"");
    if (separator == kBlanks) return split_at_blanks(line, fields);
    while (true) {
        const std::size_t length = field_length(line, separator);
        fields.push_back(unwrapped(line.substr(0, length)));
        if (length == line.size()) return;
        line.remove_prefix(length + 1);
    }
}

Fields split_fields(std::string_view line, char separator) {
    Fields fields;
    split_fields(line, separator, fields);
    return fields;
}

Fields header_words(std::string_view line) {
    Fields words;
    for (line = trim(line); !line.empty(); line = trim(line.substr(words.back().size())))
        words.push_back(line.substr(0, line.find_first_of(" \t")));
    return words;
}

std::size_t read_count(const Text& text, std::size_t index, std::string_view word) {
    const auto value = parse_number(word);
    if (!value || *value < 0 || *value > UINT32_MAX || *value != std::floor(*value))
        text.fail(index, quote(word) + " is not a count");
    return static_cast<std::size_t>(*value);
}

std::optional<Quantity> read_quantity(std::string_view field, const Dialect& dialect) {
    if (dialect.decimal == '.')
        if (const auto plain = parse_number(field)) return Quantity{*plain};
    const std::size_t digits = field.find_last_of("0123456789.") + 1;
    const std::string_view suffix = trim(field.substr(digits));
    if (digits == 0 || !(suffix.empty() || (is_unit(suffix) && suffix != "rad"))) return std::nullopt;
    const auto value = read_spelt_number(field.substr(0, digits), dialect);
    if (!value) return std::nullopt;
    return Quantity{*value, suffix.empty() ? 0 : unit_length(suffix).value_or(0)};
}

std::optional<double> read_number(std::string_view field, const Dialect& dialect) {
    const auto quantity = read_quantity(field, dialect);
    return quantity ? std::optional(quantity->value) : std::nullopt;
}

std::vector<double> read_numbers(std::string_view line, const Dialect& dialect) {
    Fields fields = split_fields(without_comment(line, dialect.separator), dialect.separator);
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    std::vector<double> numbers;
    for (const std::string_view field : fields) {
        const auto number = read_number(field, dialect);
        if (!number) return {};
        numbers.push_back(*number);
    }
    return numbers;
}

bool is_no_value(std::string_view field) {
    static constexpr auto kSpellings =
        std::to_array<std::string_view>({"", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-"});
    return std::ranges::find(kSpellings, lower_case(field)) != kSpellings.end();
}

}  // namespace polecut
