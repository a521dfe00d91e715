#include "job/feeds.h"

#include <algorithm>
#include <array>
#include <numbers>

#include "core/errors.h"
#include "core/spelling.h"

namespace polecut {
namespace {

constexpr std::array<Material, 10> kMaterials{{{"foam", 800, 0.025},
                                               {"wax", 300, 0.02},
                                               {"softwood", 600, 0.015},
                                               {"hardwood", 500, 0.012},
                                               {"mdf", 500, 0.015},
                                               {"plastic", 300, 0.012},
                                               {"aluminium", 200, 0.005},
                                               {"brass", 120, 0.005},
                                               {"steel", 80, 0.003},
                                               {"stainless", 50, 0.002}}};

constexpr int kDefaultTeeth = 2;
/// Above this diameter (mm) the machine limits the chip, not the tool's strength.
constexpr double kSturdiest = 12;
/// A vee or a taper cuts with its thin end, which counts as this share of its diameter, or as its ball.
constexpr double kThinEnd = 0.25;
constexpr double kPlungeShare = 1.0 / 3;

double feed_per_turn(const Tool& tool, const Material& material) {
    const double diameter =
        tool.angle > 0 ? std::max(2 * tool.corner_radius, kThinEnd * tool.diameter) : tool.diameter;
    return tool.teeth.value_or(kDefaultTeeth) * material.chip_share * std::min(diameter, kSturdiest);
}

}  // namespace

std::vector<std::string> material_names() {
    std::vector<std::string> names(kMaterials.size());
    std::ranges::transform(kMaterials, names.begin(), &Material::name);
    return names;
}

Material find_material(const std::string& name) {
    const std::string wanted = lower_case(name) == "aluminum" ? "aluminium" : lower_case(name);
    const auto* found = std::ranges::find(kMaterials, wanted, &Material::name);
    if (found == kMaterials.end())
        throw InputError("--material", "\"" + name + "\" is not known; " + suggest(name, material_names()));
    return *found;
}

Speeds speeds_for(const Tool& tool, const Speeds& given, const Material& material, const Machine& machine) {
    const double ideal = std::round(1000 * material.surface_speed / (std::numbers::pi * tool.diameter));
    // Without a known limit, the profile's own speed is the only one that the spindle is known to reach.
    const double fastest = std::isfinite(machine.max_rpm) ? machine.max_rpm : machine.rpm;
    const double rpm = given.rpm.value_or(std::max(machine.min_rpm, std::min(ideal, fastest)));
    const auto whole = [](double feed) { return std::max(1.0, std::round(feed)); };
    const double feed = given.feed.value_or(whole(rpm * feed_per_turn(tool, material)));
    return given.or_else({feed, whole(kPlungeShare * feed), rpm});
}

}  // namespace polecut
