#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "toolpath/clearance.h"
#include "toolpath/operation.h"
#include "toolpath/pass.h"
#include "toolpath/toolpath.h"

namespace polecut {

struct Linking {
    double stock_top = 0;            ///< nothing lies above this height, cut or uncut
    double clearance = 5;            ///< how far above it the first and the last rapid travel
    bool one_way = false;            ///< no open pass is run backward
    std::optional<Domain> boundary;  ///< links that stay down stay inside it
    Direction direction = Direction::climb;
    /// If known, the lowest height of the tip at which a level move clears what is left of the stock.
    std::function<double(Vec2 from, Vec2 to)> clear_height;
};

/// The one linker. It takes the passes side by side, each from its nearer end, and slides onto each ring as
/// it goes, so that rings join into a spiral. Between near passes the tool stays down, on a proved bridge.
/// Otherwise it curves off the part, goes straight up, across and down, and curves onto it again.
Toolpath link(std::vector<Pass> passes, const Clearance& clearance, const Linking& linking);

}  // namespace polecut
