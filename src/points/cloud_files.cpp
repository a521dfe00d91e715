#include <fmt/core.h>
#include <lzf.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/limits.h"
#include "core/spelling.h"
#include "points/fields.h"
#include "points/formats.h"

namespace polecut {
namespace {

/// One of the values that a cloud file holds for each point.
struct Property {
    std::string name;
    NumberType type;
    std::size_t count = 1;  ///< values
};

/// What a header says of the points that follow it.
struct Records {
    std::vector<Property> properties;
    std::size_t count = 0;
    std::size_t last_header_line = 0;
    bool big_endian = false;
    bool by_property = false;  ///< all the values of one property come before any of the next
    bool end_the_file = true;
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
        if (!property.type.exists() || property.count == 0)
            text.fail(records.last_header_line, "the header above gives " + quote(property.name) +
                                                    " an impossible SIZE, TYPE or COUNT");
        const std::size_t axis = std::string_view("xyz").find(lower_case(property.name));
        if (property.name.size() == 1 && axis < 3) places[axis] = {&property, end.field, end.byte};
        end.field += property.count;
        end.byte += property.count * property.type.size;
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

Scan read_text_records(const Text& text, const Records& records) {
    const auto [x, y, z, end] = places_of(text, records);
    const std::size_t lines = text.size() - records.last_header_line - 1;
    if (lines < records.count) fail_cut_short(text, records, lines);
    limits::kPoints.require(records.count, text.name());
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
    if (index = text.next_filled(index + 1); records.end_the_file && !read_numbers(text[index]).empty())
        text.fail(index, fmt::format("the header promises {} points, but more follow; mend its count",
                                     records.count));
    return scan;
}

Scan read_binary_records(const Text& text, const Records& records, std::string_view data) {
    const std::array<Place, 4> places = places_of(text, records);
    const std::size_t record_size = places.back().byte;
    if (data.size() / record_size < records.count) fail_cut_short(text, records, data.size() / record_size);
    limits::kPoints.require(records.count, text.name());
    Scan scan{.order = Ordering::none};
    for (std::size_t i = 0; i < records.count; ++i) {
        const auto value = [&](const Place& place) {
            const Property& property = *place.property;
            const std::size_t offset =
                records.by_property ? place.byte * records.count + i * property.type.size * property.count
                                    : i * record_size + place.byte;
            return property.type.read(data.substr(offset), records.big_endian);
        };
        const Vec3 point{value(places[0]), value(places[1]), value(places[2])};
        if (std::isfinite(point.x + point.y + point.z)) scan.add(point, 0);
    }
    return scan;
}

/// PCD's compressed data: its size, the size when unpacked, and then LZF.
std::string unpacked(const Text& text, std::string_view data) {
    constexpr double kBestRatio = 100;  // LZF spells at most 264 bytes in three
    const auto size_at = [&](std::size_t offset) { return NumberType{'U'}.read(data.substr(offset), false); };
    if (data.size() >= 8 && size_at(0) <= static_cast<double>(data.size() - 8) &&
        size_at(4) <= kBestRatio * size_at(0)) {
        std::string plain(static_cast<std::size_t>(size_at(4)), '\0');
        if (!plain.empty() && lzf_decompress(data.data() + 8, static_cast<unsigned>(size_at(0)), plain.data(),
                                             static_cast<unsigned>(plain.size())) == plain.size())
            return plain;
    }
    throw InputError(text.name(), "the compressed points are damaged or cut short");
}

/// Takes in one of PCD's SIZE, TYPE and COUNT lines, which have an entry for each field.
void describe_pcd_fields(const Text& text, std::size_t index, const Fields& words, Records& records) {
    if (words.size() != records.properties.size() + 1)
        text.fail(index, "expected an entry for each of the FIELDS");
    for (std::size_t k = 0; k < records.properties.size(); ++k) {
        Property& property = records.properties[k];
        if (words[0] == "TYPE") property.type.kind = words[k + 1].front();
        if (words[0] == "SIZE") property.type.size = read_count(text, index, words[k + 1]);
        if (words[0] == "COUNT") property.count = read_count(text, index, words[k + 1]);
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
        if (words.back() == "binary") return read_binary_records(text, records, text.bytes_after(i));
        if (records.by_property)
            return read_binary_records(text, records, unpacked(text, text.bytes_after(i)));
        text.fail(i, "DATA must be ascii, binary or binary_compressed");
    }
    throw InputError(text.name(), "the PCD header has no DATA line");
}

Scan read_ply(const Text& text, const ReadOptions& /*options*/) {
    const PlyHeader header = read_ply_header(text);
    if (header.elements.empty() || header.elements[0].name != "vertex")
        text.fail(header.last_line, "the header above must name some vertices as its first element");
    Records records{.count = header.elements[0].count,
                    .last_header_line = header.last_line,
                    .big_endian = header.big_endian,
                    .end_the_file = header.elements.size() == 1};
    for (const PlyHeader::Property& property : header.elements[0].properties) {
        if (property.length_type)
            text.fail(header.last_line, "a vertex's property must be one number, not a list");
        records.properties.push_back({property.name, property.type});
    }
    return header.binary ? read_binary_records(text, records, text.bytes_after(header.last_line))
                         : read_text_records(text, records);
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
