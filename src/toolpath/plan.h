#pragma once

#include <optional>
#include <string>
#include <vector>

#include "contact/tool.h"
#include "toolpath/leftover.h"
#include "toolpath/raster.h"
#include "toolpath/toolpath.h"

namespace polecut {

enum class Strategy { automatic, flow, raster };

/// The names that users give the strategies, in the order of `Strategy`.
const std::vector<std::string>& strategy_names();

/// One tool finishing the part. Lengths are in mm.
struct Operation {
    Tool tool;
    Strategy strategy = Strategy::automatic;
    double tolerance = 0.01;         ///< T
    double scallop = 0.01;           ///< E_S
    double leave = 0;                ///< stock that is to stay on the part
    std::optional<double> stepover;  ///< a fixed distance between passes, instead of the scallop
    RasterLayout raster;
    bool one_way = false;

    /// Throws InputError for settings that no part could be milled with.
    void validate() const;
};

/// What planning needs to know of the machine.
struct Travel {
    double resolution;  ///< the unit of the last printed decimal (mm)
    double clearance;   ///< how far above the part rapids travel (mm)
};

struct Plan {
    Toolpath toolpath;
    Strategy strategy;  ///< as carried out
    std::size_t passes;
    Deviations deviations;
    double cusp;  ///< between passes, as they were spaced
    Leftover leftover;
};

/// Plans and proves the operation. Throws PromiseError if it cannot keep the promise.
Plan plan(const Part& part, const Operation& operation, const Travel& travel);

}  // namespace polecut
