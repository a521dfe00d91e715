#pragma once

#include <array>
#include <string>
#include <string_view>

#include "core/box.h"
#include "core/rotation.h"

namespace polecut {

/// The point of a part that becomes X0 Y0 Z0.
class Origin {
public:
    Origin() = default;
    /// Reads X,Y,Z, each a length or min, center or max; or top, corner or center. Throws InputError.
    explicit Origin(std::string_view text);

    /// Whether `point` looks at its box.
    [[nodiscard]] bool needs_box() const;
    [[nodiscard]] Vec3 point(const Box& part) const;
    /// For the operator: "X0 at part left, Y0 at input 5, Z0 at part top". Empty if it is the file's own.
    [[nodiscard]] std::string description() const;

private:
    enum class Anchor { length, min, center, max };

    std::array<Anchor, 3> anchors_{};
    std::array<double, 3> lengths_{};
};

/// How the part is laid on the table once it is in millimetres, in the order of these steps.
struct Placement {
    Vec3 scale{1, 1, 1};
    Rotation rotation;
    Origin origin;

    [[nodiscard]] Vec3 scaled(const Vec3& point) const {
        return {scale.x * point.x, scale.y * point.y, scale.z * point.z};
    }
};

/// The millimetres in a unit given by name, or as a length such as 0.1mm. Throws InputError.
double parse_unit(std::string_view text);

/// One factor or X,Y,Z; each a number or a ratio such as 1:20. A negative one mirrors. Throws InputError.
Vec3 parse_scale(std::string_view text);

}  // namespace polecut
