#pragma once

#include <array>

#include "contact/roof.h"
#include "contact/sweep.h"

namespace polecut {

/// A few roofs, one array per figure, which a move is measured against all at once.
struct alignas(64) Roofs {
    static constexpr std::size_t kCount = 8;
    using Lanes = std::array<double, kCount>;

    Lanes centre_x, centre_y, axis_x, axis_y, half_x, half_y, top, uphill_x, uphill_y, sine, cosine, tangent,
        height;

    void set(std::size_t lane, const Roof& roof);

    /// Nothing under a roof needs more lift than its ceiling. Returns a bit for each of the first `count`
    /// whose ceiling is above the threshold; the other ceilings are not to be read.
    unsigned measure(std::size_t count, const Cutter& cutter, const Sweep& move, double threshold,
                     Lanes& ceilings) const;
};

}  // namespace polecut
