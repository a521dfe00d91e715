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
    // A name in UTF-8 has more bytes than columns; only the start and global sections hold free text.
    if (record.size() > kRecordSize && record[record.size() - kFieldSize] == 'S')
        record.erase(0, record.size() - kRecordSize);
    return record;
}

}  // namespace

std::string checked_iges_records(std::string_view text) {
    const bool has_lines = text.find_first_of("\r\n") < 2 * kRecordSize;
    std::string records;
    std::array<double, kSections.size()> counts{};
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
        records.append(record).push_back('\n');
    }
    // The closing record counts the others; only the directory and the parameters hold the shape.
    for (const std::size_t section : {kSections.find('D'), kSections.find('P')})
        if (field_number(std::string_view(record).substr(section * kFieldSize, kFieldSize)) > counts[section])
            fail(line, fmt::format("records of section {} are missing", kSections[section]));
    return records;
}

}  // namespace polecut
