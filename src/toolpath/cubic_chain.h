#pragma once

#include <vector>

#include "toolpath/corridor.h"

namespace polecut {

/// Cubics that lead through the corridor from point `first` to point `last`, each as long as it can be and
/// tangent to the path at its ends. A chord that no cubic fits stays. They are cuts, printable but not
/// proved.
std::vector<Piece> cubic_chain(const Corridor& corridor, std::size_t first, std::size_t last,
                               const Leeway& leeway, double resolution);

}  // namespace polecut
