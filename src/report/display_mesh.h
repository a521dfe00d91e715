#pragma once

#include <cstdint>
#include <vector>

#include "contact/tool.h"
#include "poles/model.h"

namespace polecut {

/// Triangles that share their corners, with a normal at each. A corner on a crease is there once for each
/// side.
struct DisplayMesh {
    std::vector<Vec3> points;
    std::vector<Vec3> normals;
    std::vector<std::uint32_t> corners;  ///< three per triangle
    bool thinned = false;                ///< whether detail was dropped
};

/// The model's faces in at most a few hundred thousand triangles, small enough to be coloured by their
/// corners.
DisplayMesh display_mesh(const Model& model);

/// The tool with its tip at the origin. A tool that tells no length gets a likely one.
DisplayMesh display_mesh(const Tool& tool);

}  // namespace polecut
