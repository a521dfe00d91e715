#include "machine/post.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "machine/feeds.h"
#include "machine/limits.h"
#include "machine/move_writer.h"
#include "machine/program_files.h"

namespace polecut {
namespace {

/// The control may round corners by this share of the tolerance, on top of it.
constexpr double kBlendShare = 0.25;

/// The plans of one program, in order. Each has moves.
using Sequence = std::vector<const Plan*>;

Box extents_of(const Sequence& plans) {
    Box box;
    for (const Plan* plan : plans) box.add(plan->toolpath.box());
    return box;
}

class Post {
public:
    Post(const Profile& profile, const std::string& name, const Box& stock)
        : profile_(profile), dialect_(profile.dialect), text_(profile, name, stock), moves_(text_) {}

    std::string program(const Sequence& plans, const Setup& setup, const Box& part_box) {
        header(plans, setup, part_box);
        text_.state_modes();
        for (const Plan* plan : plans) {
            prepare(*plan);
            cut(*plan);
        }
        stop();
        text_.blocks(dialect_.end);
        return text_.take();
    }

private:
    [[nodiscard]] double blend(const Operation& operation) const {
        return std::max(1.0, std::floor(kBlendShare * operation.tolerance / profile_.resolution() + 1e-6)) *
               profile_.resolution();
    }

    [[nodiscard]] std::string extents(const Box& box) const {
        const auto range = [&](int axis) {
            return format_decimal(box.low[axis] / profile_.unit(), 3) + " to " +
                   format_decimal(box.high[axis] / profile_.unit(), 3);
        };
        return fmt::format("X {}, Y {}, Z {}", range(0), range(1), range(2));
    }

    void header(const Sequence& plans, const Setup& setup, const Box& part_box) {
        text_.comment("polecut part", setup.part_name);
        text_.comment("machine", profile_.name);
        std::vector<int> listed;
        for (const Plan* plan : plans) {
            const Operation& operation = plan->operation;
            if (std::ranges::find(listed, operation.tool_number) != listed.end()) continue;
            listed.push_back(operation.tool_number);
            const std::string label = fmt::format("tool {}", operation.tool_number);
            text_.comment(label, operation.tool.description());
            if (!operation.tool.name.empty()) text_.comment(label + " name", operation.tool.name);
        }
        text_.comment("origin", setup.origin);
        text_.comment("positions are of the tool tip, in",
                      profile_.machine.units == OutputUnits::mm ? "mm" : "inches");
        text_.comment("part", extents(part_box));
        text_.comment("path", extents(extents_of(plans)));
    }

    void describe(const Operation& operation) {
        text_.comment("operation", fmt::format("{}, tool {}, tolerance {} mm, leaving {} mm",
                                               strategy_names()[static_cast<int>(operation.strategy)],
                                               operation.tool_number, format_decimal(operation.tolerance, 6),
                                               format_decimal(operation.leave, 6)));
        if (dialect_.blending.empty()) return;
        const bool ours = std::ranges::any_of(dialect_.blending, [](const std::string& line) {
            return line.find("{blend}") != std::string::npos;
        });
        text_.comment("blending",
                      (ours ? format_decimal(blend(operation), 6) + " mm" : "as set in the control") +
                          ", in addition to the tolerance");
    }

    /// Brings the operation's tool, turning, to its first point.
    void prepare(const Plan& plan) {
        const Operation& operation = plan.operation;
        const double rpm = cutting_speeds(operation.speeds, profile_.machine).rpm;
        const bool new_tool = tool_ != operation.tool_number;
        if (new_tool && tool_) stop();
        describe(operation);
        text_.set("{tool}", std::to_string(operation.tool_number));
        text_.set("{rpm}", format_decimal(std::max(rpm, 1.0), 0));
        text_.set("{blend}", text_.length(blend(operation)));
        if (new_tool) change_tool(operation);
        text_.blocks(dialect_.blending);
        const Vec3& first = plan.toolpath.moves.front().to;
        moves_.rise(first.z);
        if (new_tool || rpm != rpm_) start_spindle();
        moves_.approach(first);
        if (new_tool) switch_coolant(profile_.machine.coolant);
        tool_ = operation.tool_number;
        rpm_ = rpm;
    }

