#pragma once

#include <optional>
#include <string>

#include "arguments.h"
#include "machine/profile.h"

namespace polecut {

/// The options that choose a machine profile and override its settings.
class MachineOptions {
public:
    void declare(Arguments& arguments);
    /// Only -m.
    void declare_name(Arguments& arguments);
    /// Only the options that every program has: the profile and its unit.
    void declare_profile(Arguments& arguments);

    /// The profile that -m names, else $POLECUT_MACHINE, else linuxcnc.
    [[nodiscard]] Profile profile() const;
    /// What -m names; empty if it was not given.
    [[nodiscard]] const std::string& name() const { return name_; }

private:
    std::string name_;
    std::optional<double> clearance_;
    std::optional<OutputUnits> units_;
    bool no_arcs_ = false;
};

}  // namespace polecut
