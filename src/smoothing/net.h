#pragma once

#include <optional>
#include <vector>

#include "points/digitised.h"
#include "smoothing/shape.h"
#include "smoothing/stations.h"

namespace polecut {

/// The rows of a surface, brought to equal counts so that they line up in columns.
struct Net {
    Grid<Vec3> points;
    Stations u;                   ///< of the points along a row
    Stations v;                   ///< of the rows
    std::vector<Sample> samples;  ///< the points as they were digitised
    std::vector<TrimLoop> trims;
    double noise = 0;      ///< their estimated standard deviation (mm)
    double overhang = 0;   ///< as in Shape
    bool heights = false;  ///< x and y are linear in the parameters, so that only z has a shape
};

/// The net of digitised rows or a grid. `corner_angle` is that of `find_corners`. Throws InputError if the
/// points span no surface.
Net make_net(const Digitised& digitised, std::optional<double> corner_angle);

}  // namespace polecut
