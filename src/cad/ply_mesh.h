#pragma once

#include <vector>

#include "core/files.h"
#include "poles/model.h"

namespace polecut {

/// Whether this is a PLY file that has faces; one without is a cloud. Throws InputError if its header is
/// damaged.
bool is_ply_mesh(const File& file);

/// The faces or triangle strips of a text or binary PLY file, as triangles. Throws InputError.
std::vector<Triangle> read_ply_mesh(const File& file);

}  // namespace polecut
