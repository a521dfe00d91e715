#pragma once

#include <string>
#include <string_view>

#include "core/vec.h"

namespace polecut {

/// A turn about an axis through the origin, held as a quaternion (d, a, b, c).
class Rotation {
public:
    Rotation() = default;
    /// Anticlockwise as seen from the tip of `axis`. Quarter turns about x, y and z are exact.
    Rotation(const Vec3& axis, double degrees);

    /// This turn, and then `next`.
    [[nodiscard]] Rotation then(const Rotation& next) const;
    Vec3 operator()(const Vec3& point) const;

private:
    // Not of unit length: a quarter turn is then (1, 1, 0, 0), without a rounded root of 2.
    double scalar_ = 1;
    Vec3 vector_;
};

/// Reads turns about the fixed axes, made in the order given: "x90,z-30". Throws InputError, naming `what`.
Rotation parse_rotation(std::string_view text, const std::string& what);

}  // namespace polecut
