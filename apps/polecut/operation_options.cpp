#include "operation_options.h"

namespace polecut {

void declare_operation(Arguments& arguments, Operation& operation, std::string& boundary) {
    arguments.group("Toolpath (lengths are mm unless suffixed, as in 0.25in)");
    arguments.length("--tolerance", operation.tolerance,
                     "The most that a move may cut into the part (default: 0.01)");
    arguments.length("--scallop", operation.scallop, "The cusp to leave between passes (default: 0.01)");
    arguments.length("--stepover", operation.stepover,
                     "A fixed distance between passes, instead of --scallop");
    arguments.length("--leave", operation.leave, "Stock to leave on the part (default: 0)");
    arguments.choice("--strategy", strategy_names(), "Default: auto, which chooses by the part's shape",
                     [&](std::size_t i) { operation.strategy = static_cast<Strategy>(i); });
    arguments.number("--angle", "DEGREES", operation.angle,
                     "A raster's direction, from +X toward +Y (default: 0)");
    arguments.number("--max-slope", "DEGREES", operation.max_slope,
                     "The steepest slope on which a raster holds the scallop (default: 60)");
    arguments.text("--boundary", "REGION", boundary,
                   "Keep the tool's axis inside X0,Y0,X1,Y1 or a file's closed curves");
    arguments.choice("--direction", {"climb", "conventional"},
                     "Of loops and of one-way passes (default: climb)",
                     [&](std::size_t i) { operation.direction = static_cast<Direction>(i); });
    arguments.flag("--one-way", operation.one_way, "Cut every pass in that direction, instead of zigzag");
}

}  // namespace polecut
