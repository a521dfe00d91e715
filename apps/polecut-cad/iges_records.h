#pragma once

#include <string>
#include <string_view>

namespace polecut {

/// The 80-column records of an IGES file, one to a line, whatever its line ends. OpenCASCADE reads on past
/// lost and garbled records, so this throws InputError unless each is in its place and all are there.
std::string checked_iges_records(std::string_view text);

}  // namespace polecut
