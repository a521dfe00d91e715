#pragma once

#include <array>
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
    Vec3 operator()(const Vec3& point) const {
        return point.x * images_[0] + point.y * images_[1] + point.z * images_[2];
    }

    friend bool operator==(const Rotation& a, const Rotation& b) { return a.images_ == b.images_; }

private:
    void find_images();

    // Not of unit length: a quarter turn is then (1, 1, 0, 0), without a rounded root of 2.
    double scalar_ = 1;
    Vec3 vector_;
    std::array<Vec3, 3> images_{{{1, 0, 0}, {0, 1, 0}, kUp}};  ///< of the axes
};

/// Reads turns about the fixed axes, made in the order given: "x90,z-30". Throws InputError, naming `what`.
Rotation parse_rotation(std::string_view text, const std::string& what);

}  // namespace polecut
