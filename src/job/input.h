#pragma once

#include <optional>
#include <string>
#include <vector>

#include "points/read.h"
#include "smoothing/smooth.h"

namespace polecut {

/// The files that define a part, and how to take them.
struct InputOptions {
    std::vector<std::string> paths;
    ReadOptions reading;
    SmoothingOptions smoothing;
};

struct Input {
    Model model;
    std::optional<FitReport> fit;  ///< if the files held points
    std::string name;              ///< for the program's header
    std::string origin =
        "X0 Y0 Z0 of the input file";  ///< where the origin is, in a few words for the operator
};

/// Reads the files, smooths them if they hold points, and places the part. Throws InputError.
Input load_input(const InputOptions& options, Warnings& warnings);

}  // namespace polecut
