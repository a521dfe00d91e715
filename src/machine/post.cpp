#include "machine/post.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/lengths.h"

namespace polecut {
namespace {

/// grbl's receive buffer holds 128 bytes, and many controls cut a comment at 80.
constexpr std::size_t kLongestComment = 76;
/// The control may round corners by this share of the tolerance, on top of it.
constexpr double kBlendShare = 0.25;

/// Text that can neither close a comment nor send a real-time byte.
std::string inert(std::string text) {
    constexpr std::string_view kPunctuation = " .,=_-";
    for (char& c : text) {
        if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
        if ((c < 'A' || c > 'Z') && (c < '0' || c > '9') && kPunctuation.find(c) == std::string_view::npos)
            c = '_';
    }
    return text.substr(0, kLongestComment);
}

class Writer {
public:
    Writer(const Profile& profile, double tolerance)
        : profile_(profile),
          unit_(profile.unit()),
          blend_(std::max(kBlendShare * tolerance, profile.resolution())) {}

    void header(const Toolpath& toolpath, const Operation& operation, const Setup& setup,
                const Box& part_box) {
        comment("polecut part", setup.part_name);
        comment("machine", profile_.name);
        comment("tool 1", operation.tool.description());
        if (!operation.tool.name.empty()) comment("tool 1 name", operation.tool.name);
        comment("tolerance", fmt::format("{} mm, leaving {} mm", format_decimal(operation.tolerance, 6),
                                         format_decimal(operation.leave, 6)));
        if (!profile_.dialect.blending.empty())
            comment("blending", format_decimal(blend_, 6) + " mm, in addition to the tolerance");
        comment("origin", setup.origin);
        comment("positions", fmt::format("are of the tool tip, in {}",
                                         profile_.machine.units == OutputUnits::mm ? "mm" : "inches"));
        comment("part", extents(part_box));
        comment("path", extents(toolpath.box()));
    }

    void lines(const Lines& templates) {
        const std::array<std::pair<std::string_view, std::string>, 3> fields{
            {{"{blend}", length(blend_)},
             {"{tool}", "1"},
             {"{rpm}", format_decimal(profile_.machine.rpm, 0)}}};
        for (std::string line : templates) {
            for (const auto& [field, value] : fields)
                for (std::size_t at = 0; (at = line.find(field)) != std::string::npos;)
                    line.replace(at, field.size(), value);
            text_ += line + "\n";
        }
    }

    /// The machine may stand anywhere: it goes up first, and only then across.
    void go_up(double z) {
        axes_ = {"", "", length(z)};
        text_ += "G0 Z" + axes_[2] + "\n";
    }

    void move(const Move& move) {
        std::string block = move.motion == Motion::rapid ? "G0" : "G1";
        for (int axis = 0; axis < 3; ++axis)
            add_if_changed(static_cast<char>('X' + axis), length(move.to[axis]), axes_[axis], block);
        if (move.motion != Motion::rapid) {
            const Machine& machine = profile_.machine;
            const double feed =
                move.motion == Motion::plunge ? std::min(machine.plunge_feed, machine.feed) : machine.feed;
            add_if_changed('F', format_decimal(feed / unit_, 2), feed_, block);
        }
        text_ += block + "\n";
    }

    std::string text() { return std::move(text_); }

private:
    [[nodiscard]] std::string length(double millimetres) const {
        return format_decimal(millimetres / unit_, profile_.decimals());
    }

    [[nodiscard]] std::string extents(const Box& box) const {
        const auto range = [&](int axis) {
            return format_decimal(box.low[axis] / unit_, 3) + " to " +
                   format_decimal(box.high[axis] / unit_, 3);
        };
        return fmt::format("X {}, Y {}, Z {}", range(0), range(1), range(2));
    }

    /// The fixed label comes first, so that a name cannot begin a comment that the control acts on.
    void comment(const char* label, const std::string& text) {
        text_ += fmt::format("({})\n", inert(fmt::format("{} {}", label, text)));
    }

    static void add_if_changed(char letter, std::string value, std::string& last, std::string& block) {
        if (value == last) return;
        block.append(" ").append(1, letter).append(value);
        last = std::move(value);
    }

    const Profile& profile_;
    double unit_;
    double blend_;
    std::string text_;
    std::array<std::string, 3> axes_;
    std::string feed_;
};

}  // namespace

std::string post(const Plans& plans, const Setup& setup, const Profile& profile) {
    const Operation& operation = plans.operations.front().operation;
    const Toolpath& toolpath = plans.operations.front().toolpath;
    Profile used = profile;
    used.machine.feed = operation.speeds.feed.value_or(used.machine.feed);
    used.machine.plunge_feed = operation.speeds.plunge_feed.value_or(used.machine.plunge_feed);
    used.machine.rpm = operation.speeds.rpm.value_or(used.machine.rpm);
    Writer writer(used, operation.tolerance);
    writer.header(toolpath, operation, setup, plans.part_box);
    writer.lines({profile.machine.units == OutputUnits::mm ? "G21" : "G20"});
    writer.lines(profile.dialect.start);
    writer.lines(profile.dialect.tool_change);
    writer.lines(profile.dialect.blending);
    writer.go_up(toolpath.moves.front().to.z);
    writer.lines(profile.dialect.spindle_on);
    for (const Move& move : toolpath.moves) writer.move(move);
    writer.lines(profile.dialect.end);
    return writer.text();
}

}  // namespace polecut
