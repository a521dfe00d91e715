#include "contact/tool.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/angles.h"
#include "core/errors.h"
#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {
namespace {

constexpr double kLargestDiameter = 1000;
constexpr double kSmallestDiameter = 0.001;
constexpr int kFastestSpindle = 1'000'000;

bool has_corner(ToolShape shape) { return shape == ToolShape::bull || shape == ToolShape::taper; }
bool has_angle(ToolShape shape) { return shape == ToolShape::vee || shape == ToolShape::taper; }

void read_sizes(const std::vector<std::string_view>& sizes, const std::string& where, Tool& tool) {
    constexpr std::array kForms{"ball:DIAMETER, such as ball:6", "flat:DIAMETER, such as flat:6",
                                "bull:DIAMETER,CORNER_RADIUS, such as bull:6,1",
                                "vee:DIAMETER,ANGLE, such as vee:6,90",
                                "taper:DIAMETER,TIP_RADIUS,ANGLE, such as taper:6,0.5,10"};
    const std::string form =
        fmt::format("write {}; decimals take a point", kForms[static_cast<int>(tool.shape)]);
    if (sizes.size() != 1U + (has_corner(tool.shape) ? 1 : 0) + (has_angle(tool.shape) ? 1 : 0))
        throw InputError(where, form);
    tool.diameter = parse_length(sizes[0], where);
    if (has_corner(tool.shape)) tool.corner_radius = parse_length(sizes[1], where);
    if (!has_angle(tool.shape)) return;
    const std::optional<double> angle = parse_number(sizes.back());
    if (!angle) throw InputError(where, form);
    tool.angle = *angle;
}

void read_setting(std::string_view setting, const std::string& where, Tool& tool) {
    const std::size_t equals = setting.find('=');
    const std::string key = lower_case(setting.substr(0, equals));
    const std::string_view value = setting.substr(equals + 1);
    std::vector<std::string> keys;
    const auto is = [&](const char* name) { return keys.emplace_back(name) == key; };
    const auto whole = [&](int most) { return parse_count(value, 1, most, where + ": " + key); };
    if (is("flute")) tool.flute_length = parse_length(value, where);
    if (is("shank")) tool.shank_diameter = parse_length(value, where);
    if (is("stickout")) tool.stickout = parse_length(value, where);
    if (is("holder")) tool.holder_diameter = parse_length(value, where);
    if (is("teeth")) tool.teeth = whole(kMostTeeth);
    if (is("number")) tool.number = whole(kHighestToolNumber);
    if (is("feed")) tool.speeds.feed = parse_length(value, where);
    if (is("plunge-feed")) tool.speeds.plunge_feed = parse_length(value, where);
    if (is("rpm")) tool.speeds.rpm = whole(kFastestSpindle);
    if (key == "flutes")
        throw InputError(where, "write flute=LENGTH for their length, or teeth=N for their number");
    if (std::ranges::find(keys, key) == keys.end())
        throw InputError(where, fmt::format("a tool has no \"{}\"; {}", key, suggest(key, keys)));
}

std::string end_fault(const Tool& tool) {
    if (tool.diameter < kSmallestDiameter || tool.diameter > kLargestDiameter)
        return fmt::format("the diameter must be from {} to {} mm", kSmallestDiameter, kLargestDiameter);
    if (tool.shape == ToolShape::bull && (tool.corner_radius < 0 || 2 * tool.corner_radius > tool.diameter))
        return "the corner radius must be from 0 to half the diameter";
    if (tool.shape == ToolShape::taper && (tool.corner_radius < 0 || 2 * tool.corner_radius >= tool.diameter))
        return "the tip radius must be less than half the diameter, which is that of the taper's wide end";
    if (has_angle(tool.shape) && (tool.angle < 0.1 || tool.angle > 179))
        return "the angle between opposite flanks must be from 0.1 to 179 degrees";
    return {};
}

}  // namespace

const std::vector<std::string>& tool_shape_names() {
    static const std::vector<std::string> names{"ball", "flat", "bull", "vee", "taper"};
    return names;
}

Speeds Speeds::or_else(const Speeds& fallback) const {
    return {feed ? feed : fallback.feed, plunge_feed ? plunge_feed : fallback.plunge_feed,
            rpm ? rpm : fallback.rpm};
}

Cutter Tool::cutter() const {
    const double radius = diameter / 2;
    if (has_angle(shape)) return Cutter::pointed(radius, corner_radius, radians(angle / 2));
    return Cutter::rounded(radius, shape == ToolShape::ball ? radius : corner_radius);
}

std::string Tool::description() const {
    std::string text = tool_shape_names()[static_cast<int>(shape)] + " " + format_length(diameter);
    if (has_corner(shape))
        text +=
            (shape == ToolShape::bull ? ", corner radius " : ", tip radius ") + format_length(corner_radius);
    if (has_angle(shape)) text += ", " + format_decimal(angle, 3) + " degrees";
    return text;
}

std::string Tool::fault() const {
    if (std::string cause = end_fault(*this); !cause.empty()) return cause;
    for (const std::optional<double>& length : {flute_length, shank_diameter, stickout, holder_diameter})
        if (length && *length <= 0)
            return "the flute length, shank, stick-out and holder must each be above 0";
    if (speeds.feed.value_or(1) <= 0 || speeds.plunge_feed.value_or(1) <= 0) return "a feed must be above 0";
    if (shank_diameter > diameter && !flute_length && !has_angle(shape))
        return "a shank wider than the cutter needs the flute length, above which it begins";
    if (holder_diameter.has_value() != stickout.has_value())
        return "give the holder's diameter and the stick-out together";
    if (stickout && flute_length > stickout) return "the stick-out must be at least the flute length";
    return {};
}

Tool parse_tool(std::string_view text) {
    const std::string where = fmt::format("tool \"{}\"", text);
    const std::size_t colon = text.find(':');
    const std::string shape = lower_case(text.substr(0, colon));
    const std::vector<std::string>& shapes = tool_shape_names();
    const auto known = std::ranges::find(shapes, shape);
    if (known == shapes.end()) throw InputError(where, "unknown shape; " + suggest(shape, shapes));

    Tool tool{.shape = static_cast<ToolShape>(known - shapes.begin())};
    std::vector<std::string_view> sizes;
    for (const std::string_view field :
         colon == std::string_view::npos ? sizes : split(text.substr(colon + 1), ',')) {
        if (field.find('=') == std::string_view::npos)
            sizes.push_back(field);
        else
            read_setting(field, where, tool);
    }
    read_sizes(sizes, where, tool);
    if (const std::string fault = tool.fault(); !fault.empty()) throw InputError(where, fault);
    return tool;
}

}  // namespace polecut
