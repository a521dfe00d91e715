#include "toolpath/flow.h"

#include "core/progress.h"
#include "toolpath/lanes.h"
#include "toolpath/regions.h"
#include "toolpath/stepper.h"
#include "toolpath/surface_guide.h"
#include "toolpath/touch_up.h"

namespace polecut {
namespace {

/// A ride counts as a loop if it is this many times as long as the way straight across.
constexpr double kLoopRatio = 2;

/// Through a hollow tighter than the cutter the proposals double back, and a tool that followed them would
/// cross the hollow three times. Each such ride is replaced by one move, if that is safe.
void cut_loops_short(std::vector<Station>& stations, const Clearance& clearance) {
    std::vector<Station> kept;
    for (std::size_t first = 0; first < stations.size();) {
        kept.push_back(stations[first]);
        std::size_t last = first;
        double length = 0;
        const auto rides_on = [&] {
            const Station& next = stations[last + 1];
            return stations[last].footing == Footing::resting &&
                   (next.footing == Footing::resting || next.at_kink);
        };
        for (; last + 1 < stations.size() && rides_on(); ++last)
            length += distance(stations[last].tip, stations[last + 1].tip);
        const Vec3& from = stations[first].tip;
        const Vec3& to = stations[last].tip;
        if (length <= kLoopRatio * distance(from, to) || clearance.gouge(from, to))
            for (std::size_t i = first + 1; i < last; ++i) kept.push_back(stations[i]);
        if (from == to && last > first && kept.back().tip == to) kept.pop_back();
        first = std::max(last, first + 1);
    }
    stations = std::move(kept);
}

/// The parts of a guide's range in which the tool was not placed as proposed.
std::vector<Interval> lifted_ranges(const std::vector<Run>& runs, Interval range) {
    std::vector<Interval> lifted;
    double start = range.start;
    bool is_lifted = true;
    for (const Run& run : runs) {
        for (const Station& station : run.stations) {
            const bool placed = station.footing == Footing::placed;
            if (placed && is_lifted && station.t > start) lifted.push_back({start, station.t});
            if (placed) start = station.t;
            is_lifted = !placed;
        }
        is_lifted = true;
    }
    if (start < range.end) lifted.push_back({start, range.end});
    return lifted;
}

class FacePlanner {
public:
    FacePlanner(const FaceView& face, const Task& task, Passes& result)
        : face_(face), task_(task), result_(result), first_pass_(result.passes.size()) {}

    void plan(const std::vector<double>& lanes) {
        std::vector<std::vector<Interval>> lifted(lanes.size());
        add_rows(lanes.size(), [&](std::size_t i) {
            std::vector<Pass> passes;
            for (const Interval& stretch : face_.stretches(lanes[i]))
                for (const Interval& shares :
                     follow({{stretch.start, lanes[i]}, {stretch.end, lanes[i]}}, i, passes))
                    lifted[i].push_back({std::lerp(stretch.start, stretch.end, shares.start),
                                         std::lerp(stretch.start, stretch.end, shares.end)});
            return passes;
        });
        if (face_.trimmed()) add_rims();
        if (std::ranges::any_of(lifted, [](const auto& ranges) { return !ranges.empty(); }))
            add_touch_ups(lanes, lifted);
    }

private:
    /// Appends the passes along a polyline, and returns where on it the tool was lifted.
    std::vector<Interval> follow(std::vector<Vec2> corners, std::size_t row,
                                 std::vector<Pass>& passes) const {
        SurfaceGuide guide(face_, std::move(corners), task_);
        std::vector<Run> runs = step_along(guide, task_);
        std::vector<Interval> lifted = lifted_ranges(runs, guide.range());
        for (Run& run : runs) {
            cut_loops_short(run.stations, task_.clearance);
            passes.push_back(run.as_pass(row));
            if (face_.is_right_handed()) std::ranges::reverse(passes.back().points);
        }
        return lifted;
    }

    /// Plans `count` rows on all threads.
    template <class PassesOf>
    void add_rows(std::size_t count, const PassesOf& passes_of) {
        result_.append(joined(staged_map("flow passes", count, passes_of)));
    }

    void add_rims() {
        add_rows(face_.domain().loops.size(), [&](std::size_t i) {
            std::vector<Pass> passes;
            follow(ring_of(face_.domain().loops[i]), 0, passes);
            return passes;
        });
    }

    void add_touch_ups(const std::vector<double>& lanes, const std::vector<std::vector<Interval>>& lifted) {
        std::vector<Segment> moves = moves_of(std::span(result_.passes).subspan(first_pass_));
        if (moves.empty()) return;
        const SweptVolume cut(task_.clearance.cutter(), std::move(moves));
        std::vector<std::optional<Spot>> worst(lanes.size() - 1);
        add_rows(worst.size(), [&](std::size_t i) {
            const Strip strip{{lanes[i], lanes[i + 1]}, joined<Interval>({lifted[i], lifted[i + 1]})};
            StripFindings findings = inspect_strip(face_, strip, cut, task_);
            worst[i] = findings.worst;
            std::vector<Pass> passes;
            for (std::vector<Vec2>& polyline : findings.touch_ups) follow(std::move(polyline), 0, passes);
            return passes;
        });
        for (const std::optional<Spot>& spot : worst)
            if (spot) result_.suspects.push_back(*spot);
    }

    const FaceView& face_;
    const Task& task_;
    Passes& result_;
    std::size_t first_pass_;
};

}  // namespace

Passes flow_passes(const Task& task) {
    Passes result;
    Stage stage("flow passes", task.clearance.part().faces().size());
    for (const Face& face : task.clearance.part().faces()) {
        const FaceView along_u(face, false);
        const FaceView along_v(face, true);
        const Lanes lanes_u = lay_lanes(along_u, task.clearance, task.groove);
        const Lanes lanes_v = lay_lanes(along_v, task.clearance, task.groove);
        if (lanes_v.cost < lanes_u.cost)
            FacePlanner(along_v, task, result).plan(lanes_v.positions);
        else
            FacePlanner(along_u, task, result).plan(lanes_u.positions);
        stage.step();
    }
    return result;
}

}  // namespace polecut
