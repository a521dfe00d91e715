#pragma once

#include <span>
#include <vector>

#include "smoothing/shape.h"

namespace polecut {

/// A disc without a point in it.
struct Gap {
    Vec2 at;
    double width = 0;  ///< mm
};

/// The gaps that a surface bridges.
struct Gaps {
    double widest = 0;
    std::vector<Gap> unusual;  ///< the widest few of those that the spacing of the points does not explain
};

/// The region of a rectangle that a cloud covers, on a raster of nearly square cells.
class Coverage {
public:
    /// The samples' parameters are mm along the rectangle's sides. The region begins as their convex `hull`.
    Coverage(std::span<const Sample> samples, Vec2 size, std::span<const Vec2> hull);

    /// Whether no corner of the rectangle lies in a hole.
    [[nodiscard]] bool reaches_corners() const;
    void fill_rectangle();
    /// Takes out every empty disc that is wide enough to be a hole, and tells whether there was one.
    bool carve_holes();

    [[nodiscard]] std::vector<TrimLoop> outline() const;
    [[nodiscard]] Gaps gaps() const;

private:
    [[nodiscard]] Vec2 place(std::size_t node) const { return {u_[node % u_.size()], v_[node / u_.size()]}; }
    template <class IsSeed>
    [[nodiscard]] std::vector<float> distances_to_nodes(const IsSeed& is_seed) const;
    void enclose(std::span<const Vec2> hull);
    void find_hole_radius();

    std::vector<double> u_;
    std::vector<double> v_;
    std::vector<float> to_point_;  ///< from each node (mm)
    Grid<char> region_;
    double hole_radius_ = 0;
};

}  // namespace polecut
