#include "operation_options.h"

#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {
namespace {

constexpr int kMostTabs = 100;
constexpr int kMostCurves = 1'000'000;

void declare_tool(Arguments& arguments, std::string& tool, Speeds& speeds) {
    arguments.group("Tool");
    arguments
        .text("-t,--tool", "TOOL", tool,
              "Required: ball:D, flat:D, bull:D,CORNER, vee:D,ANGLE, taper:D,TIP_RADIUS,ANGLE or a library's "
              "tool. A shape may be followed by any of ,flute=L ,shank=D ,stickout=L ,holder=D ,teeth=N "
              ",number=N ,feed=F ,plunge-feed=F ,rpm=N")
        .suggestions = tool_suggestions();
    arguments.length("--feed", speeds.feed,
                     "Cutting feed per minute (default: the tool's, by --material, or the profile's)");
    arguments.length("--plunge-feed", speeds.plunge_feed,
                     "Feed per minute of moves that go mostly down (default: from the same sources)");
    arguments.number("--rpm", "SPEED", speeds.rpm,
                     "Turns of the spindle per minute (default: from the same sources)");
}

void declare_toolpath(Arguments& arguments, Operation& operation, std::string& boundary) {
    arguments.group("Toolpath");
    arguments.length("--tolerance", operation.tolerance,
                     "The most that a move may cut into the part (default: 0.01)");
    arguments.length("--scallop", operation.scallop, "The cusp to leave between passes (default: 0.01)");
    arguments.length("--stepover", operation.stepover,
                     "A fixed distance between passes, instead of --scallop (default: none)");
    arguments.length("--stepdown", operation.stepdown,
                     "The deepest cut of roughing and contours (default: by the tool's size)");
    arguments.length("--leave", operation.leave, "Stock to leave on the part (default: 0)");
    arguments.choice("--strategy", strategy_names(),
                     "The pattern of the passes (default: auto, which chooses by the part's shape)",
                     [&](std::size_t i) { operation.strategy = static_cast<Strategy>(i); });
    arguments.number("--angle", "DEGREES", operation.angle,
                     "A raster's direction, from +X toward +Y (default: 0)");
    arguments.number("--max-slope", "DEGREES", operation.max_slope,
                     "The steepest slope on which a raster holds the scallop (default: 60)");
    arguments.text("--boundary", "REGION", boundary,
                   "Keep the tool's axis inside X0,Y0,X1,Y1 or a file's closed curves (default: none)");
    arguments.choice("--direction", {"climb", "conventional"},
                     "Of loops and of one-way passes (default: climb)",
                     [&](std::size_t i) { operation.direction = static_cast<Direction>(i); });
    arguments.flag("--one-way", operation.one_way, "Cut every pass in that direction, instead of zigzag");
}

void declare_contour(Arguments& arguments, ContourSettings& contour) {
    arguments.group("Contour (for curves)");
    arguments.choice("--side", {"on", "left", "right", "inside", "outside"},
                     "Where the tool runs; left and right are seen along the curve (default: outside "
                     "closed, level curves, else on)",
                     [&](std::size_t i) { contour.side = static_cast<Side>(i); });
    arguments.length("--depth", contour.depth, "How far below the curve to cut (default: through --stock)");
    arguments.option("--curves", "N,N,...", "Cut only these, numbered from 1 (default: all)",
                     [&](const std::string& value) {
                         contour.curves.clear();
                         for (const std::string_view number : split(value, ','))
                             contour.curves.push_back(parse_count(number, 1, kMostCurves, "--curves"));
                     });
    arguments.length("--lead", contour.lead,
                     "The radius of the arcs that lead in and out (default: half the tool's)");
    arguments.option(
        "--tabs", "N", "Bridges to leave on each closed cut (default: 0)",
        [&](const std::string& value) { contour.tabs = parse_count(value, 0, kMostTabs, "--tabs"); });
    arguments.length("--tab-width", contour.tab_width, "Of the bridge itself (default: the tool's diameter)");
    arguments.length("--tab-height", contour.tab_height,
                     "Above the bottom (default: a third of the depth, at most 2)");
}

}  // namespace

std::vector<std::string> tool_suggestions() {
    std::vector<std::string> shapes = tool_shape_names();
    for (std::string& shape : shapes) shape += ':';
    return shapes;
}

void OperationOptions::declare(Arguments& arguments) {
    declare_tool(arguments, tool, operation.speeds);
    declare_toolpath(arguments, operation, boundary);
    declare_contour(arguments, operation.contour);
}

}  // namespace polecut
