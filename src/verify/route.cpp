#include "verify/route.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace polecut::verify {
namespace {

/// Each axis runs at its own speed until it arrives.
void append_dog_leg(const gcode::Move& move, const Vec3& speeds, std::vector<Segment>& pieces) {
    const Vec3 run = move.to - move.from;
    std::array arrivals{std::abs(run.x) / speeds.x, std::abs(run.y) / speeds.y, std::abs(run.z) / speeds.z};
    if (std::ranges::count(arrivals, 0.0) > 1) return;
    std::ranges::sort(arrivals);
    Vec3 last = move.from;
    for (const double time : arrivals) {
        const auto gone = [&](int axis) {
            return std::clamp(run[axis], -time * speeds[axis], time * speeds[axis]);
        };
        pieces.push_back({last, move.from + Vec3{gone(0), gone(1), gone(2)}});
        last = pieces.back().to;
    }
}

}  // namespace

Route::Route(const gcode::Program& program, const Setup& setup)
    : program_(program), setup_(setup), tools_(program.sections.size()) {
    if (setup.tools.empty()) return;
    std::set<int> cutting;
    for (const gcode::Section& section : program.sections)
        if (section.cuts) cutting.insert(section.tool);
    for (std::size_t i = 0; i < tools_.size(); ++i) {
        const gcode::Section& section = program.sections[i];
        auto found = setup.tools.find(section.tool);
        // Files that name no tool take the tools in turn.
        if (section.tool == 0 || (setup.tools.size() == 1 && cutting.size() == 1))
            found = std::next(setup.tools.begin(),
                              static_cast<int>(std::min(section.file, setup.tools.size() - 1)));
        if (found == setup.tools.end() && section.cuts)
            throw InputError(program.source_of(section.first_move),
                             fmt::format("the program cuts with T{0}, which is not given; give a -t for each "
                                         "tool in order, or such as -t ball:6,number={0}",
                                         section.tool));
        tools_[i] = found != setup.tools.end() ? &found->second
                    : i > 0                    ? tools_[i - 1]
                                               : &setup.tools.begin()->second;
    }
}

void Route::trace(std::size_t move, double tolerance, std::vector<Segment>& pieces) const {
    const gcode::Move& whole = program_.moves[move];
    pieces.clear();
    if (!gcode::is_known(whole.to)) return;
    if (whole.shape == gcode::Shape::line) {
        if (!gcode::is_known(whole.from)) return pieces.push_back({whole.to, whole.to});
        pieces.push_back({whole.from, whole.to});
        if (whole.rapid && setup_.profile.dialect.rapids == Rapids::dogleg)
            append_dog_leg(whole, setup_.profile.machine.rapid, pieces);
        return;
    }
    std::vector<Vec3> corners;
    program_.trace(whole, tolerance, corners);
    for (std::size_t i = 1; i < corners.size(); ++i) pieces.push_back({corners[i - 1], corners[i]});
}

void append_fault(std::vector<Fault>& faults, Fault fault) {
    if (faults.empty() || faults.back().kind != fault.kind || faults.back().last_move + 1 < fault.first_move)
        return faults.push_back(std::move(fault));
    Fault& run = faults.back();
    run.last_move = fault.last_move;
    if (fault.worst.amount <= run.worst.amount) return;
    run.worst = fault.worst;
    run.text = std::move(fault.text);
}

}  // namespace polecut::verify
