#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "contact/cutter.h"

namespace polecut {

enum class ToolShape { ball, flat, bull, vee, taper };

/// Feeds (mm/min) and the spindle's speed, as far as they are given.
struct Speeds {
    std::optional<double> feed;
    std::optional<double> plunge_feed;
    std::optional<double> rpm;

    /// These, with what is not given taken from `fallback`.
    [[nodiscard]] Speeds or_else(const Speeds& fallback) const;

    friend bool operator==(const Speeds&, const Speeds&) = default;
};

inline constexpr int kMostTeeth = 16;
inline constexpr int kHighestToolNumber = 9999;

/// A milling tool, with what is known of the parts above its flutes. Lengths are in mm.
struct Tool {
    std::string name;  ///< in a library; may be empty
    ToolShape shape = ToolShape::ball;
    double diameter = 0;
    double corner_radius = 0;  ///< of a bull's corner or a taper's tip
    double angle = 0;          ///< between the opposite flanks of a vee or a taper, in degrees
    std::optional<double> flute_length;
    std::optional<double> shank_diameter;  ///< above the flutes
    std::optional<double> stickout;        ///< from the tip to the holder
    std::optional<double> holder_diameter;
    std::optional<int> teeth;   ///< the number of flutes
    std::optional<int> number;  ///< its T number on the machine
    Speeds speeds;

    [[nodiscard]] Cutter cutter() const;
    /// Such as "bull 6 mm, corner radius 1 mm".
    [[nodiscard]] std::string description() const;
    /// Why no such tool can exist, with the remedy; empty if it can.
    [[nodiscard]] std::string fault() const;

    friend bool operator==(const Tool&, const Tool&) = default;
};

/// The names of the shapes, in the order of `ToolShape`.
const std::vector<std::string>& tool_shape_names();

/// Reads `ball:D`, `flat:D`, `bull:D,CORNER`, `vee:D,ANGLE` or `taper:D,TIP_RADIUS,ANGLE`, then any of
/// `,flute=L` `,shank=D` `,stickout=L` `,holder=D` `,teeth=N` `,number=N` `,feed=F` `,plunge-feed=F`
/// `,rpm=N`. Throws InputError.
Tool parse_tool(std::string_view text);

}  // namespace polecut
