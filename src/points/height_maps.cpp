#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <pugixml.hpp>

#include "core/limits.h"
#include "core/spelling.h"
#include "points/fields.h"
#include "points/formats.h"

namespace polecut {
namespace {

bool is_count(double value) {
    return value >= 2 && value <= limits::kPoints.most && value == std::floor(value);
}

std::vector<double> places_between(double low, double high, std::size_t count) {
    return even_places(low, (high - low) / static_cast<double>(std::max<std::size_t>(count, 2) - 1), count);
}

/// Programs that write numbers as their user's locale has them may mix both decimal marks in one file.
std::optional<double> read_local_number(std::string_view field) {
    const auto number = read_number(trim(field, " \t\n"));
    return number ? number : read_number(trim(field, " \t\n"), {.decimal = ','});
}

/// kNoHeight for an unprobed node, and nothing at all if the line has anything else that is no number.
std::vector<double> candle_numbers(std::string_view line) {
    std::vector<double> numbers;
    for (const std::string_view field : split_fields(trim(line, " \t;"), ';')) {
        const auto number = read_local_number(field);
        if (!number && !is_no_value(field)) return {};
        numbers.push_back(number.value_or(kNoHeight));
    }
    return numbers;
}

bool has_candle_signature(const Text& text) { return begins_with(text[text.next_filled(0)], "candle map"); }

/// The text as one string for the XML parser, and the way back from an offset in it to a line.
class XmlSource {
public:
    explicit XmlSource(const Text& text) {
        for (std::size_t i = 0; i < text.size(); ++i) {
            starts_.push_back(std::ssize(joined_));
            joined_.append(text[i]) += '\n';
        }
    }
    [[nodiscard]] const std::string& joined() const { return joined_; }
    [[nodiscard]] std::size_t index_at(std::ptrdiff_t offset) const {
        return std::max<std::ptrdiff_t>(std::ranges::upper_bound(starts_, offset) - starts_.begin(), 1) - 1;
    }

private:
    std::string joined_;
    std::vector<std::ptrdiff_t> starts_;
};

/// Stops at the first node that is nested too deeply.
struct DepthWatch : pugi::xml_tree_walker {
    bool for_each(pugi::xml_node& /*node*/) override {
        return static_cast<std::size_t>(depth()) < limits::kNesting.most;
    }
};

/// The `key value` lines at the top of an ESRI grid.
class EsriHeader {
public:
    explicit EsriHeader(const Text& text) : text_(text), end_(text.next_filled(0)) {
        for (; end_ < text.size(); end_ = text.next_filled(end_ + 1)) {
            const Fields fields = split_fields(text[end_]);
            if (fields.size() != 2 || !is_letter(fields[0].front()) || is_no_value(fields[0])) break;
            const auto value = read_local_number(fields[1]);
            if (!value && !is_no_value(fields[1])) text.fail(end_, quote(fields[1]) + " is not a number");
            if (value) values_[lower_case(fields[0])] = *value;
        }
    }

