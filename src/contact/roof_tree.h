#pragma once

#include <bit>
#include <memory>
#include <vector>

#include "contact/roofs.h"

namespace polecut {

/// Roofs over ever smaller groups of tiles, down to one over each.
class RoofTree {
public:
    RoofTree() = default;
    explicit RoofTree(std::span<const Tile> tiles);

    /// Branch and bound for the greatest lift. Calls `visit(tile)`, which may raise `best`, for each tile
    /// that could need more than that, the likeliest first.
    template <class Visit>
    void search(const Cutter& cutter, const Sweep& move, const double& best, const Visit& visit,
                std::uint32_t index = 0) const {
        const Node& node = nodes_[index];
        Roofs::Lanes ceilings;
        for (unsigned open = node.roofs.measure(node.count, cutter, move, best, ceilings); open != 0;) {
            int highest = std::countr_zero(open);
            for (unsigned others = open & (open - 1); others != 0; others &= others - 1) {
                const int lane = std::countr_zero(others);
                highest = ceilings[lane] > ceilings[highest] ? lane : highest;
            }
            if (ceilings[highest] <= best) return;
            open ^= 1U << highest;
            if ((node.tile_lanes >> highest & 1) != 0)
                visit(node.under[highest]);
            else
                search(cutter, move, best, visit, node.under[highest]);
        }
    }

private:
    struct Node {
        Roofs roofs;
        std::array<std::uint32_t, Roofs::kCount> under;  ///< each roof's tile or node
        unsigned tile_lanes;                             ///< a bit for each that has a tile
        unsigned count;
    };

    std::unique_ptr<Node[]> nodes_;  ///< not a vector, which would fill them on one thread
};

}  // namespace polecut