    void change_tool(const Operation& operation) {
        if (!dialect_.tool_change.empty()) {
            moves_.retract();
            text_.blocks(dialect_.tool_change);
        } else if (tool_) {
            text_.comment("change to tool", fmt::format("{}, {}, and set Z0 for it", operation.tool_number,
                                                        operation.tool.description()));
            text_.blocks(dialect_.pause);
        }
        // A change may run a macro or be done by hand, and leave the machine anywhere and in any mode.
        if (tool_ || !dialect_.tool_change.empty()) text_.state_modes();
        moves_.forget();
    }

    void start_spindle() {
        text_.blocks(dialect_.spindle_on);
        const double delay = profile_.machine.spindle_delay;
        if (delay == 0) return;
        text_.set("{seconds}", text_.real(delay, 3));
        text_.set("{milliseconds}", format_decimal(1000 * delay, 0));
        text_.blocks(dialect_.dwell);
    }

    void switch_coolant(Coolant coolant) {
        if (profile_.machine.coolant != Coolant::off)
            text_.blocks(dialect_.coolant[static_cast<int>(coolant)]);
    }

    void cut(const Plan& plan) {
        const std::span<const Move> moves = plan.toolpath.moves;
        const std::vector<double> feeds = programmed_feeds(plan, profile_);
        const auto is_cubic = [&](std::size_t i) { return std::holds_alternative<Cubic>(moves[i].curve); };
        for (std::size_t i = 1, next = 0; i < moves.size(); i = next) {
            next = i + 1;
            if (is_cubic(i)) {
                while (next < moves.size() && is_cubic(next) && feeds[next] == feeds[i]) ++next;
                moves_.spline(moves.subspan(i, next - i), feeds[i]);
            } else if (feeds[i] == kInfinity) {
                moves_.rapid(moves[i].to);
            } else {
                moves_.feed(moves[i], feeds[i]);
            }
        }
        // Tool changes, and the programs that run after this one, expect the XY plane.
        moves_.select(Plane::xy);
    }

    void stop() {
        switch_coolant(Coolant::off);
        text_.blocks(dialect_.spindle_off);
        moves_.retract();
    }

    const Profile& profile_;
    const ProgramDialect& dialect_;
    ProgramText text_;
    MoveWriter moves_;
    std::optional<int> tool_;  ///< in the spindle
    double rpm_ = 0;
};

std::vector<Sequence> split_by_tool(const Sequence& plans) {
    std::vector<Sequence> runs;
    for (const Plan* plan : plans) {
        if (runs.empty() || runs.back().back()->operation.tool_number != plan->operation.tool_number)
            runs.emplace_back();
        runs.back().push_back(plan);
    }
    return runs;
}

}  // namespace

Travel travel_of(const Profile& profile) {
    const ArcDialect& arcs = profile.dialect.arcs;
    const Splines splines = profile.dialect.splines;
    const Cubics cubics = splines == Splines::none ? Cubics::none
                          : splines == Splines::g5 ? Cubics::level
                                                   : Cubics::any;
    return {profile.resolution(),
            profile.machine.clearance,
            {profile.resolution(), arcs.planes, arcs.helices, arcs.radius_tolerance, arcs.largest_radius,
             cubics}};
}

std::vector<File> post(const Plans& plans, const Setup& setup, const Profile& profile,
                       const std::string& output, Warnings& warnings) {
    Sequence all;
    for (const Plan& plan : plans.operations) {
        if (plan.toolpath.moves.empty()) continue;
        all.push_back(&plan);
        warn_of_speeds(plan.operation.speeds, profile.machine, warnings);
    }
    if (all.empty()) throw PromiseError("no operation has anything to cut");
    require_within_travel(extents_of(all), profile);

    const auto file = [&](const std::string& name, const Sequence& sequence) {
        Post writer(profile, is_stream(name) ? setup.part_name : name, plans.stock);
        return File{name, writer.program(sequence, setup, plans.part_box)};
    };
    const std::vector<Sequence> runs = split_by_tool(all);
    if (runs.size() == 1 || !profile.dialect.tool_change.empty()) return {file(output, all)};
    if (is_stream(output)) {
        warnings.push_back(profile.name +
                           " has no tool change, so the program pauses for each new tool, whose Z0 must "
                           "then be set; -o FILE writes a file for each tool");
        return {file(output, all)};
    }
    std::vector<File> files;
    files.reserve(runs.size());
    for (const Sequence& run : runs)
        files.push_back(
            file(numbered_program(output, files.size() + 1, run.front()->operation.tool_number), run));
    return files;
}

}  // namespace polecut
