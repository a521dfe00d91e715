#pragma once

#include <optional>
#include <vector>

#include "toolpath/clearance.h"
#include "toolpath/pass.h"
#include "toolpath/toolpath.h"

namespace polecut {

struct Linking {
    double stock_top = 0;            ///< nothing lies above this height, cut or uncut
    double clearance = 5;            ///< how far above it rapids travel
    bool one_way = false;            ///< no pass is run backward
    std::optional<Domain> boundary;  ///< links that stay down stay inside it
};

/// The one linker. It takes the passes side by side, each from its nearer end. Between near ends the tool
/// stays down, on a proved bridge; otherwise it goes straight up, across above the stock, and straight down.
Toolpath link(std::vector<Pass> passes, const Clearance& clearance, const Linking& linking);

}  // namespace polecut
