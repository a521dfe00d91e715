#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "points/formats.h"
#include "points/layout.h"

namespace polecut {
namespace {

template <class Test>
bool most_lines(const Text& text, const Test& test) {
    const std::vector<std::string_view> sample = sample_lines(text);
    const auto passed = std::ranges::count_if(sample, test);
    return passed >= 2 && 2 * passed > std::ssize(sample);
}

constexpr std::size_t kLinuxcncAxes = 9;

/// Whether a field is as printf's %f writes it: digits, a point and six more.
bool has_six_decimals(std::string_view field) {
    return field.size() >= 8 && field[field.size() - 7] == '.' && is_digit(field[field.size() - 8]);
}

/// The values of X, Y, Z, and of the rotary axes A, B, C.
using AxisWords = std::array<std::optional<double>, 6>;

/// Nothing if the line is more than letters with numbers, or gives an axis twice.
std::optional<AxisWords> axis_words(std::string_view line) {
    constexpr std::string_view kBetween = " \t,;\"";
    AxisWords words;
    line = without_comment(line.substr(0, line.find('(')), ';');
    for (line = trim(line, kBetween); !line.empty(); line = trim(line, kBetween)) {
        if (!is_letter(line.front())) return std::nullopt;
        const std::size_t axis = std::string_view("xyzabc").find(static_cast<char>(line.front() | ' '));
        line = trim(line.substr(1), " \t=:");
        std::size_t length = std::min(line.find_first_not_of("+-0123456789.,"), line.size());
        if (length + 1 < line.size() && (line[length] | ' ') == 'e' &&
            (line[length + 1] == '-' || line[length + 1] == '+'))
            length = std::min(line.find_first_not_of("0123456789", length + 2), line.size());
        const std::string_view number = trim(line.substr(0, length), ",");
        const auto value =
            read_number(number, {.decimal = number.find(',') == std::string_view::npos ? '.' : ','});
        if (!value || (axis < words.size() && words[axis])) return std::nullopt;
        if (axis < words.size()) words[axis] = value;
        line.remove_prefix(length);
    }
    return words;
}

/// With a rotary axis moving, X, Y and Z alone do not say where on the part a point is.
class RotaryWatch {
public:
    void see(const Text& text, std::size_t index, const Vec3& angles) {
        constexpr double kStill = 0.01;  // degrees
        if (!first_) first_ = angles;
        if (distance(angles, *first_) > kStill)
            text.fail(index,
                      "a rotary axis has turned; for a scan round the x axis, save the numbers as a table "
                      "and give --columns x=1,radius=3,angle=4");
    }

private:
    std::optional<Vec3> first_;
};

constexpr std::string_view kProbeReport = "[PRB:";

}  // namespace

bool is_linuxcnc(const Text& text) {
    return most_lines(text, [](std::string_view line) {
        const Fields fields = split_fields(line);
        // Other tables have nine columns too, but not with the last three axes, U V W, at rest.
        return fields.size() == kLinuxcncAxes && std::ranges::all_of(fields, has_six_decimals) &&
               std::all_of(fields.end() - 3, fields.end(),
                           [](auto field) { return read_number(field) == 0.0; });
    });
}

Scan read_linuxcnc(const Text& text, const ReadOptions& /*options*/) {
    Scan scan;
    RotaryWatch rotary;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view line = trim(without_comment(text[i], kBlanks));
        const std::vector<double> axes = read_numbers(line);
        if (line.empty() || (scan.runs.empty() && is_letter(line.front()))) {
            scan.mark();
        } else if (axes.size() != kLinuxcncAxes) {
            scan.damaged.push_back({text.name(), i + 1, "it does not have the nine numbers of a probe log"});
        } else if (!has_six_decimals(line.substr(0, line.find_first_of(" \t")))) {
            scan.damaged.push_back({text.name(), i + 1, "its first number has lost digits"});
        } else {
            rotary.see(text, i, {axes[3], axes[4], axes[5]});
            scan.add({axes[0], axes[1], axes[2]}, i + 1);
        }
    }
    return scan;
}

bool is_axis_words(const Text& text) {
    return most_lines(text, [](std::string_view line) {
        const auto words = axis_words(line);
        return words && (*words)[0] && ((*words)[1] || (*words)[2]);
    });
}

