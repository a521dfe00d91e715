#include "toolpath/toolpath.h"

namespace polecut {

Box Toolpath::box() const {
    Box box;
    for (const Move& move : moves) box.add(move.to);
    return box;
}

std::vector<Segment> Toolpath::feeds() const {
    std::vector<Segment> segments;
    for (std::size_t i = 1; i < moves.size(); ++i)
        if (moves[i].motion != Motion::rapid) segments.push_back({moves[i - 1].to, moves[i].to});
    return segments;
}

ToolpathTotals totals(const Toolpath& toolpath) {
    ToolpathTotals sum;
    for (std::size_t i = 1; i < toolpath.moves.size(); ++i) {
        const Move& before = toolpath.moves[i - 1];
        const Move& move = toolpath.moves[i];
        const bool rapid = move.motion == Motion::rapid;
        (rapid ? sum.rapid_length : sum.feed_length) += distance(before.to, move.to);
        if (!rapid) ++sum.blocks;
        if (rapid && before.motion != Motion::rapid) ++sum.retracts;
    }
    return sum;
}

}  // namespace polecut
