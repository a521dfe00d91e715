#include "machine/profile_sections.h"

#include <algorithm>
#include <functional>

#include "core/spelling.h"

namespace polecut {
namespace {

using Names = std::vector<std::string>;
using Read = std::function<void(const JsonValue&)>;

struct Key {
    std::string name;
    Read read;
};

/// Reads an object in which every key may be left out, and no other is allowed.
Read object(const std::vector<Key>& keys) {
    return [keys](const JsonValue& value) {
        Names names;
        for (const Key& key : keys) names.push_back(key.name);
        value.allow_keys(names);
        for (const Key& key : keys)
            if (const auto found = value.find(key.name)) key.read(*found);
    };
}

std::size_t index_among(const JsonValue& value, const Names& names) {
    return std::ranges::find(names, value.one_of(names)) - names.begin();
}

template <class Enum>
Read choice(Enum& target, const Names& names) {
    return
        [&target, names](const JsonValue& value) { target = static_cast<Enum>(index_among(value, names)); };
}

Read flag(bool& target) {
    return [&target](const JsonValue& value) { target = value.boolean(); };
}

Read integer(int& target, int least, int most) {
    return [&target, least, most](const JsonValue& value) { target = value.integer(least, most); };
}

/// No machine has a length, feed or speed beyond these, and what lies between them prints as it is meant.
constexpr double kLeastFigure = 1e-4;
constexpr double kGreatestFigure = 1e6;

double figure(const JsonValue& value) {
    if (std::abs(value.number()) > kGreatestFigure) value.fail("is too large for any machine");
    return value.number();
}

double positive_figure(const JsonValue& value) {
    if (value.positive() < kLeastFigure) value.fail("is too small for any machine");
    return figure(value);
}

Read positive(double& target, double unit) {
    return [&target, unit](const JsonValue& value) { target = unit * positive_figure(value); };
}

Read not_negative(double& target) {
    return [&target](const JsonValue& value) { target = value.number() == 0 ? 0 : positive_figure(value); };
}

template <class Target>
Read per_axis(Target& target, double unit, double (*read)(const JsonValue&)) {
    return [&target, unit, read](const JsonValue& value) {
        const std::vector<JsonValue> axes = value.items(3);
        target = unit * Vec3{read(axes[0]), read(axes[1]), read(axes[2])};
    };
}

Read range(double& low, double& high, double unit) {
    return [&low, &high, unit](const JsonValue& value) {
        const std::vector<JsonValue> ends = value.items(2);
        low = unit * figure(ends[0]);
        high = unit * figure(ends[1]);
        if (low > high) value.fail("give the lower end first");
    };
}

/// A line of a program, which may use these fields.
std::string template_line(const JsonValue& value, const Names& fields) {
    std::string line = value.text();
    if (std::ranges::any_of(line, [](char c) { return c < ' ' || c > '~'; }))
        value.fail("a line must be printable ASCII");
    for (std::size_t open = line.find('{'); open != std::string::npos; open = line.find('{', open + 1)) {
        const std::string field = line.substr(open, line.find('}', open) - open + 1);
        if (std::ranges::find(fields, field) == fields.end())
            value.fail(field + " has no value here" + (fields.empty() ? "" : "; " + suggest(field, fields)));
    }
    return line;
}

Read words(std::string& target, const Names& fields = {}) {
    return [&target, fields](const JsonValue& value) { target = template_line(value, fields); };
}

Read lines(Lines& target, Names fields = {}) {
    fields.insert(fields.end(), {"{name}", "{number}", "{units}"});
    return [&target, fields](const JsonValue& value) {
        target.clear();
        for (const JsonValue& item : value.items()) target.push_back(template_line(item, fields));
    };
}

Read arcs(ArcDialect& target, double unit) {
    const Read planes = [&target](const JsonValue& value) {
        target.planes = {};
        for (const JsonValue& item : value.items())
            target.planes[index_among(item, {"xy", "zx", "yz"})] = true;
    };
    return object({{"planes", planes},
                   {"helices", flag(target.helices)},
                   {"radius_tolerance", positive(target.radius_tolerance, unit)},
                   {"largest_radius", positive(target.largest_radius, unit)}});
}

void require_consistent(const JsonValue& section, const ProgramDialect& dialect) {
    const auto names_units = [](const std::string& line) {
        return line.find("{units}") != std::string::npos;
    };
    if (std::ranges::none_of(dialect.begin, names_units) && std::ranges::none_of(dialect.start, names_units))
        section.fail(R"(a program must state its unit; put {units} in a line of "start")");
    if (dialect.tool_change.empty() && dialect.pause.empty())
        section.fail(R"(without a "tool_change" there must be a "pause", such as ["M0"])");
    const ArcDialect& arcs = dialect.arcs;
    if (dialect.language == Language::klartext &&
        (arcs.planes[1] || arcs.planes[2] || arcs.helices || dialect.splines != Splines::none))
        section.fail(
            R"(Klartext is written with level arcs only; give "planes": ["xy"], no helices and no splines)");
}

}  // namespace

void read_dialect(const JsonValue& section, double unit, ProgramDialect& dialect) {
    constexpr int kMostDecimals = 8;
    const Names tool{"{tool}", "{rpm}"};
    object({
        {"language", choice(dialect.language, {"iso", "klartext"})},
        {"comments", choice(dialect.comments, {"parentheses", "semicolon"})},
        {"decimals", object({{"mm", integer(dialect.decimals[0], 1, kMostDecimals)},
                             {"in", integer(dialect.decimals[1], 1, kMostDecimals)}})},
        {"units", object({{"mm", words(dialect.units[0])}, {"in", words(dialect.units[1])}})},
        {"trailing_point", flag(dialect.trailing_point)},
        {"longest_line", integer(dialect.longest_line, 40, 10'000)},
        {"line_numbers", object({{"step", integer(dialect.line_number_step, 0, 100)},
                                 {"highest", integer(dialect.highest_line_number, 999, 999'999'999)}})},
        {"begin", lines(dialect.begin, {"{stock_min}", "{stock_max}"})},
        {"start", lines(dialect.start)},
        {"retract", lines(dialect.retract, {"{safe_z}"})},
        {"tool_change", lines(dialect.tool_change, tool)},
        {"pause", lines(dialect.pause, tool)},
        {"length_offset", words(dialect.length_offset, tool)},
        {"blending", lines(dialect.blending, {"{blend}"})},
        {"spindle_on", lines(dialect.spindle_on, tool)},
        {"spindle_off", lines(dialect.spindle_off)},
        {"dwell", lines(dialect.dwell, {"{seconds}", "{milliseconds}"})},
        {"coolant", object({{"off", lines(dialect.coolant[0])},
                            {"flood", lines(dialect.coolant[1])},
                            {"mist", lines(dialect.coolant[2])}})},
        {"end", lines(dialect.end)},
        {"rapids", choice(dialect.rapids, {"straight", "dogleg", "feed"})},
        {"arcs", arcs(dialect.arcs, unit)},
        {"splines", choice(dialect.splines, {"none", "g5", "bspline", "nurbs"})},
        {"probe", object({{"move", words(dialect.probe.move)},
                          {"open_log", lines(dialect.probe.open_log, {"{log}"})},
                          {"close_log", lines(dialect.probe.close_log)}})},
    })(section);
    require_consistent(section, dialect);
}

void read_machine(const JsonValue& section, double unit, Machine& machine) {
    Box& travel = machine.travel;
    object({
        {"output_units", choice(machine.units, {"mm", "in"})},
        {"feed", positive(machine.feed, unit)},
        {"plunge_feed", positive(machine.plunge_feed, unit)},
        {"rpm", positive(machine.rpm, 1)},
        {"clearance", positive(machine.clearance, unit)},
        {"spindle_delay", not_negative(machine.spindle_delay)},
        {"coolant", choice(machine.coolant, {"off", "flood", "mist"})},
        {"program_number", integer(machine.program_number, 1, 99'999'999)},
        {"travel", object({{"x", range(travel.low.x, travel.high.x, unit)},
                           {"y", range(travel.low.y, travel.high.y, unit)},
                           {"z", range(travel.low.z, travel.high.z, unit)}})},
        {"work_offset", words(machine.work_offset)},
        {"work_origin", per_axis(machine.work_origin, unit, figure)},
        {"safe_z", [&](const JsonValue& value) { machine.safe_z = unit * figure(value); }},
        {"max_feed", per_axis(machine.max_feed, unit, positive_figure)},
        {"rpm_range", range(machine.min_rpm, machine.max_rpm, 1)},
        {"rapid", per_axis(machine.rapid, unit, positive_figure)},
        {"acceleration", per_axis(machine.acceleration, unit, positive_figure)},
        {"corner_deviation", positive(machine.corner_deviation, unit)},
        {"look_ahead", integer(machine.look_ahead, 1, 100'000)},
        {"blocks_per_second", positive(machine.blocks_per_second, 1)},
    })(section);
    if (machine.max_rpm < 1) section.fail(R"("rpm_range" must reach above 0)");
    if (machine.safe_z && (*machine.safe_z < travel.low.z || *machine.safe_z > travel.high.z))
        section.fail(R"("safe_z" lies outside the travel of Z; both are in machine coordinates)");
}

}  // namespace polecut
