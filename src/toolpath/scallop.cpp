#include "toolpath/scallop.h"

#include <algorithm>

#include "core/progress.h"
#include "toolpath/groove_field.h"
#include "toolpath/stepper.h"
#include "toolpath/track_guide.h"

namespace polecut {
namespace {

/// The first ring lies this many grooves inside the border: as far as lets it finish the border itself.
constexpr double kFirstRing = 0.5;
/// The field is sampled at this share of a groove's width.
constexpr double kFieldPitch = 0.7;

}  // namespace

std::vector<Pass> scallop_passes(const Task& task) {
    const HeightMap map(task.clearance, std::min(usual_pitch(task.clearance.cutter()),
                                                 kFieldPitch * task.groove.level_width()));
    const Grid<double> field = groove_field(task, map, {0, task.operation.max_slope});
    const double rings = std::ceil(std::ranges::max(field.cells()) - kFirstRing);
    return joined(staged_map("rings", static_cast<std::size_t>(std::max(rings, 0.0)), [&](std::size_t row) {
        const double value = kFirstRing + static_cast<double>(row);
        std::vector<Pass> passes;
        for (const std::vector<GridCrossing>& line : iso_lines(field, value)) {
            std::vector<Vec2> corners;
            for (const auto& [above, below] : line) {
                const double high = field(above.i, above.j);
                const double low = field(below.i, below.j);
                // Next to the border the ring keeps to the node inside, for the tool may fall off between
                // them.
                corners.push_back(lerp(map.position(above), map.position(below),
                                       low < 0 ? 0 : (high - value) / (high - low)));
            }
            corners.push_back(corners.front());
            TrackGuide guide(std::move(corners), task, {});
            for (const Run& run : step_along(guide, task)) passes.push_back(run.as_pass(row));
        }
        return passes;
    }));
}

}  // namespace polecut
