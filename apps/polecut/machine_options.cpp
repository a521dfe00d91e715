#include "machine_options.h"

#include "core/errors.h"

namespace polecut {

void MachineOptions::declare(Arguments& arguments) {
    declare_profile(arguments);
    arguments.length("--clearance", clearance_, "How far above the stock rapids travel");
    arguments.flag("--no-arcs", no_arcs_, "Write straight moves only");
}

void MachineOptions::declare_profile(Arguments& arguments) {
    arguments.group("Machine (defaults come from the profile)");
    arguments.text("-m,--machine", "PROFILE", name_,
                   "A built-in profile or a JSON file (default: $POLECUT_MACHINE, else linuxcnc)");
    arguments.choice("--output-units", {"mm", "in"}, "The program's unit",
                     [&](std::size_t i) { units_ = static_cast<OutputUnits>(i); });
}

Profile MachineOptions::profile(const std::string& fallback) const {
    const std::string& given = name_.empty() ? fallback : name_;
    Profile profile =
        read_profile(profile_file(given.empty() ? from_environment("POLECUT_MACHINE", "linuxcnc") : given));
    if (clearance_ && *clearance_ <= 0) throw InputError("--clearance", "must be above 0");
    profile.machine.clearance = clearance_.value_or(profile.machine.clearance);
    profile.machine.units = units_.value_or(profile.machine.units);
    if (no_arcs_) {
        profile.dialect.arcs.planes = {};
        profile.dialect.splines = Splines::none;
    }
    return profile;
}

}  // namespace polecut
