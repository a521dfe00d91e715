#pragma once

#include "core/vec.h"

namespace polecut {

/// A face within this angle (rad) of the vertical is a wall.
inline constexpr double kWallLean = 1e-3;

/// The unit vector along or against `normal` that does not point down.
inline Vec3 upward(const Vec3& normal) { return normal.z < 0 ? -unit(normal) : unit(normal); }
inline bool is_wall(const Vec3& normal) { return std::abs(normal.z) <= kWallLean; }
inline bool faces_down(const Vec3& normal) { return normal.z < -kWallLean; }

}  // namespace polecut
