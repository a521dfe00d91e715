#pragma once

#include <vector>

#include "contact/part.h"
#include "contact/swept_volume.h"
#include "contact/tool.h"

namespace polecut {

/// A cylinder above a tool's flutes that is wider than they are.
struct ToolBody {
    const char* name;
    double diameter;
    double height;       ///< at which it begins, above the tip
    const char* remedy;  ///< what that height is called
};

/// The shank and the holder, as far as they are known.
std::vector<ToolBody> bodies_of(const Tool& tool);

/// Proves that the tool's shank and holder clear the part, with `leave` on it, on every move. Otherwise it
/// throws PromiseError with the place, and the flute length or the stick-out that would clear.
void require_holder_clear(const Tool& tool, const Part& part, const std::vector<Segment>& moves,
                          double leave);

}  // namespace polecut
