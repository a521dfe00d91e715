#include "verify/machine_run.h"

#include <fmt/core.h>

#include "machine/cycle_time.h"

namespace polecut::verify {
namespace {

/// Sums of printed decimals are not exact (mm).
constexpr double kRounding = 1e-6;
/// A long program is timed in stretches of this many strokes, to save memory. Each adds one stop.
constexpr std::size_t kMostStrokes = 200'000;

Vec3 known_or(const Vec3& point, const Vec3& fallback) {
    const auto along = [&](int axis) { return std::isnan(point[axis]) ? fallback[axis] : point[axis]; };
    return {along(0), along(1), along(2)};
}

/// The first value that the program gives each axis. The way there is not known, and takes no time.
Vec3 first_position(const gcode::Program& program) {
    Vec3 first = program.moves.front().from;
    for (const gcode::Move& move : program.moves) {
        if (gcode::is_known(first)) break;
        first = known_or(first, move.to);
    }
    return known_or(first, {});
}

class Running {
public:
    explicit Running(const Route& route)
        : route_(route),
          machine_(route.setup().profile.machine),
          at_(first_position(route.program())),
          timed_from_(at_) {}

    MachineRun run() {
        const std::vector<gcode::Section>& sections = route_.program().sections;
        for (std::size_t i = 0; i < sections.size(); ++i) {
            run_.work.push_back({route_.tool(i), sections[i].dwell});
            for (std::size_t move = sections[i].first_move; move < sections[i].end_move; ++move) follow(move);
            add_time();
        }
        run_.faults.insert(run_.faults.end(), overruns_.begin(), overruns_.end());
        return std::move(run_);
    }

private:
    void follow(std::size_t index) {
        const gcode::Move& move = route_.program().moves[index];
        Work& work = run_.work.back();
        (move.rapid ? work.rapid_length : work.feed_length) += route_.program().length(move);
        const bool timed = !move.rapid && move.feed > 0;
        if (timed) {
            work.least_feed = std::min(work.least_feed, move.feed);
            work.most_feed = std::max(work.most_feed, move.feed);
        }
        route_.program().trace(move, kControlChordError, corners_);
        for (std::size_t i = 1; i < corners_.size(); ++i) {
            at_ = known_or(corners_[i], at_);
            strokes_.push_back({at_, timed ? move.feed : kInfinity, i > 1, i == 1 && move.from_rest});
            run_.extents.add(at_);
            check_travel(index);
        }
        if (!move.rapid && !timed)
            append_fault(run_.faults,
                         {FaultKind::feed, {0, at_, index}, index, index, "no feed is in force; give an F"});
        if (strokes_.size() >= kMostStrokes) add_time();
    }

    /// Where the part's origin is not known, only the path's size can be too great.
    void check_travel(std::size_t move) {
        const Box& travel = machine_.travel;
        for (int axis = 0; axis < 3; ++axis) {
            const double place = at_[axis] + machine_.work_origin.value_or(Vec3{})[axis];
            const double span =
                std::max(at_[axis] - run_.extents.low[axis], run_.extents.high[axis] - at_[axis]);
            const double excess = machine_.work_origin
                                      ? std::max(travel.low[axis] - place, place - travel.high[axis])
                                      : span - travel.size()[axis];
            if (excess > kRounding)
                append_fault(overruns_,
                             {FaultKind::travel,
                              {excess, at_, move},
                              move,
                              move,
                              fmt::format("the path exceeds the machine's travel in {} by {:.3f} mm",
                                          "XYZ"[axis], excess)});
        }
    }

    void add_time() {
        if (!strokes_.empty())
            run_.work.back().seconds += cycle_time(timed_from_, strokes_, machine_).total();
        strokes_.clear();
        timed_from_ = at_;
    }

    const Route& route_;
    const Machine& machine_;
    MachineRun run_;
    std::vector<Fault> overruns_;
    Vec3 at_;
    Vec3 timed_from_;
    std::vector<Stroke> strokes_;
    std::vector<Vec3> corners_;
};

}  // namespace

MachineRun run_machine(const Route& route) { return Running(route).run(); }

}  // namespace polecut::verify
