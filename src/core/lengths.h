#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/box.h"

namespace polecut {

inline constexpr double kMillimetresPerInch = 25.4;

/// The finite number that all of `text` spells, with a decimal point whatever the locale.
std::optional<double> parse_number(std::string_view text);

/// A whole number within these bounds. Throws InputError, which names `what`.
int parse_count(std::string_view text, int least, int most, const std::string& what);

/// The millimetres in one um, mm, cm, m, in, ft or thou, in any case; also "inch", "metres" and the like.
std::optional<double> unit_length(std::string_view name);

/// The usual name of each of those units.
std::vector<std::string> unit_symbols();

/// A length in millimetres, from "6", "6mm", "0.25in" or "1/4in". Throws InputError, which names `what`.
double parse_length(std::string_view text, const std::string& what);

/// The box between two opposite corners, X0,Y0,X1,Y1 for two `axes` or X0,Y0,Z0,X1,Y1,Z1 for three. Nothing
/// if there are not that many fields. Throws InputError, which names `what`, if one is not a length.
std::optional<Box> parse_corners(std::string_view text, std::size_t axes, const std::string& what);

/// Fixed-point text with at most `decimals` places: no exponent, no trailing zeros and no "-0".
std::string format_decimal(double value, int decimals);

/// Such as "6.35 mm".
std::string format_length(double millimetres);

/// Hours, minutes and seconds, such as "1:02:03".
std::string format_duration(double seconds);

/// A place as messages give it, such as "X12.5 Y-3 Z0.25".
std::string format_point(const Vec3& point);

}  // namespace polecut
