#include "verify/g_codes.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"

// Codes are in tenths throughout: 51 is G5.1.
namespace polecut::gcode {
namespace {

std::optional<Motion> motion_of(int code, const Block& block, Language language) {
    // On a Fanuc, G5 and G5.1 switch look-ahead. There they come without coordinates.
    const bool is_curve = language != Language::fanuc && (block.has('X') || block.has('Y') || block.has('I'));
    switch (code) {
        case 0:
            return Motion::rapid;
        case 10:
            return Motion::straight;
        case 20:
            return Motion::clockwise;
        case 30:
            return Motion::anticlockwise;
        case 50:
            return is_curve ? std::optional(Motion::cubic) : std::nullopt;
        case 51:
            return is_curve ? std::optional(Motion::quadratic) : std::nullopt;
        case 62:
            return Motion::nurbs;
        case kBsplineCode:
            return Motion::bspline;
        default:
            return std::nullopt;
    }
}

/// For a code that leaves the programmed path as it is, the addresses of its parameters.
std::optional<std::string_view> harmless_parameters(int code, Language language) {
    if (language == Language::marlin) return std::nullopt;
    // Exact stop and blending, and those that cancel what is refused here.
    constexpr std::array kPlain{90,  150, 400, 490, 500, 501,  600,  610,  611,  690, 800,
                                921, 922, 970, 980, 990, 6010, 6020, 6410, 6420, 6450};
    if (std::ranges::count(kPlain, code) > 0) return "";
    switch (code) {
        case 50:
        case 80:
            return "P";
        case 51:
            return "QR";
        case 430:
            return "H";
        case 431:
            return "Z";
        case 640:
            return "PQ";
        case 1870:
            return "PE";
        default:
            return std::nullopt;
    }
}

[[noreturn]] void refuse(int code, const Control& control) {
    const std::string name = fmt::format("G{}", code / 10.0);
    const int whole = code / 10;
    if (whole == 41 || whole == 42)
        control.cannot_interpret(name + ", cutter compensation", "let the CAM program offset the path");
    if (whole >= 70 && whole <= 89)
        control.cannot_interpret(name + ", a canned cycle", "post the program with its cycles expanded");
    if (whole == 65 || whole == 66)
        control.cannot_interpret(name + ", a macro call", "post the program without macros");
    if (whole == 10 || whole == 51 || whole == 52 || whole == 68 || whole == 92)
        control.cannot_interpret(name + ", which moves the origin",
                                 "post the program in the part's coordinates");
    control.cannot_interpret(name,
                             "verify reads lines, arcs and splines in three axes; check the machine (-m)");
}

bool set_units(int code, Language language, Modes& modes) {
    const bool sinumerik = language == Language::sinumerik;
    const bool feeds_too = code == 200 || code == 210 || (sinumerik && (code == 7000 || code == 7100));
    const bool lengths_only = sinumerik && (code == 700 || code == 710);
    if (!feeds_too && !lengths_only) return false;
    modes.unit = code == 200 || code == 700 || code == 7000 ? kMillimetresPerInch : 1;
    if (feeds_too) modes.feed_unit = modes.unit;
    return true;
}

bool set_mode(int code, Modes& modes, Requests& requests, Control& control) {
    switch (code) {
        case 40:
            requests.dwell = true;
            break;
        case 170:
            modes.plane = Plane::xy;
            break;
        case 180:
            modes.plane = Plane::zx;
            break;
        case 190:
            modes.plane = Plane::yz;
            break;
        case 280:
        case 300:
            requests.home = true;
            break;
        case 530:
        case 1530:
            requests.in_machine_coordinates = true;
            break;
        case 900:
            modes.ends = Origin::part;
            break;
        case 910:
            modes.ends = Origin::position;
            break;
        case 901:
            modes.centres = Origin::part;
            break;
        case 911:
            modes.centres = Origin::position;
            break;
        case 930:
            control.set_feed_mode(FeedMode::inverse_time);
            break;
        case 940:
            control.set_feed_mode(FeedMode::per_minute);
            break;
        case 950:
            control.set_feed_mode(FeedMode::per_revolution);
            break;
        default:
            if (code < 540 || code > 593 || code == 541) return false;
            control.choose_work_offset(code / 10.0);
    }
    return true;
}

}  // namespace

Requests apply_g_codes(Block& block, Language language, Modes& modes, Control& control) {
    Requests requests;
    bool names_motion = false;
    for (const int code : block.g_codes) {
        if (const std::optional<Motion> motion = motion_of(code, block, language)) {
            if (names_motion && modes.motion != *motion)
                control.fail("this block has two motion codes; take one out");
            modes.motion = *motion;
            names_motion = true;
        } else if (const auto addresses = harmless_parameters(code, language)) {
            for (const char address : *addresses) block.take(address);
        } else if (!set_units(code, language, modes) && !set_mode(code, modes, requests, control)) {
            refuse(code, control);
        }
    }
    return requests;
}

}  // namespace polecut::gcode
