#include "input_options.h"

namespace polecut {

void declare_input(Arguments& arguments, InputOptions& options) {
    arguments.files("INPUT", options.paths, "Points or a pole file; - is standard input");
    arguments.group("Smoothing");
    arguments.option("--smooth", "METHOD", "N,C,R (default: 5,3,3)",
                     [&](const std::string& value) { options.smoothing.method = parse_smoothing(value); });
}

}  // namespace polecut
