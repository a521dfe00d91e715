#pragma once

#include "contact/swept_volume.h"
#include "core/grid.h"

namespace polecut {

/// How deep a move goes into material, and the top of the material where it goes deepest.
struct Bite {
    double depth = 0;  ///< 0 if it meets none
    Vec3 point;
};

/// A block of material as tools from above leave it: a height over each node of a grid, which has nodes on
/// the block's sides.
///
/// The heights are exact, but what stands between the nodes is not seen. To err on the safe side, cut with a
/// cutter shrunk by `blind_spot()` and ask with one grown by as much.
class Stock {
public:
    /// The nodes are at most `spacing` apart, unless the block is so large that there would be many millions.
    Stock(const Box& block, double spacing);

    /// Removes what the move sweeps.
    void cut(const Cutter& cutter, const Segment& move);
    /// The same, and raises `deepest` to the depth of cut of a `core` inside the cutter.
    void cut(const Cutter& cutter, const Segment& move, const Cutter& core, Bite& deepest);
    /// The greatest thickness that the move would take, along the tool's axis.
    [[nodiscard]] Bite depth_of_cut(const Cutter& cutter, const Segment& move) const;
    /// How far material lies inside the moving cutter, from its nearest face. A move that grazes a tall wall
    /// has a great depth of cut, but only a slight intrusion.
    [[nodiscard]] Bite intrusion(const Cutter& cutter, const Segment& move) const;

    [[nodiscard]] const Box& block() const { return block_; }
    /// No point of the block is further than this from a node, seen from above.
    [[nodiscard]] double blind_spot() const { return 0.5 * norm(spacing_); }
    /// Rows run along x. Where the block is cut through, the height is that of its bottom.
    [[nodiscard]] const Grid<double>& heights() const { return heights_; }
    [[nodiscard]] Vec3 node(std::size_t row, std::size_t column) const {
        return {block_.low.x + static_cast<double>(column) * spacing_.x,
                block_.low.y + static_cast<double>(row) * spacing_.y, heights_(row, column)};
    }

private:
    /// Calls `visit(row, column, floor)` for each node that the move would lower to `floor`.
    template <class Visit>
    void for_each_met(Cutter cutter, const Segment& move, const Visit& visit) const;

    Box block_;
    Vec2 spacing_;
    Grid<double> heights_;
};

}  // namespace polecut
