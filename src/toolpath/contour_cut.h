#pragma once

#include <optional>
#include <vector>

#include "toolpath/clearance.h"
#include "toolpath/contour_track.h"
#include "toolpath/toolpath.h"

namespace polecut {

/// How the tip rises over a tab. Heights are measured from the track.
struct TabShape {
    double top = 0;
    double half_span = 0;  ///< of the level stretch: the tool's radius and half the tab's width
    double height = 0;     ///< above the deepest level

    /// Half the length over which the deepest level is raised.
    [[nodiscard]] double half_foot() const;
};

/// One track, and how the tool gets into it.
struct Cut {
    Track track;
    /// A circle that touches a closed track at its start, and down which the tool winds to each level.
    /// Without one it ramps to and fro along the track.
    std::optional<Track> helix;
    std::vector<double> tabs;  ///< the stations of their middles, rising

    [[nodiscard]] Cut reversed() const;
};

/// The cut of a track that has its wall on the right, with tangent leads of this radius on the left. A lead
/// is made smaller, or left out, where the `walls` leave no room for it at `bottom` below the track.
Cut with_leads(const Track& track, double radius, double bottom, const Clearance& walls);

/// Stations for up to `count` tabs round a closed track: evenly spread, but away from corners.
std::vector<double> tab_stations(const Track& track, int count, const TabShape& shape);

/// The heights to which cuts are made, measured from their tracks.
struct Levels {
    double surface = 0;  ///< of the stock
    double bottom = 0;
    int count = 1;
    TabShape tab;
    bool to_and_fro = false;  ///< an open track is cut backward on every other level

    [[nodiscard]] double at(int level) const { return surface + (bottom - surface) * level / count; }
};

/// The heights in the part's coordinates between which only rapids move.
struct Airspace {
    double approach;
    double safe;
};

/// The moves that make the cuts in order, rounded to the `resolution`.
Toolpath cut_moves(const std::vector<Cut>& cuts, const Levels& levels, const Airspace& air,
                   double resolution);

}  // namespace polecut
