#include "toolpath/raster.h"

#include <algorithm>

#include "core/angles.h"
#include "core/progress.h"
#include "toolpath/normals.h"
#include "toolpath/planes.h"
#include "toolpath/stepper.h"
#include "toolpath/track_guide.h"

namespace polecut {
namespace {

/// The table as the raster sees it: passes run along x and follow each other along y.
struct Frame {
    Vec2 along;

    [[nodiscard]] Vec2 across() const { return {-along.y, along.x}; }
    [[nodiscard]] Vec2 from_table(Vec2 point) const { return in_frame(along, point); }
    [[nodiscard]] Vec2 to_table(Vec2 point) const { return from_frame(along, point); }
};

/// Whether the tool only pivots on an edge here, and has finished the faces on both sides of it.
bool is_past_edge(const Vec3& point, const Task& task) {
    const Clearance& clearance = task.clearance;
    const Station station = lowered(point.xy(), task, {});
    if (station.normal == Vec3{}) return true;
    if (!task.overhangs(station.tip, station.support)) return false;
    // The contact names one of the two faces. A needle finds the one behind the edge.
    const Vec3 inward = unit({station.contact.x - point.x, station.contact.y - point.y, 0});
    const Vec3 behind = station.contact + clearance.tolerance() * inward - clearance.cutter().radius() * kUp;
    const std::optional<Contact> face =
        clearance.part().highest_contact(Cutter::rounded(clearance.part().error(), 0), Sweep(behind));
    return !face || task.overhangs(station.tip, face->triangle);
}

/// At the outline of a solid the tool would roll round the last edge until it fell, touching nothing new.
void trim_overhangs(std::vector<Station>& stations, const Task& task) {
    const auto is_working = [&](const Station& a, const Station& b) {
        return !is_past_edge(lerp(a.tip, b.tip, 0.5), task) || !is_past_edge(a.tip, task) ||
               !is_past_edge(b.tip, task);
    };
    const auto first = std::adjacent_find(stations.begin(), stations.end(), is_working);
    if (first == stations.end()) return stations.clear();
    stations = {first, std::adjacent_find(stations.rbegin(), stations.rend(), is_working).base()};
}

/// The region of the raster's frame in which the tool's axis may go.
Domain region_of(const Task& task, const Frame& frame) {
    const Box& box = task.clearance.part().box();
    const Vec2 margin{task.clearance.cutter().radius(), task.clearance.cutter().radius()};
    Domain region =
        task.operation.boundary.value_or(Domain::of({box.low.xy() - margin, box.high.xy() + margin}));
    for (Polygon& loop : region.loops)
        for (Vec2& corner : loop) corner = frame.from_table(corner);
    return region;
}

}  // namespace

std::vector<Pass> raster_passes(const Task& task, Slopes cut, double held) {
    const double angle = radians(task.operation.angle.value_or(0));
    const Frame frame{{std::cos(angle), std::sin(angle)}};
    const Domain region = region_of(task, frame);
    // The outermost passes lie just inside, where they run along a boundary's edges.
    const Cell bounds = region.bounds();
    const double inset = std::min(task.clearance.tolerance() / 100, bounds.size().y / 4);
    const std::vector<double> positions =
        plane_positions({frame.across().x, frame.across().y, 0},
                        {bounds.low.y + inset, bounds.high.y - inset}, {0, held}, task);

    return joined(staged_map("raster passes", positions.size(), [&](std::size_t row) {
        std::vector<Pass> passes;
        const double y = positions[row];
        for (const Interval& stretch : region.intervals(y)) {
            // Against x, the uncut rows are on the right.
            TrackGuide guide({frame.to_table({stretch.end, y}), frame.to_table({stretch.start, y})}, task,
                             cut);
            for (Run& run : step_along(guide, task)) {
                if (!task.clearance.part().is_sheet()) trim_overhangs(run.stations, task);
                if (!run.stations.empty()) passes.push_back(run.as_pass(row));
            }
        }
        return passes;
    }));
}

}  // namespace polecut
