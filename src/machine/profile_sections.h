#pragma once

#include "core/json_reader.h"
#include "machine/profile.h"

// The two sections of a profile. Each changes only what its keys give, over what the profile extends.
namespace polecut {

/// `unit` is the length of the file's unit (mm).
void read_dialect(const JsonValue& section, double unit, ProgramDialect& dialect);
void read_machine(const JsonValue& section, double unit, Machine& machine);

}  // namespace polecut
