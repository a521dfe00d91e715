#pragma once

#include <numbers>

namespace polecut {

inline constexpr double kFullTurn = 2 * std::numbers::pi;

constexpr double radians(double degrees) { return degrees * std::numbers::pi / 180; }
constexpr double degrees(double radians) { return radians * 180 / std::numbers::pi; }

}  // namespace polecut
