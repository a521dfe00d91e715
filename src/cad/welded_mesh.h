#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "poles/model.h"

namespace polecut {

/// Loose triangles joined where their corners are equal, and wound alike.
///
/// Corner k of facet f has the number 3f + k. So has the side that leaves it for the next corner.
class WeldedMesh {
public:
    static constexpr std::size_t kNone = std::numeric_limits<std::size_t>::max();

    /// Triangles with a repeated corner are left out.
    explicit WeldedMesh(const std::vector<Triangle>& triangles);

    static std::size_t next(std::size_t corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }
    static std::size_t previous(std::size_t corner) { return next(next(corner)); }

    [[nodiscard]] std::size_t corner_count() const { return vertices_.size(); }
    [[nodiscard]] std::size_t vertex_count() const { return points_.size(); }
    [[nodiscard]] std::size_t vertex(std::size_t corner) const { return vertices_[corner]; }
    [[nodiscard]] const Vec3& point(std::size_t corner) const { return points_[vertices_[corner]]; }
    [[nodiscard]] Vec3 along(std::size_t side) const { return point(next(side)) - point(side); }
    /// The neighbour's side that runs the other way; `kNone` at a hole, or where more than two facets meet.
    [[nodiscard]] std::size_t twin(std::size_t side) const { return twins_[side]; }

private:
    void pair_sides();
    void wind_alike();

    std::vector<Vec3> points_;
    std::vector<std::size_t> vertices_;
    std::vector<std::size_t> twins_;
};

}  // namespace polecut
