#include <fmt/core.h>
#include <lzf.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <map>

#include "core/spelling.h"
#include "points/fields.h"
#include "points/formats.h"

namespace polecut {
namespace {

/// One of the values that a cloud file holds for each point.
struct Property {
    std::string name;
    char kind = 'F';        ///< Floating, signed Integer or Unsigned
    std::size_t size = 4;   ///< bytes
    std::size_t count = 1;  ///< values
};

/// What a header says of the points that follow it.
struct Records {
    std::vector<Property> properties;
    std::size_t count = 0;
    std::size_t last_header_line = 0;
    bool big_endian = false;
    bool by_property = false;  ///< all the values of one property come before any of the next
};

/// Where a coordinate is in a record.
struct Place {
    const Property* property = nullptr;
    std::size_t field = 0;
    std::size_t byte = 0;
};

/// The places of x, y and z, and then of the record's end.
std::array<Place, 4> places_of(const Text& text, const Records& records) {
    std::array<Place, 4> places;
    Place& end = places.back();
    for (const Property& property : records.properties) {
        const std::size_t axis = std::string_view("xyz").find(lower_case(property.name));
        if (property.name.size() == 1 && axis < 3) places[axis] = {&property, end.field, end.byte};
        end.field += property.count;
        end.byte += property.count * property.size;
    }
    if (!places[0].property || !places[1].property || !places[2].property)
        text.fail(records.last_header_line, "the header above does not name x, y and z");
    return places;
}

[[noreturn]] void fail_cut_short(const Text& text, const Records& records, std::size_t found) {
    throw InputError(text.name(),
                     fmt::format("the header promises {} points, but {} follow; the file is cut short",
                                 records.count, found));
}

std::size_t read_count(const Text& text, std::size_t index, std::string_view field) {
    constexpr double kLargest = 4e9;
    const auto value = read_number(field);
    if (!value || *value < 0 || *value > kLargest || *value != std::floor(*value))
        text.fail(index, quote(field) + " is not a count");
    return static_cast<std::size_t>(*value);
}

Scan read_text_records(const Text& text, const Records& records) {
    const auto [x, y, z, end] = places_of(text, records);
    Scan scan{.order = Ordering::none};
    Fields fields;
    std::size_t index = records.last_header_line;
    for (std::size_t found = 0; found < records.count; ++found) {
        index = text.next_filled(index + 1);
        if (index == text.size()) fail_cut_short(text, records, found);
        split_fields(text[index], kBlanks, fields);
        if (fields.size() == end.field) {
            const std::array values{read_number(fields[x.field]), read_number(fields[y.field]),
                                    read_number(fields[z.field])};
            if (values[0] && values[1] && values[2]) {
                scan.add({*values[0], *values[1], *values[2]}, index + 1);
                continue;
            }
            if (is_no_value(fields[z.field])) continue;  // a pixel that saw nothing
        }
        scan.damaged.push_back(
            {text.name(), index + 1, "it does not have the numbers that the header names"});
    }
    return scan;
}

double read_binary(std::string_view bytes, const Property& property, bool big_endian) {
    std::uint64_t bits = 0;
    for (std::size_t k = 0; k < property.size; ++k)
        bits = bits << 8 | static_cast<unsigned char>(bytes[big_endian ? k : property.size - 1 - k]);
    if (property.kind == 'F')
        return property.size == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                  : std::bit_cast<double>(bits);
    const std::size_t spare = 64 - 8 * property.size;
    return property.kind == 'U' ? static_cast<double>(bits)
                                : static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
}

Scan read_binary_records(const Text& text, const Records& records, std::string_view data) {
    const std::array<Place, 4> places = places_of(text, records);
    const std::size_t record_size = places.back().byte;
    if (data.size() / record_size < records.count) fail_cut_short(text, records, data.size() / record_size);
    Scan scan{.order = Ordering::none};
    for (std::size_t i = 0; i < records.count; ++i) {
        const auto value = [&](const Place& place) {
            const Property& property = *place.property;
            const std::size_t offset = records.by_property
                                           ? place.byte * records.count + i * property.size * property.count
                                           : i * record_size + place.byte;
            return read_binary(data.substr(offset), property, records.big_endian);
        };
        const Vec3 point{value(places[0]), value(places[1]), value(places[2])};
        if (std::isfinite(point.x + point.y + point.z)) scan.add(point, 0);
    }
    return scan;
}

/// The bytes that follow a line of the header.
std::string_view bytes_after(const Text& text, std::size_t index) {
    std::string_view bytes = text.bytes();
    for (std::size_t i = 0; i <= index; ++i)
        bytes.remove_prefix(std::min(bytes.find('\n'), bytes.size() - 1) + 1);
    return bytes;
}

/// PCD's compressed data: its size, the size when unpacked, and then LZF.
std::string unpacked(const Text& text, std::string_view data) {
    constexpr double kBestRatio = 100;  // LZF spells at most 264 bytes in three
    const auto size_at = [&](std::size_t offset) {
        return read_binary(data.substr(offset), {.kind = 'U'}, false);
    };
    if (data.size() >= 8 && size_at(0) <= static_cast<double>(data.size() - 8) &&
        size_at(4) <= kBestRatio * size_at(0)) {
        std::string plain(static_cast<std::size_t>(size_at(4)), '\0');
        if (!plain.empty() && lzf_decompress(data.data() + 8, static_cast<unsigned>(size_at(0)), plain.data(),
                                             static_cast<unsigned>(plain.size())) == plain.size())
            return plain;
    }
    throw InputError(text.name(), "the compressed points are damaged or cut short");
}

Property ply_property(const Text& text, std::size_t index, const Fields& fields) {
    static const std::map<std::string_view, std::pair<char, std::size_t>> types = {
        {"char", {'I', 1}},  {"int8", {'I', 1}},    {"uchar", {'U', 1}},  {"uint8", {'U', 1}},
        {"short", {'I', 2}}, {"int16", {'I', 2}},   {"ushort", {'U', 2}}, {"uint16", {'U', 2}},
        {"int", {'I', 4}},   {"int32", {'I', 4}},   {"uint", {'U', 4}},   {"uint32", {'U', 4}},
        {"float", {'F', 4}}, {"float32", {'F', 4}}, {"double", {'F', 8}}, {"float64", {'F', 8}}};
    if (fields.size() != 3 || !types.contains(fields[1]))
        text.fail(index, "a vertex's property must be one number, such as \"property float x\"");
    return {std::string(fields[2]), types.at(fields[1]).first, types.at(fields[1]).second};
}

/// The words of a header's line. Unlike a table's fields, a name such as "m" stands by itself.
Fields header_words(std::string_view line) {
    Fields words;
    for (line = trim(line); !line.empty(); line = trim(line.substr(words.back().size())))
        words.push_back(line.substr(0, line.find_first_of(" \t")));
    return words;
}

/// Takes in one of PCD's SIZE, TYPE and COUNT lines, which have an entry for each field.
void describe_pcd_fields(const Text& text, std::size_t index, const Fields& words, Records& records) {
    if (words.size() != records.properties.size() + 1)
        text.fail(index, "expected an entry for each of the FIELDS");
    for (std::size_t k = 0; k < records.properties.size(); ++k) {
        Property& property = records.properties[k];
        if (words[0] == "TYPE") property.kind = words[k + 1].front();
        if (words[0] == "SIZE") property.size = read_count(text, index, words[k + 1]);
        if (words[0] == "COUNT") property.count = read_count(text, index, words[k + 1]);
        if (!std::has_single_bit(property.size) || property.size > 8 || property.count == 0)
            text.fail(index, "a field must have a SIZE of 1, 2, 4 or 8 and a COUNT of at least 1");
    }
}

bool is_point_record(std::string_view line) { return line.starts_with("p ") || line.starts_with("p\t"); }

}  // namespace

bool is_pcd(const Text& text) {
    std::size_t index = text.next_filled(0);
    while (text[index].starts_with('#') || text[index].starts_with("VERSION"))
        index = text.next_filled(index + 1);
    return text[index].starts_with("FIELDS");
}

Scan read_pcd(const Text& text, const ReadOptions& /*options*/) {
    Records records;
    std::size_t width = 0;
    for (std::size_t i = text.next_filled(0); i < text.size(); i = text.next_filled(i + 1)) {
        const Fields words = header_words(text[i]);
        if (words[0] == "FIELDS")
            for (std::size_t k = 1; k < words.size(); ++k)
                records.properties.push_back({std::string(words[k])});
        if (words[0] == "SIZE" || words[0] == "TYPE" || words[0] == "COUNT")
            describe_pcd_fields(text, i, words, records);
        if (words[0] == "WIDTH") width = read_count(text, i, words.back());
        if (words[0] == "HEIGHT") records.count = width * read_count(text, i, words.back());
        if (words[0] == "POINTS") records.count = read_count(text, i, words.back());
        if (words[0] != "DATA") continue;
        records.last_header_line = i;
        records.by_property = words.back() == "binary_compressed";
        if (words.back() == "ascii") return read_text_records(text, records);
        if (words.back() == "binary") return read_binary_records(text, records, bytes_after(text, i));
        if (records.by_property)
            return read_binary_records(text, records, unpacked(text, bytes_after(text, i)));
        text.fail(i, "DATA must be ascii, binary or binary_compressed");
    }
    throw InputError(text.name(), "the PCD header has no DATA line");
}

bool is_ply(const Text& text) { return trim(text[text.next_filled(0)]) == "ply"; }

Scan read_ply(const Text& text, const ReadOptions& /*options*/) {
    Records records;
    std::string_view encoding;
    std::string_view element;
    for (std::size_t i = text.next_filled(0); i < text.size(); i = text.next_filled(i + 1)) {
        const Fields words = header_words(text[i]);
        if (words[0] == "format" && words.size() > 1) encoding = words[1];
        if (words[0] == "element" && words.size() == 3) {
            element = words[1];
            const std::size_t count = read_count(text, i, words[2]);
            if (element == "vertex") records.count = count;
            if (records.count == 0 && count > 0) text.fail(i, "the vertices must be the first element");
        }
        if (words[0] == "property" && element == "vertex")
            records.properties.push_back(ply_property(text, i, words));
        if (words[0] != "end_header") continue;
        records.last_header_line = i;
        records.big_endian = encoding == "binary_big_endian";
        return encoding.starts_with("binary") ? read_binary_records(text, records, bytes_after(text, i))
                                              : read_text_records(text, records);
    }
    throw InputError(text.name(), "the PLY header has no end_header line");
}

bool is_pts(const Text& text) {
    constexpr std::size_t kLinesTried = 20;
    for (std::size_t i = 0; i < kLinesTried; ++i)
        if (is_point_record(text[i]) && read_numbers(text[i].substr(1)).size() == 3) return true;
    return false;
}

Scan read_pts(const Text& text, const ReadOptions& options) {
    Scan scan;
    if (!is_pts(text)) scan = read_table(text, options);
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (!is_point_record(text[i])) continue;
        const std::vector<double> axes = read_numbers(text[i].substr(1));
        if (axes.size() == 3)
            scan.add({axes[0], axes[1], axes[2]}, i + 1);
        else
            scan.damaged.push_back({text.name(), i + 1, quote(text[i]) + " is not p x y z"});
    }
    scan.order = Ordering::none;
    return scan;
}

}  // namespace polecut
