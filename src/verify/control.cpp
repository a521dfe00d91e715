#include "verify/control.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "core/angles.h"
#include "core/lengths.h"
#include "core/limits.h"
#include "core/spelling.h"

namespace polecut::gcode {
namespace {

/// Points nearer than this are the same, but for rounding (mm).
constexpr double kLengthEpsilon = 1e-9;
/// Some programs have a comment on every pass, which then is no heading.
constexpr std::size_t kMostHeadings = 32;
constexpr std::string_view kOurHeading = "operation";
constexpr std::string_view kToolLabel = ", tool ";

Vec3 with(const Vec3& point, int axis, double value) {
    return {axis == 0 ? value : point.x, axis == 1 ? value : point.y, axis == 2 ? value : point.z};
}

}  // namespace

Control::Control(const Text& text, const Conventions& conventions, Program& program, Warnings& warnings)
    : text_(text),
      conventions_(conventions),
      program_(program),
      warnings_(warnings),
      position_(conventions.start),
      next_{.file = program.files.size()} {
    program.files.push_back(text.name());
}

void Control::cannot_interpret(const std::string& what, const std::string& remedy) const {
    fail("cannot interpret " + what + "; " + remedy);
}

void Control::require_sensible(double number) const {
    if (std::abs(number) > limits::kLargestNumber)
        fail(fmt::format("{:g} is absurdly large; check the number", number));
}

void Control::warn(const std::string& cause) {
    warnings_.push_back(fmt::format("{}:{}: {}", text_.name(), line_ + 1, cause));
}

void Control::assume_zero(int axis) {
    if (!std::isnan(position_[axis])) return;
    warn(fmt::format("this move depends on where {} stands, which the program has not set; 0 is assumed",
                     "XYZ"[axis]));
    position_ = with(position_, axis, 0);
}

Vec3 Control::known_position() {
    for (int axis = 0; axis < 3; ++axis) assume_zero(axis);
    return position_;
}

Vec3 Control::target(const Coordinates& coordinates) {
    Vec3 to = position_;
    for (int axis = 0; axis < 3; ++axis) {
        if (!coordinates[axis]) continue;
        auto [value, origin] = *coordinates[axis];
        if (origin == Origin::machine)
            value -= conventions_.work_offset ? (*conventions_.work_offset)[axis] : kUnknown;
        if (origin == Origin::position) {
            // A tool that rises from somewhere above the part is still somewhere above it.
            if (axis == 2 ? value < 0 : value != 0) assume_zero(axis);
            value += position_[axis];
        }
        if (std::abs(value) > limits::kFarthestMove)
            fail(fmt::format("{} lies over a kilometre away; check the number", "XYZ"[axis]));
        to = with(to, axis, value);
    }
    return to;
}

Vec3 Control::forgetting(const std::array<bool, 3>& axes) const {
    return {axes[0] ? kUnknown : position_.x, axes[1] ? kUnknown : position_.y,
            axes[2] ? kUnknown : position_.z};
}

void Control::choose_work_offset(double number) {
    constexpr double kDefault = 54;
    if (has_cut_ && number != work_offset_.value_or(kDefault))
        cannot_interpret("a second work offset", "verify the part of each offset in a program of its own");
    work_offset_ = number;
}

void Control::add(Move move) {
    move.from = std::exchange(position_, move.to);
    move.line = static_cast<std::uint32_t>(line_ + 1);
    move.spindle_on = spindle_on_ && rpm_ != 0.0;
    move.from_rest = std::exchange(at_rest_, false);
    move.feed = feed_;
    if (feed_mode_ == FeedMode::per_revolution) move.feed *= rpm_.value_or(0);
    if (feed_mode_ == FeedMode::inverse_time) move.feed *= program_.length(move);

    if (std::exchange(section_due_, false)) {
        next_.first_move = program_.moves.size();
        program_.sections.push_back(next_);
        next_.dwell = 0;
    }
    Section& section = program_.sections.back();
    if (!move.rapid && move.spindle_on && section.rpm == 0) section.rpm = rpm_.value_or(0);
    if (!move.rapid && !section.cuts && is_known(move.to)) {
        has_cut_ = section.cuts = true;
        next_.title.clear();
    }
    program_.moves.push_back(move);
    section.end_move = program_.moves.size();
}

void Control::straight(const Vec3& to, Pace pace) { add({.to = to, .rapid = pace == Pace::rapid}); }

void Control::arc(const Vec3& to, Plane plane, Vec2 centre, Sense sense, int turns) {
    constexpr double kRadiusShare = 1e-3;
    constexpr double kMostTolerances = 100;
    const Vec2 first = into_plane(position_, plane).xy() - centre;
    const Vec2 last = into_plane(to, plane).xy() - centre;
    if (const double radius = norm(first); !(radius < limits::kFarthestMove) || radius <= kLengthEpsilon)
        fail("the arc has no radius that a machine could follow; check its centre");
    const double mismatch = std::abs(norm(last) - norm(first));
    const double tolerance = conventions_.arc_tolerance;
    if (!(mismatch <= std::clamp(kRadiusShare * norm(first), tolerance, kMostTolerances * tolerance)))
        fail(
            fmt::format("the arc begins {} mm from its centre and ends {} mm from it, so the control would "
                        "stop; check the plane, and whether the centre is absolute",
                        format_decimal(norm(first), 4), format_decimal(norm(last), 4)));

    const double sign = sense == Sense::anticlockwise ? 1 : -1;
    double sweep = sign * std::atan2(cross(first, last), dot(first, last));
    if (sweep * norm(first) <= kLengthEpsilon) sweep += kFullTurn;
    program_.arcs.push_back({plane, centre, sign * (sweep + (turns - 1) * kFullTurn)});
    add({.to = to, .curve = static_cast<std::uint32_t>(program_.arcs.size() - 1), .shape = Shape::arc});
}

void Control::arc_of_radius(const Vec3& to, Plane plane, double radius, Sense sense) {
    constexpr double kOverreach = 0.0013;  // by which half the chord may exceed the radius on LinuxCNC (mm)
    const Vec2 from = into_plane(position_, plane).xy();
    const Vec2 half = 0.5 * (into_plane(to, plane).xy() - from);
    if (norm(half) < kLengthEpsilon) fail("a full circle cannot be given by its radius; give its centre");
    if (norm(half) > std::abs(radius) + kOverreach)
        fail("the arc's radius is too small to reach its end; give its centre");
    const double left = (sense == Sense::anticlockwise) == (radius > 0) ? 1 : -1;
    const double aside = left * std::sqrt(std::max(0.0, square(radius) / dot(half, half) - 1));
    arc(to, plane, from + half + aside * Vec2{-half.y, half.x}, sense, 1);
}

void Control::spline(const PoleCurve& curve, std::span<const std::size_t> lines) {
    const std::size_t current = line_;
    const std::vector<double> breaks = curve.knots.breaks();
    const int degree = curve.knots.degree;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        line_ = lines[curve.knots.first_pole(breaks[i - 1]) + (degree + 1) / 2];
        PoleCurve span{Knots::simple(degree)};
        for (const Weighted& pole : curve.simple_poles(breaks[i - 1], breaks[i])) {
            if (!(norm(pole.point()) < limits::kFarthestMove))
                fail("the spline lies over a kilometre away; check it");
            span.poles.push_back(pole.point());
            if (!curve.weights.empty()) span.weights.push_back(pole.weight);
        }
        const Vec3 to = i + 1 == breaks.size() ? curve.poles.back() : span.poles.back();
        program_.splines.push_back(std::move(span));
        add({.to = to,
             .curve = static_cast<std::uint32_t>(program_.splines.size() - 1),
             .shape = Shape::spline});
    }
    line_ = current;
}

