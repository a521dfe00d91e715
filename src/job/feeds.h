#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/errors.h"
#include "machine/profile.h"
#include "toolpath/operation.h"

namespace polecut {

/// Cautious cutting data for carbide tools.
struct Material {
    std::string_view name;
    double surface_speed;  ///< of the tool's rim (m/min)
    double chip_share;     ///< the feed per tooth, as a share of the tool's diameter
};

/// For help texts.
std::string material_names();
/// Throws InputError, with a suggestion.
Material find_material(const std::string& name);

/// The operation's speeds, with what is not given worked out for the material: n = v / πD, and feed =
/// n · teeth · chip. Where the spindle cannot turn so fast, the feed falls with it, so that the chip stays.
Speeds choose_speeds(const Operation& operation, const std::optional<Material>& material,
                     const Machine& machine, Warnings& warnings);

}  // namespace polecut
