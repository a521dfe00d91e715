#include "toolpath/iso_lines.h"

namespace polecut {

std::vector<std::vector<GridCrossing>> iso_lines(const Grid<double>& values, double level) {
    const auto is_above = [&](GridNode node) { return values(node.i, node.j) > level; };
    // Every line has a crossing with its higher node at j + 1, by which it is found and marked.
    const auto is_marker = [](const GridCrossing& crossing) {
        return crossing.above.j == crossing.below.j + 1;
    };
    std::vector<bool> seen(values.cells().size());
    const auto mark = [&](GridNode node) { return seen[node.i * values.columns() + node.j]; };

    const auto next = [&](const GridCrossing& at) -> GridCrossing {
        // The two nodes ahead, with the higher one on the right. Unsigned differences wrap and unwrap
        // exactly.
        const std::size_t di = at.below.j - at.above.j;
        const std::size_t dj = at.above.i - at.below.i;
        const GridNode right{at.above.i + di, at.above.j + dj};
        const GridNode left{at.below.i + di, at.below.j + dj};
        if (is_above(left)) return {left, at.below};
        if (is_above(right)) return {right, left};
        return {at.above, right};
    };

    std::vector<std::vector<GridCrossing>> lines;
    for (std::size_t i = 0; i < values.rows(); ++i) {
        for (std::size_t j = 1; j < values.columns(); ++j) {
            if (!is_above({i, j}) || is_above({i, j - 1}) || mark({i, j})) continue;
            std::vector<GridCrossing>& line = lines.emplace_back();
            for (GridCrossing at{{i, j}, {i, j - 1}}; !is_marker(at) || !mark(at.above); at = next(at)) {
                if (is_marker(at)) mark(at.above) = true;
                line.push_back(at);
            }
        }
    }
    return lines;
}

}  // namespace polecut