Scan read_axis_words(const Text& text, const ReadOptions& /*options*/) {
    // The axes that the log gives are those that any line has.
    std::array<std::size_t, 3> uses{};
    for (const std::string_view line : sample_lines(text))
        if (const auto words = axis_words(line))
            for (std::size_t axis = 0; axis < uses.size(); ++axis) uses[axis] += (*words)[axis] ? 1 : 0;
    const auto used = [&](std::size_t axis) { return uses[axis] > 0; };

    Scan scan{.order = used(0) && used(1) && used(2) ? Ordering::unknown : Ordering::plane};
    RotaryWatch rotary;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto words = axis_words(text[i]);
        const auto has = [&](std::size_t axis) { return words && (*words)[axis].has_value(); };
        const auto value = [&](std::size_t axis) { return (*words)[axis].value_or(0); };
        if (!has(0) && !has(1) && !has(2) && (words || scan.runs.empty())) {
            scan.mark();
        } else if (!words || has(0) != used(0) || has(1) != used(1) || has(2) != used(2)) {
            scan.damaged.push_back({text.name(), i + 1, quote(text[i]) + " does not give each axis once"});
        } else {
            rotary.see(text, i, {value(3), value(4), value(5)});
            scan.add({value(0), value(1), value(2)}, i + 1);
        }
    }
    return scan;
}

bool is_grbl(const Text& text) {
    for (std::size_t i = 0; i < text.size(); ++i)
        if (text[i].find(kProbeReport) != std::string_view::npos) return true;
    return false;
}

Scan read_grbl(const Text& text, const ReadOptions& /*options*/) {
    Scan scan;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::size_t start = text[i].find(kProbeReport);
        // In answer to $#, grbl repeats its last result after the tool length offset.
        if (start == std::string_view::npos || text[i - 1].find("[TLO:") != std::string_view::npos) continue;
        const std::string_view rest = text[i].substr(start + kProbeReport.size());
        const std::size_t end = rest.find(']');
        const std::vector<double> axes = read_numbers(rest.substr(0, rest.find_first_of(":]")), {','});
        if (end == std::string_view::npos || axes.size() < 3)
            scan.damaged.push_back({text.name(), i + 1, "the probe report is garbled or cut short"});
        else if (rest.substr(0, end).ends_with(":0"))
            scan.unmeasured.push_back({text.name(), i + 1, "the probe touched nothing"});
        else
            scan.add({axes[0], axes[1], axes[2]}, i + 1);
    }
    scan.warnings.push_back(text.name() +
                            ": grbl reports machine coordinates; set the work zero with --origin");
    return scan;
}

bool is_bcnc(const Text& text) {
    const std::size_t top = text.next_filled(0);
    const std::size_t body = text.next_filled(top + 3);
    const std::vector<double> x = read_numbers(text[top]);
    const std::vector<double> y = read_numbers(text[top + 1]);
    const std::vector<double> first = read_numbers(text[body]);
    const auto is_range = [](const std::vector<double>& range) {
        return range.size() == 3 && range[0] < range[1] && range[2] >= 2 && range[2] == std::floor(range[2]);
    };
    // The header looks like three points, but the first real point lies at the corner that it gives.
    constexpr double kRounding = 1e-4;
    return is_range(x) && is_range(y) && read_numbers(text[top + 2]).size() == 3 && body > top + 3 &&
           first.size() == 3 && distance(Vec2{first[0], first[1]}, {x[0], y[0]}) <= kRounding * (x[1] - x[0]);
}

Scan read_bcnc(const Text& text, const ReadOptions& /*options*/) {
    Scan scan;
    for (std::size_t i = text.next_filled(0) + 3; i < text.size(); ++i) {
        const std::vector<double> axes = read_numbers(text[i]);
        if (trim(text[i]).empty())
            scan.mark();
        else if (axes.size() == 3)
            scan.add({axes[0], axes[1], axes[2]}, i + 1);
        else
            scan.damaged.push_back({text.name(), i + 1, quote(text[i]) + " is not x y z"});
    }
    return scan;
}

}  // namespace polecut
