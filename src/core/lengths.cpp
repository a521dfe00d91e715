#include "core/lengths.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "core/errors.h"
#include "core/limits.h"
#include "core/spelling.h"

namespace polecut {
namespace {

/// A number, or a fraction such as 1/4, in which inch tools are sized.
std::optional<double> parse_fraction(std::string_view text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) return parse_number(text);
    const auto above = parse_number(text.substr(0, slash));
    const auto below = parse_number(text.substr(slash + 1));
    if (!above || !below || *below <= 0) return std::nullopt;
    return *above / *below;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

int parse_count(std::string_view text, int least, int most, const std::string& what) {
    const std::optional<double> number = parse_number(text);
    if (!number || *number < least || *number > most || *number != std::floor(*number))
        throw InputError(what, fmt::format("must be a whole number from {} to {}", least, most));
    return static_cast<int>(*number);
}

std::optional<double> unit_length(std::string_view name) {
    static constexpr auto kUnits =
        std::to_array<std::pair<std::string_view, double>>({{"um", 0.001},
                                                            {"µm", 0.001},
                                                            {"micron", 0.001},
                                                            {"mm", 1},
                                                            {"millimetre", 1},
                                                            {"millimeter", 1},
                                                            {"cm", 10},
                                                            {"centimetre", 10},
                                                            {"centimeter", 10},
                                                            {"m", 1000},
                                                            {"metre", 1000},
                                                            {"meter", 1000},
                                                            {"in", kMillimetresPerInch},
                                                            {"inch", kMillimetresPerInch},
                                                            {"inches", kMillimetresPerInch},
                                                            {"ft", 12 * kMillimetresPerInch},
                                                            {"foot", 12 * kMillimetresPerInch},
                                                            {"feet", 12 * kMillimetresPerInch},
                                                            {"thou", kMillimetresPerInch / 1000}});
    std::string word = lower_case(name);
    if (word.ends_with("res") || word.ends_with("ers") || word == "microns") word.pop_back();
    for (const auto& [spelling, length] : kUnits)
        if (word == spelling) return length;
    return std::nullopt;
}

std::vector<std::string> unit_symbols() { return {"um", "mm", "cm", "m", "in", "ft", "thou"}; }

double parse_length(std::string_view text, const std::string& what) {
    const std::size_t digits = text.find_last_of("0123456789.") + 1;
    std::string_view suffix = text.substr(digits);
    if (suffix.starts_with(' ')) suffix.remove_prefix(1);
    const auto number = parse_fraction(text.substr(0, digits));
    const auto unit = suffix.empty() ? 1.0 : unit_length(suffix);
    if (!number || !unit || std::abs(*number * *unit) > limits::kLargestNumber)
        throw InputError(what, fmt::format("\"{}\" is not a length; write it as 6, 0.5mm or 0.25in", text));
    return *number * *unit;
}

std::optional<Box> parse_corners(std::string_view text, std::size_t axes, const std::string& what) {
    const std::vector<std::string_view> fields = split(text, ',');
    if (fields.size() != 2 * axes) return std::nullopt;
    const auto length = [&](std::size_t i) { return parse_length(fields[i], what); };
    Box box;
    for (const std::size_t i : {std::size_t{0}, axes})
        box.add(Vec3{length(i), length(i + 1), axes == 3 ? length(i + 2) : 0});
    return box;
}

std::string format_decimal(double value, int decimals) {
    std::array<char, 400> digits;  // the largest double has 309
    std::string text(
        digits.data(),
        std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed, decimals).ptr);
    if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string format_length(double millimetres) { return format_decimal(millimetres, 4) + " mm"; }

std::string format_duration(double seconds) {
    const long whole = std::lround(seconds);
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string format_point(const Vec3& point) {
    return fmt::format("X{} Y{} Z{}", format_decimal(point.x, 3), format_decimal(point.y, 3),
                       format_decimal(point.z, 3));
}

}  // namespace polecut
