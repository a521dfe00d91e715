#pragma once

#include <optional>
#include <string>
#include <vector>

#include "contact/tool.h"
#include "poles/domain.h"

namespace polecut {

enum class Strategy { automatic, flow, raster, waterline, scallop, pencil, contour, rough };

/// The names that users give the strategies, in the order of `Strategy`.
const std::vector<std::string>& strategy_names();

/// Which side of a pass the material is on. With the spindle turning clockwise, climbing keeps it on the
/// right.
enum class Direction { climb, conventional };

/// Where `contour` puts the tool. Left and right are seen from above, along the curve.
enum class Side { on, left, right, inside, outside };

struct ContourSettings {
    std::optional<Side> side;
    std::optional<double> depth;  ///< below the curve
    int tabs = 0;                 ///< on each closed curve
    std::optional<double> tab_width;
    std::optional<double> tab_height;
    std::optional<double> lead;  ///< the radius of the arcs that lead in and out
    std::vector<int> curves;     ///< those to cut, numbered from 1; all if it is empty
};

/// One tool doing one thing to the part. Lengths are in mm, angles in degrees.
struct Operation {
    Tool tool;
    int tool_number = 1;
    Speeds speeds;  ///< what is not given comes from the profile
    Strategy strategy = Strategy::automatic;
    double tolerance = 0.01;         ///< T
    double scallop = 0.01;           ///< E_S
    double leave = 0;                ///< stock that is to stay on the part
    std::optional<double> stepover;  ///< a fixed distance between passes, instead of the scallop
    std::optional<double> stepdown;  ///< the deepest cut
    std::optional<double> angle;     ///< of a raster, from +x toward +y
    double max_slope = 60;           ///< steeper faces do not bring the passes of a raster closer
    std::optional<Domain> boundary;  ///< on the table; the tool's axis stays inside it
    Direction direction = Direction::climb;
    bool one_way = false;  ///< open passes keep the direction too, instead of going to and fro
    bool rest = false;     ///< cut only what the earlier operations have left
    ContourSettings contour;

    /// Throws InputError for settings that no part could be milled with.
    void validate() const;
};

}  // namespace polecut
