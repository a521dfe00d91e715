#include "cad/polygons.h"

#include <algorithm>

namespace polecut {
namespace {

Triangle corner_triangle(const std::vector<Vec3>& corners, std::size_t i) {
    return {corners[i], corners[(i + 1) % corners.size()], corners[(i + 2) % corners.size()]};
}

/// Whether, seen along `normal`, the triangle turns left and holds no other corner.
bool is_ear(const Triangle& ear, const std::vector<Vec3>& corners, const Vec3& normal) {
    const auto side = [&](int edge, const Vec3& point) {
        return dot(cross(ear[(edge + 1) % 3] - ear[edge], point - ear[edge]), normal);
    };
    return side(0, ear[2]) > 0 && std::ranges::none_of(corners, [&](const Vec3& point) {
               return side(0, point) >= 0 && side(1, point) >= 0 && side(2, point) >= 0 &&
                      std::ranges::find(ear, point) == ear.end();
           });
}

}  // namespace

void append_polygon(std::vector<Vec3> corners, std::vector<Triangle>& triangles) {
    Vec3 normal;
    for (std::size_t i = 2; i < corners.size(); ++i)
        normal += cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
    while (corners.size() > 3) {
        // Only a polygon that crosses itself or has no area lacks an ear; it loses its last corner.
        std::size_t i = 0;
        while (i + 1 < corners.size() && !is_ear(corner_triangle(corners, i), corners, normal)) ++i;
        triangles.push_back(corner_triangle(corners, i));
        corners.erase(corners.begin() + static_cast<std::ptrdiff_t>((i + 1) % corners.size()));
    }
    if (corners.size() == 3) triangles.push_back(corner_triangle(corners, 0));
}

}  // namespace polecut
