#pragma once

// Two old lists of Bézier patches, in which the Utah teapot travels. Both begin with the number of patches.

#include <string_view>
#include <vector>

#include "core/files.h"
#include "poles/surface.h"

namespace polecut {

/// .bpt: for each patch a line with its two degrees, then a line for each pole.
bool is_bpt(std::string_view text);
std::vector<PoleSurface> read_bpt(const File& text);

/// Newell's form: for each bicubic patch a line of 16 vertex numbers; then a count, and the vertices.
bool is_newell(std::string_view text);
std::vector<PoleSurface> read_newell(const File& text);

}  // namespace polecut
