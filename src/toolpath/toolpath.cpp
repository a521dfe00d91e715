#include "toolpath/toolpath.h"

namespace polecut {
namespace {

template <class Visit>
void for_each_chord(const std::vector<Move>& moves, const Visit& visit) {
    for (std::size_t i = 1; i < moves.size(); ++i) {
        Vec3 from = moves[i - 1].to;
        if (moves[i].is_straight()) {
            visit(Segment{from, moves[i].to}, moves[i].motion);
            continue;
        }
        for (const Vec3& to : moves[i].chords(from, kMeasuringSag)) {
            visit(Segment{from, to}, moves[i].motion);
            from = to;
        }
    }
}

}  // namespace

Box Toolpath::box() const { return totals(*this).extents; }

std::vector<Segment> Toolpath::feeds() const {
    std::vector<Segment> segments;
    segments.reserve(moves.size());
    for_each_chord(moves, [&](const Segment& chord, Motion motion) {
        if (motion != Motion::rapid) segments.push_back(chord);
    });
    return segments;
}

void ToolpathTotals::add(const Toolpath& toolpath) {
    Motion before = Motion::rapid;
    for (const Move& move : toolpath.moves) {
        extents.add(move.to);
        if (move.motion != Motion::rapid) ++blocks;
        if (std::holds_alternative<Arc>(move.curve)) ++arcs;
        if (std::holds_alternative<Cubic>(move.curve)) ++splines;
        if (move.motion == Motion::rapid && before != Motion::rapid) ++retracts;
        before = move.motion;
    }
    for_each_chord(toolpath.moves, [&](const Segment& chord, Motion motion) {
        (motion == Motion::rapid ? rapid_length : feed_length) += distance(chord.from, chord.to);
        extents.add(chord.to);
    });
}

ToolpathTotals totals(const Toolpath& toolpath) {
    ToolpathTotals sum;
    sum.add(toolpath);
    return sum;
}

}  // namespace polecut
