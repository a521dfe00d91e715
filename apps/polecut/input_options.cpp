#include "input_options.h"

namespace polecut {
namespace {

using Text = const std::string&;

void declare_reading(Arguments& arguments, ReadOptions& reading) {
    arguments.group("Reading (found from the content, unless given)");
    std::string formats;
    for (const std::string& name : point_formats())
        formats += (formats.empty()                                   ? ""
                    : formats.size() - (formats.rfind('\n') + 1) > 50 ? ",\n"
                                                                      : ", ") +
                   name;
    arguments.text("--format", "NAME", reading.format, formats);
    arguments.text("--columns", "X,Y[,Z]", reading.columns,
                   "A table's columns by name or number from 1; or angle=1,radius=2");
    arguments.text("--spacing", "DX[,DY]", reading.spacing,
                   "The input is a matrix of heights this far apart, in its own unit");
    arguments.text("--structure", "KIND", reading.structure, "open-curves, closed-curves, rows or cloud");
    arguments.flag("--despike", reading.despike, "Remove spikes, which are otherwise named and kept");
}

void declare_smoothing(Arguments& arguments, InputOptions& options) {
    SmoothingOptions& smoothing = options.smoothing;
    arguments.group("Smoothing");
    arguments.option("--smooth", "METHOD",
                     "N,C,R, fit, fit:DISTANCE, trig:P or focal (default: 5,3,3; fit for a cloud)",
                     [&](Text value) { smoothing.method = parse_smoothing(value); });
    arguments.number("--corner-angle", "DEGREES", smoothing.corner_angle,
                     "Keep every turn above this sharp (default: those that stand out)");
    arguments.length("--probe-radius", smoothing.probe_radius,
                     "Undo a stylus ball of this radius; negative inside a closed curve");
    arguments.choice("--probe-point", {"tip", "center"}, "Which point of that ball was logged (default: tip)",
                     [&](std::size_t i) { smoothing.probe_point = static_cast<ProbePoint>(i); });
    arguments.number("--smooth-mesh", "DEGREES", options.mesh_angle,
                     "Round a mesh's facets; edges sharper than this stay");
}

void declare_placement(Arguments& arguments, InputOptions& options) {
    Placement& placement = options.placement;
    arguments.group("Placement (applied in this order)");
    arguments.option("--units", "UNIT",
                     "The input's unit: um, mm, cm, m, in, ft, thou or a length (default: its own, else mm)",
                     [&](Text value) { options.reading.unit = parse_unit(value); });
    arguments.option("--scale", "FACTOR", "Such as 2 or 1:20, or one each for X,Y,Z; a negative one mirrors",
                     [&](Text value) { placement.scale = parse_scale(value); });
    arguments.option("--rotate", "TURNS", "Degrees about the table's axes, such as x90,z30",
                     [&](Text value) { placement.rotation = parse_rotation(value, "--rotate"); });
    arguments.option("--origin", "PLACE",
                     "What becomes X0 Y0 Z0: top, corner or center (both on top),\n"
                     "or X,Y,Z, each a length, min, center or max",
                     [&](Text value) { placement.origin = Origin(value); });
}

}  // namespace

void declare_input(Arguments& arguments, InputOptions& options) {
    arguments.files("INPUT", options.paths,
                    "Points, a pole file, a CAD file or a mesh; - is standard input.\n"
                    "Several files of points are the sections of one surface");
    declare_input_options(arguments, options);
}

void declare_input_options(Arguments& arguments, InputOptions& options) {
    declare_reading(arguments, options.reading);
    declare_smoothing(arguments, options);
    declare_placement(arguments, options);
}

}  // namespace polecut
