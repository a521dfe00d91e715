#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "core/box.h"

namespace polecut {

/// A binary tree that groups nearby items. Its owner keeps a bound for each node.
class Hierarchy {
public:
    struct Node {
        std::uint32_t first = 0;  ///< in `order`
        std::uint32_t count = 0;
        std::uint32_t children = 0;  ///< the first of two neighbouring nodes; 0 for a leaf
    };

    Hierarchy() = default;
    Hierarchy(std::size_t count, const std::function<Vec3(std::size_t)>& centre_of,
              std::size_t most_per_leaf);

    /// Children come after their parent, and node 0 is the root.
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
    [[nodiscard]] std::span<const std::uint32_t> items(const Node& node) const {
        return std::span(order_).subspan(node.first, node.count);
    }

    /// Branch and bound for the greatest value of any item. `visit(item)` raises `best`, and `ceiling(node)`
    /// is at least the value of each item in the node.
    template <class Ceiling, class Visit>
    void maximise(const double& best, const Ceiling& ceiling, const Visit& visit,
                  std::uint32_t index = 0) const {
        const Node& node = nodes_[index];
        if (node.children == 0) {
            for (const std::uint32_t item : items(node)) visit(item);
            return;
        }
        std::pair higher{ceiling(node.children), node.children};
        std::pair lower{ceiling(node.children + 1), node.children + 1};
        if (higher.first < lower.first) std::swap(higher, lower);
        if (higher.first > best) maximise(best, ceiling, visit, higher.second);
        if (lower.first > best) maximise(best, ceiling, visit, lower.second);
    }

private:
    std::vector<Node> nodes_;
    std::vector<std::uint32_t> order_;
};

}  // namespace polecut
