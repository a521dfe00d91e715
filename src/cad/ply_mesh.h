#pragma once

#include <string_view>
#include <vector>

#include "core/files.h"
#include "poles/model.h"

namespace polecut {

/// Whether the bytes are a PLY file that has faces. One without is a cloud of points.
bool is_ply_mesh(std::string_view bytes);

/// The faces or triangle strips of a text or binary PLY file, as triangles. Throws InputError.
std::vector<Triangle> read_ply_mesh(const File& file);

}  // namespace polecut
