#include "input_options.h"

#include "core/lengths.h"
#include "core/spelling.h"
#include "points/structure.h"

namespace polecut {
namespace {

using Text = Arguments::Text;

void declare_reading(Arguments& arguments, ReadOptions& reading) {
    arguments.group("Reading (found from the content, unless given)");
    arguments.text("--format", "NAME", reading.format, "One of " + join(point_formats(), ", ")).suggestions =
        point_formats();
    arguments.text("--columns", "X,Y[,Z]", reading.columns,
                   "A table's columns by name or number from 1; or angle=1,radius=2");
    arguments.text("--spacing", "DX[,DY]", reading.spacing,
                   "The input is a matrix of heights this far apart, in its own unit");
    const std::vector<std::string> structures = structure_names();
    arguments.text("--structure", "KIND", reading.structure, "One of " + join(structures, ", ")).suggestions =
        structures;
    arguments.flag("--despike", reading.despike, "Remove spikes, which are otherwise named and kept");
}

void declare_smoothing(Arguments& arguments, InputOptions& options) {
    SmoothingOptions& smoothing = options.smoothing;
    arguments.group("Smoothing");
    arguments
        .option("--smooth", "METHOD",
                "N,C,R, fit, fit:DISTANCE, trig:P or focal (default: 5,3,3; fit for a cloud)",
                [&](Text value) { smoothing.method = parse_smoothing(value); })
        .suggestions = {"5,3,3", "fit", "trig:", "focal"};
    arguments.number("--corner-angle", "DEGREES", smoothing.corner_angle,
                     "Keep every turn above this sharp (default: those that stand out)");
    arguments.length("--probe-radius", smoothing.probe_radius,
                     "Undo a stylus ball of this radius; negative inside a closed curve (default: 0)");
    arguments.choice("--probe-point", {"tip", "center"}, "Which point of that ball was logged (default: tip)",
                     [&](std::size_t i) { smoothing.probe_point = static_cast<ProbePoint>(i); });
    arguments.number("--smooth-mesh", "DEGREES", options.mesh_angle,
                     "Round a mesh's facets; edges sharper than this stay (default: keep the facets)");
}

void declare_placement(Arguments& arguments, InputOptions& options) {
    Placement& placement = options.placement;
    arguments.group("Placement (applied in this order)");
    arguments
        .option("--units", "UNIT",
                "The input's unit: um, mm, cm, m, in, ft, thou or a length (default: its own, else mm)",
                [&](Text value) { options.reading.unit = parse_unit(value); })
        .suggestions = unit_symbols();
    arguments.option("--scale", "FACTOR",
                     "Such as 2 or 1:20, or one each for X,Y,Z; a negative one mirrors (default: 1)",
                     [&](Text value) { placement.scale = parse_scale(value); });
    arguments.option("--rotate", "TURNS", "Degrees about the table's axes, such as x90,z30 (default: none)",
                     [&](Text value) { placement.rotation = parse_rotation(value, "--rotate"); });
    arguments
        .option("--origin", "PLACE",
                "What becomes X0 Y0 Z0: top, corner or center (both on top), "
                "or X,Y,Z, each a length, min, center or max (default: as in the input)",
                [&](Text value) { placement.origin = Origin(value); })
        .suggestions = {"top", "corner", "center"};
}

}  // namespace

void declare_input_files(Arguments& arguments, std::vector<std::string>& paths) {
    arguments.files("INPUT", paths,
                    "Points, a pole file, a CAD file or a mesh; - is standard input. "
                    "Several files of points are the sections of one surface");
}

void declare_input_options(Arguments& arguments, InputOptions& options) {
    declare_reading(arguments, options.reading);
    declare_smoothing(arguments, options);
    declare_placement(arguments, options);
}

}  // namespace polecut
