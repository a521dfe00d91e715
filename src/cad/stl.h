#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/errors.h"
#include "core/files.h"
#include "poles/model.h"

namespace polecut {

/// Whether these bytes are a binary STL file, whole or cut short, even if they begin with "solid".
bool is_binary_stl(std::string_view bytes);
bool is_ascii_stl(std::string_view text);

/// The facets of every solid. Normals are not used, as they are often wrong. Both throw InputError.
std::vector<Triangle> read_binary_stl(const File& file, Warnings& warnings);
std::vector<Triangle> read_ascii_stl(const File& text);

/// A binary STL file; `title` is cut to the 80 bytes of its header.
std::string stl_bytes(const std::vector<Triangle>& triangles, std::string title);

}  // namespace polecut
