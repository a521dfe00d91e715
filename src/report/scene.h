#pragma once

#include "report/display_mesh.h"
#include "report/preview.h"

namespace polecut {

/// How the tool comes to a corner of its path.
enum class Approach : std::uint8_t { feed, rapid, unknown };

struct PathCorner {
    Vec3 at;
    std::uint32_t move;
    Approach approach;
};

/// The geometry of a preview, in amounts that a browser can draw.
struct Scene {
    explicit Scene(const PreviewSubject& subject);

    DisplayMesh surface;
    std::vector<Vec3> points;
    std::vector<Vec3> curves;    ///< two ends for each line
    std::vector<Vec3> pole_net;  ///< likewise
    std::vector<PathCorner> path;
    Box box;                         ///< round the part and the cuts
    std::vector<std::string> notes;  ///< on what was thinned
};

/// The colours of a program's operations, which are used in turn, as 0xRRGGBB.
inline constexpr std::array<std::uint32_t, 6> kOperationColours{0x1e9bff, 0xff8a1f, 0x22c98a,
                                                                0xc06bff, 0xf2d024, 0xff6fae};

/// The colour of each section. One that does not cut has that of the next.
std::vector<std::uint32_t> section_colours(const gcode::Program& program);

}  // namespace polecut
