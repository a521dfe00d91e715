#include "contact/roof_tree.h"

#include "contact/hierarchy.h"
#include "core/parallel.h"

namespace polecut {
namespace {

/// What stands under one roof: the items of a node of the hierarchy, or just one of them.
struct Group {
    std::span<const std::uint32_t> tiles;
    std::uint32_t node = 0;
};

/// Parts a node into as many groups as there are roofs, always halving the largest.
std::vector<Group> groups_of(const Hierarchy& hierarchy, std::uint32_t node) {
    const auto group = [&](std::uint32_t index) {
        return Group{hierarchy.items(hierarchy.nodes()[index]), index};
    };
    std::vector<Group> groups{group(node)};
    while (groups.size() < Roofs::kCount) {
        Group& largest = *std::ranges::max_element(groups, {}, [](const Group& g) { return g.tiles.size(); });
        const std::uint32_t children = hierarchy.nodes()[largest.node].children;
        if (children == 0) break;
        largest = group(children);
        groups.push_back(group(children + 1));
    }
    // A leaf whose tiles have room here needs no node of its own.
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const std::span<const std::uint32_t> tiles = groups[i].tiles;
        if (groups.size() + tiles.size() - 1 > Roofs::kCount) continue;
        groups[i].tiles = tiles.first(1);
        for (std::size_t k = 1; k < tiles.size(); ++k) groups.push_back({tiles.subspan(k, 1)});
    }
    return groups;
}

}  // namespace

RoofTree::RoofTree(std::span<const Tile> tiles) {
    const Hierarchy hierarchy(
        tiles.size(), [&](std::size_t i) { return box_of(tiles[i].triangle).centre(); }, Roofs::kCount);

    // The children of a node lie side by side, from `first_child`.
    struct Sketch {
        std::uint32_t source;
        std::uint32_t first_child = 0;
    };
    std::vector<Sketch> sketches{{0}};
    for (std::size_t i = 0; i < sketches.size(); ++i) {
        if (hierarchy.nodes()[sketches[i].source].children == 0) continue;
        sketches[i].first_child = static_cast<std::uint32_t>(sketches.size());
        for (const Group& group : groups_of(hierarchy, sketches[i].source))
            if (group.tiles.size() > 1) sketches.push_back({group.node});
    }

    nodes_ = std::make_unique_for_overwrite<Node[]>(sketches.size());
    parallel_for(sketches.size(), [&](std::size_t i) {
        const std::vector<Group> groups = groups_of(hierarchy, sketches[i].source);
        Node& node = nodes_[i];
        node.count = static_cast<unsigned>(groups.size());
        node.tile_lanes = 0;
        std::uint32_t child = sketches[i].first_child;
        for (std::size_t lane = 0; lane < groups.size(); ++lane) {
            const std::span<const std::uint32_t> under = groups[lane].tiles;
            node.roofs.set(lane, Roof::over(tiles, under));
            node.under[lane] = under.size() == 1 ? under.front() : child++;
            if (under.size() == 1) node.tile_lanes |= 1U << lane;
        }
        for (std::size_t lane = groups.size(); lane < Roofs::kCount; ++lane) node.roofs.set(lane, {});
    });
}

}  // namespace polecut
