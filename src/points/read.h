#pragma once

#include <vector>

#include "core/errors.h"
#include "core/files.h"
#include "points/digitised.h"

namespace polecut {

/// What a file of points may not say for itself.
struct ReadOptions {};

/// The points of the files and how they hang together. Throws InputError, with the file and the line.
Digitised read_points(const std::vector<File>& files, const ReadOptions& options, Warnings& warnings);

}  // namespace polecut
