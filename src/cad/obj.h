#pragma once

#include <string_view>
#include <vector>

#include "core/files.h"
#include "poles/model.h"

namespace polecut {

/// Whether the text is a Wavefront OBJ file that has faces. One without is a cloud of points.
bool is_obj_mesh(std::string_view text);

/// The faces of every object and group, as triangles. Throws InputError.
std::vector<Triangle> read_obj(const File& text);

}  // namespace polecut
