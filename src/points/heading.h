#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polecut {

/// What a column holds. The first three are the axes' numbers.
enum class Role { x, y, z, angle, radius, index };

/// The name over a column of a table, and what it tells.
struct Heading {
    std::string name;
    std::optional<Role> role;
    bool plain = false;  ///< nothing in the name casts doubt on the role, as "normal" does in "normal x"
    double unit = 0;     ///< in millimetres; 0 if the name has none
    bool radians = false;

    /// Understands "X", "y (mm)", "PosZ", "height_in", "theta [rad]" and the like.
    static Heading of(std::string_view name);
};

/// The unit that a title or a comment declares, as in "Units: inches"; 0 if it declares none.
double declared_unit(std::string_view line);

}  // namespace polecut
