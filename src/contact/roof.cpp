#include "contact/roof.h"

namespace polecut {
namespace {

/// A wall's plane leans by this much (rad), so that it has a height.
constexpr double kLeastCosine = 1e-5;

}  // namespace

Roof Roof::over(const Box& box, const Vec3& normal) {
    Roof roof{box.centre().xy(), 0.5 * box.size().xy(), box.high.z};
    const double level = norm(normal.xy());
    if (level == 0) return roof;
    const double tangent = level / std::max(std::abs(normal.z), kLeastCosine * level);
    const double cosine = 1 / std::sqrt(1 + square(tangent));
    roof.uphill = (normal.z < -kLeastCosine * level ? 1 : -1) / level * normal.xy();
    roof.incline = {tangent * cosine, cosine, tangent};
    return roof;
}

void Roof::raise_over(const Triangle& triangle, double slack) {
    const double allowance = slack > 0 ? slack / incline.cosine : 0;
    for (const Vec3& corner : triangle)
        height = std::max(height, corner.z + allowance - incline.tangent * dot(uphill, corner.xy() - centre));
}

}  // namespace polecut
