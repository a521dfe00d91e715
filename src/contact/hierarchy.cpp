#include "contact/hierarchy.h"

#include <algorithm>
#include <array>

#include "core/parallel.h"

namespace polecut {
namespace {

struct Item {
    std::array<float, 3> centre;  ///< only the grouping depends on it, never a bound
    std::uint32_t index;
};

/// Puts the items in two groups, and returns the size of the first. They part at the middle of their widest
/// side, or at the median where that would leave one group with too few.
std::uint32_t divide(std::span<Item> items) {
    constexpr std::size_t kMostLopsided = 8;
    Box box;
    for (const Item& item : items) box.add(Vec3{item.centre[0], item.centre[1], item.centre[2]});
    const Vec3 size = box.size();
    int axis = size.x > size.y ? 0 : 1;
    if (size.z > size[axis]) axis = 2;
    const double middle = box.centre()[axis];
    std::size_t before = std::partition(items.begin(), items.end(),
                                        [&](const Item& item) { return item.centre[axis] < middle; }) -
                         items.begin();
    if (std::min(before, items.size() - before) <= items.size() / kMostLopsided) {
        before = items.size() / 2;
        std::nth_element(items.begin(), items.begin() + std::ssize(items) / 2, items.end(),
                         [&](const Item& a, const Item& b) { return a.centre[axis] < b.centre[axis]; });
    }
    return static_cast<std::uint32_t>(before);
}

/// The nodes of the tree under `root`, which comes first. Depth first, so that the nodes of a neighbourhood
/// lie together in memory.
std::vector<Hierarchy::Node> tree_under(Hierarchy::Node root, std::span<Item> items,
                                        std::size_t most_per_leaf) {
    std::vector<Hierarchy::Node> nodes{root};
    for (std::vector<std::size_t> pending{0}; !pending.empty();) {
        const std::size_t index = pending.back();
        pending.pop_back();
        const Hierarchy::Node node = nodes[index];
        if (node.count <= most_per_leaf) continue;
        const std::uint32_t before = divide(items.subspan(node.first, node.count));
        nodes[index].children = static_cast<std::uint32_t>(nodes.size());
        pending.insert(pending.end(), {nodes.size() + 1, nodes.size()});
        nodes.push_back({node.first, before});
        nodes.push_back({node.first + before, node.count - before});
    }
    return nodes;
}

}  // namespace

Hierarchy::Hierarchy(std::size_t count, const std::function<Vec3(std::size_t)>& centre_of,
                     std::size_t most_per_leaf) {
    std::vector<Item> items(count);
    const Vec3 origin = count > 0 ? centre_of(0) : Vec3{};
    for (std::uint32_t i = 0; i < count; ++i) {
        const Vec3 centre = centre_of(i) - origin;
        items[i] = {
            {static_cast<float>(centre.x), static_cast<float>(centre.y), static_cast<float>(centre.z)}, i};
    }

    // One thread grows the trunk, and all the branches on it.
    constexpr std::size_t kBranches = 4;
    nodes_ =
        tree_under({0, static_cast<std::uint32_t>(count)}, items, std::max(most_per_leaf, count / kBranches));
    std::vector<std::vector<Node>> branches = parallel_map(nodes_.size(), [&](std::size_t i) {
        return nodes_[i].children == 0 ? tree_under(nodes_[i], items, most_per_leaf) : std::vector<Node>{};
    });
    for (std::size_t i = 0; i < branches.size(); ++i) {
        if (branches[i].empty()) continue;
        for (Node& node : branches[i])
            if (node.children != 0) node.children += static_cast<std::uint32_t>(nodes_.size() - 1);
        nodes_[i] = branches[i].front();
        nodes_.insert(nodes_.end(), branches[i].begin() + 1, branches[i].end());
    }
    order_.reserve(count);
    for (const Item& item : items) order_.push_back(item.index);
}

}  // namespace polecut
