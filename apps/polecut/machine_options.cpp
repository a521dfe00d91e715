#include "machine_options.h"

#include "core/errors.h"

namespace polecut {

void MachineOptions::declare(Arguments& arguments) {
    declare_profile(arguments);
    arguments.length("--clearance", clearance_, "How far above the stock rapids travel");
    arguments.flag("--no-arcs", no_arcs_, "Write straight moves only");
}

void MachineOptions::declare_name(Arguments& arguments) {
    arguments
        .text("-m,--machine", "PROFILE", name_,
              "A built-in profile or a JSON file (default: $POLECUT_MACHINE, else linuxcnc)")
        .suggestions = built_in_profile_names();
}

void MachineOptions::declare_profile(Arguments& arguments) {
    arguments.group("Machine (defaults come from the profile)");
    declare_name(arguments);
    arguments.choice("--output-units", {"mm", "in"}, "The program's unit",
                     [&](std::size_t i) { units_ = static_cast<OutputUnits>(i); });
}

Profile MachineOptions::profile() const {
    Profile profile =
        read_profile(profile_file(name_.empty() ? from_environment("POLECUT_MACHINE", "linuxcnc") : name_));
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
