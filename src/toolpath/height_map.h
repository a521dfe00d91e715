#pragma once

#include "core/grid.h"
#include "toolpath/clearance.h"
#include "toolpath/iso_lines.h"

namespace polecut {

/// The tool at rest over each node of a square grid: the shape of all the positions at which it touches the
/// part. It tells strategies where their curves run, which they then find exactly.
///
/// Whatever stands on the part, however thin, shows here as wide as the tool. Only a pocket that the tool
/// fits by less than the pitch can lie between the nodes.
class HeightMap {
public:
    /// The grid reaches past the part, so that the tool rests on nothing at its border. On a large part the
    /// pitch grows, up to half the cutter's radius; past that, it throws InputError.
    HeightMap(const Clearance& clearance, double pitch);

    [[nodiscard]] double pitch() const { return pitch_; }
    [[nodiscard]] Vec2 position(GridNode node) const {
        return origin_ + pitch_ * Vec2{static_cast<double>(node.i), static_cast<double>(node.j)};
    }
    /// The lowest height at the corners of the cell that holds a point; -∞ beyond the map.
    [[nodiscard]] double lowest_near(Vec2 point) const;
    /// Of the tip; -∞ where the tool rests on nothing.
    [[nodiscard]] const Grid<double>& heights() const { return heights_; }
    [[nodiscard]] Vec3 tip(GridNode node) const {
        return {position(node).x, position(node).y, heights_(node.i, node.j)};
    }
    [[nodiscard]] const Vec3& normal(GridNode node) const { return normals_(node.i, node.j); }

private:
    double pitch_;
    Vec2 origin_;
    Grid<double> heights_;
    Grid<Vec3> normals_;
};

/// A pitch that shows the part as finely as the cutter can tell it.
inline double usual_pitch(const Cutter& cutter) { return cutter.radius() / 6; }

}  // namespace polecut
