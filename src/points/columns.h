#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "points/heading.h"
#include "points/layout.h"

namespace polecut {

/// The roles that make a point: all but the index.
inline constexpr std::size_t kCoordinateRoles = 5;

/// Which column of a table, from 0, holds each coordinate.
struct Columns {
    std::array<std::optional<std::size_t>, kCoordinateRoles> of;

    std::optional<std::size_t>& operator[](Role role) { return of[static_cast<std::size_t>(role)]; }
    const std::optional<std::size_t>& operator[](Role role) const {
        return of[static_cast<std::size_t>(role)];
    }

    [[nodiscard]] std::size_t count() const;
    [[nodiscard]] bool polar() const { return (*this)[Role::angle] && (*this)[Role::radius]; }
    /// For the user: "x, y, z from columns 2, 3, 4".
    [[nodiscard]] std::string description() const;
};

/// The columns that `wanted` lists by name or number, or else those that the headings or the numbers point
/// to. Throws InputError where they could be chosen in two ways.
Columns choose_columns(const Text& text, const Layout& layout, std::string_view wanted);

}  // namespace polecut
