#include "polecut-cad/iges_records.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/errors.h"
#include "core/lengths.h"

namespace polecut {
namespace {

// A record is 72 columns of data, the letter of its section and its number within that section.
constexpr std::size_t kRecordSize = 80;
constexpr std::size_t kDataSize = 72;
constexpr std::size_t kFieldSize = 8;
constexpr std::string_view kSections = "SGDPT";
constexpr std::string_view kBlanks = " \t\r\n\x1A";

/// The records of each section.
using Counts = std::array<double, kSections.size()>;

/// The number in a field such as "P   6521"; -1 if there is none.
double field_number(std::string_view field) {
    field.remove_prefix(std::min(field.find_first_not_of(' ', 1), field.size()));
    return parse_number(field.substr(0, field.find(' '))).value_or(-1);
}

[[noreturn]] void fail(std::size_t line, const std::string& cause) {
    throw InputError(
        fmt::format("the IGES file is damaged at line {}: {}; copy or export it again", line, cause));
}

/// Takes the next record off `text`, which may also have no line ends at all.
std::string next_record(std::string_view& text, bool has_lines) {
    const std::size_t length = std::min(has_lines ? text.find_first_of("\r\n") : kRecordSize, text.size());
    std::string record(text.substr(0, length));
    record.erase(record.find_last_not_of(kBlanks) + 1);
    text.remove_prefix(std::min(text.find_first_not_of("\r\n", length), text.size()));
    // The start section is free text, which in UTF-8 may have more bytes than columns.
    if (record.size() > kRecordSize && record[record.size() - kFieldSize] == 'S')
        record.erase(0, record.size() - kRecordSize);
    return record;
}

/// Checks the numbers in the parameter section, of which OpenCASCADE would take the readable beginning.
class NumberCheck {
public:
    explicit NumberCheck(double entity = 0) : entity_(entity) {}

    void read(std::string_view record, std::size_t line) {
        constexpr std::size_t kParametersSize = 64;
        if (const double entity = field_number(record.substr(kParametersSize, kFieldSize)); entity != entity_)
            *this = NumberCheck(entity);
        for (const char letter : record.substr(0, kParametersSize)) {
            // A string such as 3Hlid may hold anything, and so may a comment after the semicolon.
            finished_ = finished_ || letter == 'H';
            if (finished_) return;
            if (letter == ',' || letter == ';')
                end_number(line);
            else if (letter != ' ')
                number_ += letter == 'D' || letter == 'd' ? 'E' : letter;
            finished_ = letter == ';';
        }
    }

private:
    void end_number(std::size_t line) {
        if (!number_.empty() && !parse_number(number_)) fail(line, "a parameter is not a number");
        number_.clear();
    }

    double entity_;
    std::string number_;
    bool finished_ = false;
};

/// The closing record counts the others; only the directory and the parameters hold the shape.
void require_all(std::string_view closing, const Counts& counts, std::size_t line) {
    for (const std::size_t section : {kSections.find('D'), kSections.find('P')})
        if (field_number(closing.substr(section * kFieldSize, kFieldSize)) > counts[section])
            fail(line, fmt::format("records of section {} are missing", kSections[section]));
}

}  // namespace

std::string checked_iges_records(std::string_view text) {
    const bool has_lines = text.find_first_of("\r\n") < 2 * kRecordSize;
    std::string records;
    Counts counts{};
    NumberCheck numbers;
    std::string record;
    std::size_t line = 0;
    for (std::size_t section = 0; counts.back() == 0;) {
        record = next_record(text, has_lines);
        ++line;
        if (text.empty() && (record.size() <= kDataSize || record[kDataSize] != 'T'))
            throw InputError(
                fmt::format("the IGES file is cut short: it ends at line {}, before its closing "
                            "record; copy or export it again",
                            line));
        if (record.empty()) continue;
        if (record.size() <= kDataSize) fail(line, "the record is too short");
        section = kSections.find(record[kDataSize], section);
        if (section == std::string_view::npos) fail(line, "column 73 does not name the section");
        const double number = field_number(std::string_view(record).substr(kDataSize, kFieldSize));
        if (number != ++counts[section] && kSections[section] != 'T')
            fail(line, fmt::format("record {}{} should be here", kSections[section], counts[section]));
        record.resize(kRecordSize, ' ');
        if (kSections[section] == 'P') numbers.read(record, line);
        records.append(record).push_back('\n');
    }
    require_all(record, counts, line);
    return records;
}

}  // namespace polecut
