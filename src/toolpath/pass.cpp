#include "toolpath/pass.h"

namespace polecut {

void Passes::append(std::vector<Pass> later) {
    // A row is left out, so that the linker does not take the new rows for neighbours of the old.
    const std::size_t first_row = passes.empty() ? 0 : passes.back().row + 2;
    for (Pass& pass : later) {
        pass.row += first_row;
        passes.push_back(std::move(pass));
    }
}

std::vector<Segment> moves_of(std::span<const Pass> passes) {
    std::vector<Segment> moves;
    for (const Pass& pass : passes) {
        if (pass.points.size() == 1) moves.push_back({pass.points[0], pass.points[0]});
        for (std::size_t i = 1; i < pass.points.size(); ++i)
            moves.push_back({pass.points[i - 1], pass.points[i]});
    }
    return moves;
}

}  // namespace polecut
