#pragma once

// Parts whose true shape is known, and the measure of a program against them.

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "support/oracle.h"

namespace polecut::test {

/// A part as an input file, and as points of its true surface.
struct KnownPart {
    std::string text;
    std::vector<Vec3> points;
    std::vector<Vec3> normals;                ///< upward; zero on an edge, which can only be gouged
    double floor = -1e9;                      ///< the lowest that the tip may go
    std::vector<std::array<Vec3, 3>> facets;  ///< of a solid

    /// The sheet `shape(u, v)` over the unit square, as this many rows of as many points.
    static KnownPart sheet(const std::function<Vec3(double, double)>& shape, int rows);
    /// A solid plate from (0, 0, -2) to `corner`, as an STL file.
    static KnownPart plate(const Vec3& corner);
    /// Adds a solid whose base is at `centre`, with these half sides below and above, turned by `turn` (rad).
    void add_tower(const Vec3& centre, Vec2 below, Vec2 above, double height, double turn);
};

struct Cut {
    double gouge = 0;
    Vec3 gouge_at;
    double leftover = 0;  ///< on the points that the last tool can touch
    Vec3 leftover_at;
};

/// Material that stays counts on slopes up to `max_slope` degrees, and is measured up to half a millimetre.
Cut measure(const std::vector<Stroke>& strokes, const std::vector<DrawnTool>& tools, const KnownPart& part,
            double leave = 0, double max_slope = 85);

}  // namespace polecut::test