void Control::bezier(std::vector<Vec3> poles) {
    const Knots knots = Knots::simple(static_cast<int>(poles.size()));
    poles.insert(poles.begin(), position_);
    const std::vector<std::size_t> lines(poles.size(), line_);
    spline({knots, std::move(poles)}, lines);
}

void Control::set_feed_mode(FeedMode mode) {
    if (std::exchange(feed_mode_, mode) != mode) feed_ = 0;
}

void Control::set_feed(double feed) {
    if (feed < 0) fail("a feed cannot be negative");
    feed_ = feed;
}

void Control::set_rpm(double rpm) {
    if (rpm < 0) fail("a spindle speed cannot be negative; M4 turns it the other way");
    rpm_ = rpm;
}

void Control::set_spindle(bool on) {
    spindle_on_ = on;
    at_rest_ = true;
}

void Control::miscellaneous(double code) {
    // Coolant, the spindle's orientation, overrides and outputs.
    constexpr std::array kHarmless{7, 8, 9, 19, 48, 49, 62, 63, 64, 65, 88, 89};
    const auto is_among = [&](const auto& codes) { return std::ranges::count(codes, code) > 0; };
    if (is_among(std::array{3, 4, 5, 13, 14})) return set_spindle(code != 5);
    at_rest_ = true;
    if (code == 0) section_due_ = true;
    if (code == 0 || code == 1 || is_among(kHarmless) || is_among(conventions_.other_m_codes)) return;
    const std::string name = fmt::format("M{}", code);
    if (is_among(std::array{97, 98, 99}))
        cannot_interpret(name + ", a subprogram", "post the program without subprograms");
    cannot_interpret(name, "if it moves nothing, take it out of a copy and verify that");
}

void Control::change_tool(double number) {
    constexpr double kHighestTool = 99999;
    if (number < 0 || number > kHighestTool || number != std::floor(number))
        fail("a tool's number must be a whole number up to 99999");
    set_tool(static_cast<int>(number));
    changes_tools_ = at_rest_ = true;
}

void Control::set_tool(int number) {
    if (std::exchange(next_.tool, number) != number) section_due_ = true;
}

void Control::dwell(double seconds) {
    if (seconds < 0) fail("a dwell cannot be negative");
    (section_due_ ? next_ : program_.sections.back()).dwell += seconds;
    at_rest_ = true;
}

void Control::comment(std::string_view words) {
    words = trim(words, " \t-*=");
    if (words.empty()) return;
    // For a control that changes no tools, only polecut's heading tells them: "operation flow, tool 2, ...".
    const std::string text = lower_case(words);
    const bool is_ours = text.starts_with(kOurHeading);
    const std::size_t label = text.find(kToolLabel);
    if (int tool = 0; is_ours && label != std::string::npos && !changes_tools_) {
        std::from_chars(&text[label + kToolLabel.size()], &text[text.size()], tool);
        set_tool(std::max(tool, 0));
    }
    const bool between_cuts = !section_due_ && program_.sections.back().cuts && program_.moves.back().rapid;
    if (is_ours || (between_cuts && program_.sections.size() < kMostHeadings)) section_due_ = true;
    if (section_due_ && (is_ours || !begins_with(next_.title, kOurHeading))) next_.title = words;
}

}  // namespace polecut::gcode
