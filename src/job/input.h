#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "job/placement.h"
#include "points/read.h"
#include "smoothing/smooth.h"

namespace polecut {

/// The files that define a part, and how to take them.
struct InputOptions {
    std::vector<std::string> paths;
    ReadOptions reading;  ///< its `unit` serves for meshes too
    SmoothingOptions smoothing;
    std::optional<double> mesh_angle;  ///< smooth a mesh, but not across edges sharper than this (degrees)
    Placement placement;

    [[nodiscard]] bool sized_by_user() const { return reading.unit || placement.scale != Placement{}.scale; }
};

/// How the points of the input hang together.
struct PointsRead {
    Structure structure = Structure::rows;
    std::size_t count = 0;  ///< without the missing nodes
    std::size_t rows = 0;   ///< or curves
    std::size_t shortest_row = 0;
    std::size_t longest_row = 0;
    std::size_t closed_rows = 0;
    std::size_t missing = 0;
    std::vector<std::size_t> spikes;  ///< their lines
};

struct Input {
    Model model;
    std::optional<FitReport> fit;      ///< if the files held points
    std::optional<PointsRead> points;  ///< likewise
    std::string name;                  ///< for the program's header
    /// Where the origin is, in a few words for the operator.
    std::string origin = "X0 Y0 Z0 of the input file";
    std::string format;
    std::vector<std::string> notes;  ///< how it was read, a phrase each
    std::vector<Vec3> digitised;     ///< the points that were smoothed, placed with the part
};

/// Reads the files, smooths them if they hold points, and places the part. Several files of points are the
/// sections of one surface; several models are one part. Throws InputError.
Input load_input(const InputOptions& options, Warnings& warnings);

}  // namespace polecut
