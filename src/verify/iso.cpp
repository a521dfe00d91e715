#include "verify/iso.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/lengths.h"
#include "verify/g_codes.h"
#include "verify/spline_blocks.h"

namespace polecut::gcode {
namespace {

constexpr double kMillisecond = 1e-3;

/// Carries out each block in the order of RS274/NGC: feed, speed, tool, spindle, dwell, motion, stop.
class IsoInterpreter {
public:
    IsoInterpreter(Control& control, Language language)
        : control_(control), language_(language), spline_(control) {}

    void run() {
        const Text& text = control_.text();
        bool begun = false;
        for (std::size_t index = 0; index < text.size() && !ended_; ++index) {
            control_.go_to_line(index);
            if (trim(text[index]).starts_with('%')) {
                ended_ = begun;
                continue;
            }
            block_.read(control_, language_);
            begun = begun || !block_.g_codes.empty();
            execute();
        }
        spline_.finish();
        if (!begun || language_ == Language::marlin) return;
        if (!ended_) control_.warn("the program stops without M2 or M30; check that the file is whole");
        warn_of_rest();
    }

private:
    void warn_of_rest() {
        const Text& text = control_.text();
        for (std::size_t index = control_.line() + 1; index < text.size(); ++index) {
            const std::string_view line = trim(text[index], " \t%");
            if (line.empty() || line.front() == '(' || line.front() == ';') continue;
            control_.go_to_line(index);
            return control_.warn("the program has ended, so the control does not read on from here");
        }
    }

    void execute() {
        const Motion before = modes_.motion;
        const Requests requests = apply_g_codes(block_, language_, modes_, control_);
        if (modes_.motion != before || !block_.m_codes.empty() || requests.dwell || requests.home)
            spline_.finish();
        if (requests.dwell) dwell();
        set_speeds();
        run_m_codes();
        if (requests.home)
            go_home();
        else
            move(requests);
        if (std::exchange(pauses_, false)) control_.miscellaneous(0);
        block_.take('O');
        block_.take('D');  // chooses a tool's offsets, which are taken to be right
        if (language_ == Language::fanuc) block_.take('H');
        block_.require_all_taken(control_);
    }

    void dwell() {
        if (const auto time = block_.take('P')) {
            const bool milliseconds =
                language_ == Language::fanuc
                    ? !time->has_dot
                    : language_ == Language::marlin || control_.conventions().dwell_in_milliseconds;
            return control_.dwell(time->value * (milliseconds ? kMillisecond : 1));
        }
        const char address = language_ == Language::sinumerik ? 'F'
                             : language_ == Language::marlin  ? 'S'
                                                              : 'X';
        const auto time = block_.take(address);
        control_.dwell(time ? time->value : 0);
    }

    void set_speeds() {
        const bool inverse = control_.feed_mode() == FeedMode::inverse_time;
        const auto feed = block_.take('F');
        if (feed || inverse) control_.set_feed(feed ? feed->value * (inverse ? 1 : modes_.feed_unit) : 0);
        if (const auto rpm = block_.take('S')) control_.set_rpm(rpm->value);
    }

    void run_m_codes() {
        const auto has = [&](double code) { return std::ranges::count(block_.m_codes, code) > 0; };
        if (const auto tool = block_.take('T')) {
            next_tool_ = tool->value;
            // Without a changer, T alone names the tool that the operator is to put in.
            if (!has_changer_) named_tool_ = tool->value;
        }
        if (has(6)) {
            has_changer_ = true;
            named_tool_.reset();
            control_.change_tool(next_tool_);
            control_.set_spindle(false);
        }
        for (const double code : block_.m_codes) {
            if (language_ == Language::marlin && code == 30)
                control_.fail("on Marlin, M30 deletes a file; end the program with M5 and M400");
            const bool marlins = language_ == Language::marlin && (code == 117 || code == 400);
            if (code == 2 || code == 30)
                ended_ = true;
            else if (code == 0)
                pauses_ = true;
            else if (code != 6 && !marlins)
                control_.miscellaneous(code);
            if ((code == 3 || code == 4) && named_tool_)
                control_.change_tool(*std::exchange(named_tool_, {}));
        }
    }

    std::optional<Coordinate> take_length(char address, Origin origin) {
        const std::optional<Word> word = block_.take(address);
        if (!word) return std::nullopt;
        if (language_ == Language::fanuc && !word->has_dot && word->value != 0)
            control_.fail(
                fmt::format("{0}{1} has no decimal point, so this control may count it in its least "
                            "steps; write {0}{1}.",
                            address, format_decimal(word->value, 0)));
        return Coordinate{word->value * modes_.unit, word->origin.value_or(origin)};
    }

    double take_offset(char address) {
        return take_length(address, Origin::position).value_or(Coordinate{}).value;
    }

    Coordinates take_coordinates(Origin origin) {
        for (const char address : {'A', 'B', 'C', 'U', 'V', 'W'})
            if (const auto word = block_.take(address); word && word->value != 0)
                control_.cannot_interpret(fmt::format("a move of the {} axis", address),
                                          "verify has X, Y and Z only");
        return {take_length('X', origin), take_length('Y', origin), take_length('Z', origin)};
    }

