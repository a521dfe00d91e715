#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "contact/tool.h"
#include "machine/profile.h"

namespace polecut {

/// Cautious cutting data for carbide tools.
struct Material {
    std::string_view name;
    double surface_speed;  ///< of the tool's rim (m/min)
    double chip_share;     ///< the feed per tooth, as a share of the tool's diameter
};

std::vector<std::string> material_names();
/// Throws InputError, with a suggestion.
Material find_material(const std::string& name);

/// The speeds that are `given`, and the others for the material: n = v / πD, and feed = n · teeth · chip.
/// Where the spindle cannot turn so fast, the feed falls with it, so that the chip stays.
Speeds speeds_for(const Tool& tool, const Speeds& given, const Material& material, const Machine& machine);

}  // namespace polecut
