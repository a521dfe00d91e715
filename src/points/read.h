#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/errors.h"
#include "core/files.h"
#include "points/digitised.h"

namespace polecut {

/// What a file of points may not say for itself, mostly in the user's words. What is empty is found out.
struct ReadOptions {
    std::string format;          ///< one of `point_formats()`
    std::string columns;         ///< "2,3,4", "east,north,level" or "angle=1,radius=2"
    std::string spacing;         ///< of a matrix of heights: "DX" or "DX,DY"
    std::string structure;       ///< one of `structure_names()`
    std::optional<double> unit;  ///< the millimetres in one of the file's units
    bool despike = false;        ///< remove spikes, rather than only name them
    /// Turns a point as the part will lie on the table, for a cloud must be one sheet as seen from there.
    /// The points themselves are returned unturned.
    std::function<Vec3(const Vec3&)> on_table;
};

std::vector<std::string> point_formats();

/// The points of the files, in millimetres, and how they hang together; several files are read as one.
/// Whatever was left out, merged or looks false is listed in `warnings` with its line. Throws InputError.
Digitised read_points(const std::vector<File>& files, const ReadOptions& options, Warnings& warnings);

}  // namespace polecut
