#include "contact/tool_library.h"

#include <algorithm>

#include "core/errors.h"
#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {
namespace {

Tool read_tool(const JsonValue& entry, double library_unit) {
    const std::vector<std::string>& shapes = tool_shape_names();
    Tool tool;
    tool.shape =
        static_cast<ToolShape>(std::ranges::find(shapes, entry.at("shape").one_of(shapes)) - shapes.begin());
    std::vector<std::string> keys{"name",         "shape",          "units",    "diameter",
                                  "flute_length", "shank_diameter", "stickout", "holder_diameter",
                                  "teeth",        "number",         "feed",     "plunge_feed",
                                  "rpm"};
    const auto needs = [&](const std::string& key) { keys.push_back(key); };
    if (tool.shape == ToolShape::bull) needs("corner_radius");
    if (tool.shape == ToolShape::taper) needs("tip_radius");
    const bool pointed = tool.shape == ToolShape::vee || tool.shape == ToolShape::taper;
    if (pointed) needs("angle");
    entry.allow_keys(keys);

    const double unit =
        entry.find("units") ? *unit_length(entry.at("units").one_of({"mm", "in"})) : library_unit;
    const auto length = [&](const std::string& key) { return unit * entry.at(key).positive(); };
    const auto optional_length = [&](const std::string& key) {
        return entry.find(key) ? std::optional(length(key)) : std::nullopt;
    };
    tool.name = entry.at("name").text();
    tool.diameter = length("diameter");
    if (tool.shape == ToolShape::bull) tool.corner_radius = length("corner_radius");
    if (tool.shape == ToolShape::taper) tool.corner_radius = length("tip_radius");
    if (pointed) tool.angle = entry.at("angle").positive();
    tool.flute_length = optional_length("flute_length");
    tool.shank_diameter = optional_length("shank_diameter");
    tool.stickout = optional_length("stickout");
    tool.holder_diameter = optional_length("holder_diameter");
    if (const auto teeth = entry.find("teeth")) tool.teeth = teeth->integer(1, kMostTeeth);
    if (const auto number = entry.find("number")) tool.number = number->integer(1, kHighestToolNumber);
    tool.speeds = {optional_length("feed"), optional_length("plunge_feed")};
    if (const auto rpm = entry.find("rpm")) tool.speeds.rpm = rpm->positive();
    if (const std::string fault = tool.fault(); !fault.empty()) entry.fail(fault);
    return tool;
}

}  // namespace

std::vector<Tool> read_tools(const JsonValue& list, double unit) {
    std::vector<Tool> tools;
    for (const JsonValue& entry : list.items()) {
        Tool tool = read_tool(entry, unit);
        if (tool.name.empty() || tool.name.find(':') != std::string::npos)
            entry.at("name").fail("a tool needs a name, without a colon");
        if (std::ranges::find(tools, tool.name, &Tool::name) != tools.end())
            entry.at("name").fail("an earlier tool has this name; rename one");
        tools.push_back(std::move(tool));
    }
    return tools;
}

std::vector<Tool> read_tool_library(const File& file) {
    const JsonValue root = JsonValue::open(file, "polecut-tools", 1);
    root.allow_keys({"format", "version", "units", "tools"});
    return read_tools(root.at("tools"), *unit_length(root.at("units").one_of({"mm", "in"})));
}

Tool choose_tool(const std::string& text, const std::vector<Tool>& library) {
    if (const auto found = std::ranges::find(library, text, &Tool::name); found != library.end())
        return *found;
    if (text.find(':') != std::string::npos) return parse_tool(text);
    if (library.empty())
        throw InputError("tool \"" + text + "\"",
                         "give a shape and a size, such as ball:6, or a library with --tools");
    std::vector<std::string> names(library.size());
    std::ranges::transform(library, names.begin(), &Tool::name);
    throw InputError("tool \"" + text + "\"", "is not in the library; " + suggest(text, names));
}

}  // namespace polecut