    static bool any(const Coordinates& coordinates) {
        return coordinates[0] || coordinates[1] || coordinates[2];
    }

    /// The axes that are named go home through the point that they give; if none is named, all go.
    void go_home() {
        const Coordinates via = take_coordinates(modes_.ends);
        if (any(via) && language_ != Language::marlin) control_.straight(control_.target(via), Pace::rapid);
        const auto goes = [&](int axis) { return via[axis] || !any(via); };
        control_.straight(control_.forgetting({goes(0), goes(1), goes(2)}), Pace::rapid);
    }

    void move(const Requests& requests) {
        const Coordinates given =
            take_coordinates(requests.in_machine_coordinates ? Origin::machine : modes_.ends);
        if (modes_.motion == Motion::nurbs) return spline_.add_fanuc(block_, pole_at(given));
        if (modes_.motion == Motion::bspline) return spline_.add_sinumerik(block_, pole_at(given));
        const bool is_arc = modes_.motion == Motion::clockwise || modes_.motion == Motion::anticlockwise;
        if (is_arc && (any(given) || block_.has('I') || block_.has('J') || block_.has('K')))
            return arc(given);
        if (!any(given)) return;
        if (modes_.motion == Motion::cubic || modes_.motion == Motion::quadratic) return bezier(given);
        if (modes_.motion == Motion::none) control_.fail("no motion code is in force; write G0 or G1");
        control_.straight(control_.target(given), modes_.motion == Motion::rapid ? Pace::rapid : Pace::feed);
        handle_.reset();
    }

    std::optional<Vec3> pole_at(const Coordinates& given) {
        if (!any(given)) return std::nullopt;
        const Vec3 last = spline_.last_pole().value_or(control_.known_position());
        const auto along = [&](int axis) {
            if (!given[axis]) return last[axis];
            if (given[axis]->origin == Origin::machine)
                control_.cannot_interpret("a spline in machine coordinates",
                                          "end the spline with G0 or G1 first");
            return given[axis]->value + (given[axis]->origin == Origin::position ? last[axis] : 0);
        };
        return Vec3{along(0), along(1), along(2)};
    }

    int take_turns() {
        constexpr double kMostTurns = 10000;
        const std::optional<Word> extra = block_.take(language_ == Language::marlin ? 'P' : kTurnsAddress);
        const double turns = extra ? extra->value + 1 : block_.take('P').value_or(Word{1}).value;
        if (turns < 1 || turns > kMostTurns || turns != std::floor(turns))
            control_.fail("an arc's turns must be a whole number from 1 to 10000");
        return static_cast<int>(turns);
    }

    void arc(const Coordinates& given) {
        handle_.reset();
        const Vec3 from = control_.known_position();
        const Vec3 to = control_.target(given);
        const Sense sense = modes_.motion == Motion::clockwise ? Sense::clockwise : Sense::anticlockwise;
        if (const auto radius = take_length('R', Origin::part))
            return control_.arc_of_radius(to, modes_.plane, radius->value, sense);
        const int normal = static_cast<int>(modes_.plane);
        const auto centre = [&](int axis) {
            const auto word = take_length("IJK"[axis], modes_.centres);
            return !word ? from[axis] : word->value + (word->origin == Origin::position ? from[axis] : 0);
        };
        if (take_offset("IJK"[normal]) != 0)
            control_.fail(fmt::format("{} is no coordinate of the plane in force; check G17, G18 and G19",
                                      "IJK"[normal]));
        control_.arc(to, modes_.plane, {centre((normal + 1) % 3), centre((normal + 2) % 3)}, sense,
                     take_turns());
    }

    void bezier(const Coordinates& given) {
        if (modes_.plane != Plane::xy || given[2])
            control_.fail("G5 and G5.1 move in X and Y only, under G17");
        const Vec3 from = control_.known_position();
        const Vec3 to = control_.target(given);
        const bool continues = !block_.has('I') && !block_.has('J') && language_ != Language::marlin;
        if (continues && !handle_) control_.fail("this curve needs I and J: no G5 comes just before it");
        const Vec3 first = from + (continues ? -*handle_ : Vec3{take_offset('I'), take_offset('J'), 0});
        handle_.reset();
        if (modes_.motion == Motion::quadratic) return control_.bezier({first, to});
        handle_ = {take_offset('P'), take_offset('Q'), 0};
        control_.bezier({first, to + *handle_, to});
    }

    Control& control_;
    Language language_;
    Block block_;
    Modes modes_;
    SplineBlocks spline_;
    std::optional<Vec3> handle_;  ///< from the end of the last G5 to its last inner pole
    double next_tool_ = 0;
    std::optional<double> named_tool_;  ///< is in the spindle when that next starts
    bool has_changer_ = false;
    bool pauses_ = false;
    bool ended_ = false;
};

}  // namespace

void run_iso(Control& control, Language language) { IsoInterpreter(control, language).run(); }

}  // namespace polecut::gcode
