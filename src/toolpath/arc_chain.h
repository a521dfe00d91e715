#pragma once

#include <vector>

#include "toolpath/corridor.h"
#include "toolpath/curve_rules.h"

namespace polecut {

/// Few arcs, helices and lines that lead through the corridor from point `first` to point `last`, and end on
/// its points. They meet at a common tangent, as seen in their plane, wherever the corridor has room for it.
/// They are cuts, printable but not proved.
std::vector<Piece> arc_chain(const Corridor& corridor, std::size_t first, std::size_t last,
                             const Leeway& leeway, const CurveRules& rules);

}  // namespace polecut