    [[nodiscard]] std::size_t end() const { return end_; }
    [[nodiscard]] std::optional<double> find(const std::string& key) const {
        return values_.contains(key) ? std::optional(values_.at(key)) : std::nullopt;
    }
    [[nodiscard]] double at(const std::string& key) const {
        if (!values_.contains(key)) text_.fail(end_, "the header above has no " + key);
        return values_.at(key);
    }
    [[nodiscard]] double cell_size(const std::string& axis) const {
        return find("d" + axis) ? at("d" + axis) : at("cellsize");
    }
    /// The centre of the lower left cell, to which its height belongs.
    [[nodiscard]] double start(const std::string& axis) const {
        return find(axis + "llcenter") ? at(axis + "llcenter") : at(axis + "llcorner") + cell_size(axis) / 2;
    }

private:
    const Text& text_;
    std::size_t end_;
    std::map<std::string, double> values_;
};

}  // namespace

bool is_candle(const Text& text) {
    if (has_candle_signature(text)) return true;
    const std::size_t top = text.next_filled(0);
    const std::vector<double> counts = candle_numbers(text[top + 1]);
    const std::size_t settings = candle_numbers(text[top + 2]).size();
    return candle_numbers(text[top]).size() == 4 && (counts.size() == 4 || counts.size() == 5) &&
           (settings == 2 || settings == 3) && is_count(counts[0]) && is_count(counts[1]) &&
           static_cast<double>(candle_numbers(text[top + 3]).size()) == counts[0];
}

Scan read_candle(const Text& text, const ReadOptions& /*options*/) {
    // The header: [signature] x;y;width;height [originX;originY] nx;ny;... and a line on interpolation.
    const std::size_t top = text.next_filled(0) + (has_candle_signature(text) ? 1 : 0);
    const std::size_t count_line = top + (candle_numbers(text[top + 1]).size() == 2 ? 2 : 1);
    const std::vector<double> border = candle_numbers(text[top]);
    const std::vector<double> counts = candle_numbers(text[count_line]);
    if (border.size() != 4) text.fail(top, "expected x;y;width;height");
    if (counts.size() < 2 || !is_count(counts[0]) || !is_count(counts[1]))
        text.fail(count_line, "expected the numbers of columns and rows, each at least 2");

    Heights heights;
    std::size_t rows = 0;
    const auto columns = static_cast<std::size_t>(counts[0]);
    for (std::size_t i = text.next_filled(count_line + 2); i < text.size();
         i = text.next_filled(i + 1), ++rows) {
        const std::vector<double> row = candle_numbers(text[i]);
        if (row.size() != columns)
            text.fail(i, fmt::format("expected {} heights between semicolons", columns));
        heights.z.insert(heights.z.end(), row.begin(), row.end());
        heights.lines.resize(heights.z.size(), i + 1);
    }
    const auto promised = static_cast<std::size_t>(counts[1]);
    if (rows < promised)
        text.fail(count_line,
                  fmt::format("{} rows are promised, but {} follow; the file is cut short", promised, rows));
    heights.x = places_between(border[0], border[0] + border[2], columns);
    heights.y = places_between(border[1], border[1] + border[3], rows);
    Scan scan = grid_scan(heights, text.name());
    if (rows > promised)
        scan.warnings.push_back(
            fmt::format("{}:{}: the header says {} rows, but {} follow; they are spread over "
                        "the map's height",
                        text.name(), count_line + 1, promised, rows));
    return scan;
}

bool is_xml_heightmap(const Text& text) {
    const std::string_view first = trim(text[text.next_filled(0)]);
    return first.starts_with("<?xml") || first.starts_with("<heightmap") || first.starts_with("<!--");
}

Scan read_xml_heightmap(const Text& text, const ReadOptions& /*options*/) {
    const XmlSource source(text);
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(source.joined().data(), source.joined().size(),
                                                               pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) text.fail(source.index_at(parsed.offset), "broken XML: " + lower_case(parsed.description()));
    if (DepthWatch watch; !document.traverse(watch))
        throw InputError(text.name(), limits::kNesting.complaint());
    const pugi::xml_node map = document.child("heightmap");
    if (!map) throw InputError(text.name(), "is XML, but not a <heightmap> of OpenCNCPilot or GRBL-Plotter");
    const auto index_of = [&](const pugi::xml_node& node) { return source.index_at(node.offset_debug()); };
    const auto attribute = [&](const pugi::xml_node& node, const char* name) {
        const auto value = read_local_number(node.attribute(name).value());
        if (!value) text.fail(index_of(node), fmt::format("<{}> needs a number for {}", node.name(), name));
        return *value;
    };

    // Unprobed nodes are left out, so the size can exceed the file's; but not beyond all reason.
    const Vec2 size{attribute(map, "SizeX"), attribute(map, "SizeY")};
    if (!is_count(size.x) || !is_count(size.y) ||
        size.x * size.y > 100 * static_cast<double>(text.bytes().size()))
        text.fail(index_of(map),
                  fmt::format("a map of {} by {} nodes cannot be in this file", size.x, size.y));
    limits::kPoints.require(static_cast<std::size_t>(size.x * size.y), text.name());
    Heights heights{
        places_between(attribute(map, "MinX"), attribute(map, "MaxX"), static_cast<std::size_t>(size.x)),
        places_between(attribute(map, "MinY"), attribute(map, "MaxY"), static_cast<std::size_t>(size.y))};
    heights.z.resize(heights.x.size() * heights.y.size(), kNoHeight);
    heights.lines.resize(heights.z.size());
    for (const pugi::xml_node& point : map.children("point")) {
        const Vec2 node{attribute(point, "X"), attribute(point, "Y")};
        const auto within = [](double at, double count) {
            return at >= 0 && at < count && at == std::floor(at);
        };
        if (!within(node.x, size.x) || !within(node.y, size.y))
            text.fail(index_of(point), fmt::format("the map has no node X={} Y={}", node.x, node.y));
        const auto place = static_cast<std::size_t>(node.y * size.x + node.x);
        if (heights.lines[place] != 0)
            text.fail(index_of(point),
                      fmt::format("this node was given already, on line {}", heights.lines[place]));
        const auto z = read_local_number(point.child_value());
        if (!z && !is_no_value(point.child_value()))
            text.fail(index_of(point), quote(point.child_value()) + " is not a height");
        heights.z[place] = z.value_or(kNoHeight);
        heights.lines[place] = index_of(point) + 1;
    }
    return grid_scan(heights, text.name());
}

bool is_esri(const Text& text) {
    const std::string_view first = text[text.next_filled(0)];
    return begins_with(first, "ncols") || begins_with(first, "nrows");
}

Scan read_esri(const Text& text, const ReadOptions& /*options*/) {
    const EsriHeader header(text);
    const double columns = header.at("ncols");
    const double rows = header.at("nrows");
    if (is_count(columns) && is_count(rows))
        limits::kPoints.require(static_cast<std::size_t>(columns * rows), text.name());
    const double no_data = header.find("nodata_value").value_or(-9999);
    Heights heights;
    Fields fields;
    for (std::size_t i = header.end(); i < text.size(); ++i) {
        split_fields(text[i], kBlanks, fields);
        for (const std::string_view field : fields) {
            const auto z = read_local_number(field);
            if (!z && !is_no_value(field)) text.fail(i, quote(field) + " is not a height");
            heights.z.push_back(z && z != no_data ? *z : kNoHeight);
        }
        heights.lines.resize(heights.z.size(), i + 1);
    }
    if (!is_count(columns) || !is_count(rows) || columns * rows != static_cast<double>(heights.z.size()))
        text.fail(text.next_filled(0),
                  fmt::format("the header promises {} rows of {} heights, but {} heights follow", rows,
                              columns, heights.z.size()));
    const double step = header.cell_size("y");
    heights.x = even_places(header.start("x"), header.cell_size("x"), static_cast<std::size_t>(columns));
    heights.y = even_places(header.start("y") + (rows - 1) * step, -step, static_cast<std::size_t>(rows));
    return grid_scan(heights, text.name());
}

}  // namespace polecut
