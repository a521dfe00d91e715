#include "verify/cut_volume.h"

#include <algorithm>

#include "verify/route.h"

namespace polecut::verify {
namespace {

// Shares of the precision. A program of very many curves gets the coarser chords, to save memory.
constexpr double kFineChords = 1.0 / 30;
constexpr double kCoarseChords = 1.0 / 4;
constexpr std::size_t kManyCurves = 100'000;

}  // namespace

CutVolume::CutVolume(const Route& route, double precision) : leave_(route.setup().leave) {
    const gcode::Program& program = route.program();
    const bool many = program.arcs.size() + program.splines.size() > kManyCurves;
    const double tolerance = precision * (many ? kCoarseChords : kFineChords);
    std::vector<const Tool*> tools;
    for (std::size_t i = program.sections.size(); i-- > 0;)
        if (std::ranges::count(tools, route.tool(i)) == 0) tools.push_back(route.tool(i));

    std::vector<Segment> pieces;
    for (const Tool* tool : tools) {
        std::vector<Segment> all;
        all.reserve(program.moves.size());
        for (std::size_t move = 0; move < program.moves.size(); ++move) {
            if (route.tool(program.section_of(move)) != tool) continue;
            route.trace(move, tolerance, pieces);
            all.insert(all.end(), pieces.begin(), pieces.end());
        }
        if (!all.empty()) volumes_.emplace_back(tool->cutter(), std::move(all));
    }
}

double CutVolume::gap(const Vec3& point, double enough) const {
    double least = kInfinity;
    for (const SweptVolume& volume : volumes_)
        if (least > enough) least = std::min(least, volume.gap(point, enough + leave_) - leave_);
    return least;
}

std::size_t nearest_move(const Route& route, const Vec3& point) {
    constexpr double kNearEnough = 0.002;  // mm
    const gcode::Program& program = route.program();
    std::pair<double, std::size_t> nearest{kInfinity, 0};
    std::vector<Segment> pieces;
    for (std::size_t i = 0; i < program.sections.size(); ++i) {
        const Cutter cutter = route.tool(i)->cutter();
        for (std::size_t move = program.sections[i].first_move; move < program.sections[i].end_move; ++move) {
            route.trace(move, kNearEnough, pieces);
            for (const auto& [from, to] : pieces) {
                const Vec3 offset = point - from;
                if (cutter.distance(norm(offset.xy()), offset.z) - distance(from, to) > nearest.first)
                    continue;
                nearest = std::min(nearest, {Sweep(from, to).distance(cutter, point), move});
            }
        }
    }
    return nearest.second;
}

}  // namespace polecut::verify
