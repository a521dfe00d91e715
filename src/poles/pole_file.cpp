#include "poles/pole_file.h"

#include <fmt/format.h>

#include <string_view>

#include "core/json_reader.h"
#include "core/lengths.h"
#include "core/limits.h"

namespace polecut {
namespace {

constexpr const char* kFormat = "polecut-poles";
constexpr int kVersion = 1;

// Writing. The text is laid out here, a row of poles to a line, so that a large file needs no tree in memory.

template <class Items, class Write>
std::string list(const Items& items, const Write& write, std::string_view separator = ", ") {
    std::string text = "[";
    for (const auto& item : items) text.append(text.size() > 1 ? separator : "").append(write(item));
    return text + "]";
}

/// The shortest text that reads back to the same bits. JSON would read "-0" as the integer 0.
std::string number_text(double value) {
    return value == 0 && std::signbit(value) ? "-0.0" : fmt::to_string(value);
}

std::string point_text(const Vec3& p) { return list(std::array{p.x, p.y, p.z}, number_text); }

std::string parameters_text(const Vec3& p) { return list(std::array{p.x, p.y}, number_text); }

template <class T, class Write>
std::string rows_text(const std::vector<std::span<const T>>& rows, const Write& write) {
    return list(
        rows, [&](std::span<const T> row) { return list(row, write); }, ",\n    ");
}

template <class T, class Write>
std::string grid_text(const Grid<T>& grid, const Write& write) {
    std::vector<std::span<const T>> rows;
    for (std::size_t i = 0; i < grid.rows(); ++i) rows.push_back(grid.row(i));
    return rows_text(rows, write);
}

std::string curve_text(const PoleCurve& curve, std::string (*pole_text)(const Vec3&)) {
    std::string text =
        fmt::format("{{\"degree\": {},\n   \"knots\": {},\n   \"poles\": {}", curve.knots.degree,
                    list(curve.knots.values, number_text), list(curve.poles, pole_text));
    if (!curve.weights.empty()) text += ",\n   \"weights\": " + list(curve.weights, number_text);
    return text + "}";
}

std::string loop_text(const TrimLoop& loop) {
    return list(
        loop, [](const PoleCurve& curve) { return curve_text(curve, parameters_text); }, ",\n  ");
}

std::string surface_text(const PoleSurface& surface) {
    std::string text = fmt::format("{{\"degree\": [{}, {}],\n   \"knots\": [{},\n    {}],\n   \"poles\": {}",
                                   surface.u.degree, surface.v.degree, list(surface.u.values, number_text),
                                   list(surface.v.values, number_text), grid_text(surface.poles, point_text));
    if (surface.rational()) text += ",\n   \"weights\": " + grid_text(surface.weights, number_text);
    if (!surface.trims.empty()) text += ",\n   \"trims\": " + list(surface.trims, loop_text, ",\n  ");
    return text + "}";
}

std::string patch_text(const TrianglePatch& patch) {
    std::vector<std::span<const Vec3>> rows;
    for (int i = 0; i <= patch.degree; ++i) rows.emplace_back(&patch.pole(i, 0), patch.degree + 1 - i);
    return fmt::format("{{\"degree\": {},\n   \"poles\": {}}}", patch.degree, rows_text(rows, point_text));
}

// Reading.

Vec3 read_point(const JsonValue& value) {
    const std::vector<JsonValue> items = value.items(3);
    return {items[0].number(), items[1].number(), items[2].number()};
}

Vec3 read_parameters(const JsonValue& value) {
    const std::vector<JsonValue> items = value.items(2);
    return {items[0].number(), items[1].number(), 0};
}

Knots read_knots(const JsonValue& degree, const JsonValue& values, std::size_t poles) {
    Knots knots{degree.integer(1, kMaxDegree), values.numbers()};
    if (const std::string fault = knots.fault(poles); !fault.empty()) values.fail(fault);
    // Derivatives are divided by the spans, several times over.
    constexpr double kNarrowestSpan = 1e-30;
    const auto too_close = [](double a, double b) { return a < b && b - a < kNarrowestSpan; };
    if (std::ranges::adjacent_find(knots.values, too_close) != knots.values.end())
        values.fail("two knots all but coincide; make them equal, or move them apart");
    return knots;
}

double read_weight(const JsonValue& value) {
    const double weight = value.positive();
    if (std::max(weight, 1 / weight) > limits::kHeaviestWeight)
        value.fail(fmt::format("a weight must be from {:g} to {:g}", 1 / limits::kHeaviestWeight,
                               limits::kHeaviestWeight));
    return weight;
}

template <class T, class Read>
Grid<T> read_grid(const JsonValue& value, std::size_t rows, std::size_t columns, const Read& read) {
    const std::vector<JsonValue> lines = value.items(rows);
    for (const JsonValue& line : lines) (void)line.items(columns);  // before the grid is allocated
    Grid<T> grid(rows, columns);
    for (std::size_t i = 0; i < rows; ++i)
        std::ranges::transform(lines[i].items(), grid.row(i).begin(), read);
    return grid;
}

PoleCurve read_curve(const JsonValue& value, Vec3 (*read_pole)(const JsonValue&)) {
    value.allow_keys({"degree", "knots", "poles", "weights"});
    PoleCurve curve;
    for (const JsonValue& pole : value.at("poles").items()) curve.poles.push_back(read_pole(pole));
    curve.knots = read_knots(value.at("degree"), value.at("knots"), curve.poles.size());
    if (const auto weights = value.find("weights"))
        for (const JsonValue& weight : weights->items(curve.poles.size()))
            curve.weights.push_back(read_weight(weight));
    return curve;
}

TrimLoop read_loop(const JsonValue& value) {
    TrimLoop loop;
    for (const JsonValue& curve : value.items()) loop.push_back(read_curve(curve, read_parameters));
    if (loop.empty()) value.fail("a loop needs at least one curve");
    return loop;
}

PoleSurface read_surface(const JsonValue& value) {
    value.allow_keys({"degree", "knots", "poles", "weights", "trims"});
    const std::vector<JsonValue> degrees = value.at("degree").items(2);
    const std::vector<JsonValue> knots = value.at("knots").items(2);
    const std::vector<JsonValue> rows = value.at("poles").items();
    const std::size_t columns = rows.empty() ? 0 : rows.front().items().size();
    PoleSurface surface;
    surface.poles = read_grid<Vec3>(value.at("poles"), rows.size(), columns, read_point);
    surface.u = read_knots(degrees[0], knots[0], rows.size());
    surface.v = read_knots(degrees[1], knots[1], columns);
    if (const auto weights = value.find("weights"))
        surface.weights = read_grid<double>(*weights, rows.size(), columns, read_weight);
    if (const auto trims = value.find("trims"))
        for (const JsonValue& loop : trims->items()) surface.trims.push_back(read_loop(loop));
    return surface;
}

Triangle read_triangle(const JsonValue& value) {
    const std::vector<JsonValue> corners = value.items(3);
    return {read_point(corners[0]), read_point(corners[1]), read_point(corners[2])};
}

TrianglePatch read_patch(const JsonValue& value) {
    value.allow_keys({"degree", "poles"});
    TrianglePatch patch{value.at("degree").integer(1, kMaxDegree)};
    std::size_t length = patch.degree + 1;
    for (const JsonValue& row : value.at("poles").items(length))
        for (const JsonValue& pole : row.items(length--)) patch.poles.push_back(read_point(pole));
    return patch;
}

}  // namespace

std::string pole_file_text(const Model& model) {
    std::string text = fmt::format(R"({{"format": "{}", "version": {}, "units": "mm")", kFormat, kVersion);
    const auto append = [&](std::string_view key, const auto& items, const auto& write) {
        text.append(fmt::format(",\n \"{}\": ", key)).append(list(items, write, ",\n  "));
    };
    append("curves", model.curves, [](const PoleCurve& curve) { return curve_text(curve, point_text); });
    append("surfaces", model.surfaces, surface_text);
    if (!model.triangles.empty())
        append("triangles", model.triangles,
               [](const Triangle& corners) { return list(corners, point_text); });
    if (!model.patches.empty()) append("patches", model.patches, patch_text);
    return text.append("}\n");
}

bool is_pole_file(const File& file) {
    // After a comment or in wide characters, it must not pass for a table of numbers.
    constexpr std::size_t kBeginning = 2048;
    std::string beginning = file.bytes.substr(0, kBeginning);
    std::erase(beginning, '\0');
    if (beginning.find(fmt::format("\"{}\"", kFormat)) != std::string::npos) return true;
    const std::size_t first = file.bytes.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
    // The title of a binary STL file may begin with a brace too, but a zero byte follows within its header.
    constexpr std::size_t kBinaryHeaderSize = 84;
    return first != std::string::npos && file.bytes[first] == '{' &&
           file.bytes.find('\0') >= kBinaryHeaderSize;
}

Model read_pole_file(const File& file) {
    const JsonValue root = JsonValue::open(file, kFormat, kVersion);
    root.allow_keys({"format", "version", "units", "curves", "surfaces", "triangles", "patches"});
    const auto each = [&](const std::string& key) {
        return root.find(key) ? root.at(key).items() : std::vector<JsonValue>{};
    };
    Model model;
    for (const JsonValue& curve : each("curves")) model.curves.push_back(read_curve(curve, read_point));
    for (const JsonValue& surface : each("surfaces")) model.surfaces.push_back(read_surface(surface));
    for (const JsonValue& triangle : each("triangles")) model.triangles.push_back(read_triangle(triangle));
    for (const JsonValue& patch : each("patches")) model.patches.push_back(read_patch(patch));
    if (model == Model{}) root.fail("the file holds no curve and no surface");
    if (root.at("units").one_of({"mm", "in"}) == "in")
        model.transform([&](const Vec3& pole) {
            if (kMillimetresPerInch * norm(pole) > limits::kLargestNumber)
                root.fail("a pole is absurdly far away");
            return kMillimetresPerInch * pole;
        });
    return model;
}

}  // namespace polecut
