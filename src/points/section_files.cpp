#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "points/formats.h"
#include "points/layout.h"

namespace polecut {
namespace {

/// An aerofoil's name and counts are within this many lines of the top.
constexpr std::size_t kHeaderLines = 20;

/// The index of the first line that is two numbers.
std::size_t first_pair(const Text& text, const Dialect& dialect) {
    std::size_t index = 0;
    while (index < kHeaderLines && read_numbers(text[index], dialect).size() != 2) ++index;
    return index;
}

Dialect top_dialect(const Text& text) {
    std::vector<std::string_view> top(kHeaderLines);
    for (std::size_t i = 0; i < top.size(); ++i) top[i] = text[i];
    return find_dialect(top);
}

PointCurve read_pairs(const Text& text, std::size_t from, const Dialect& dialect) {
    PointCurve curve;
    for (std::size_t i = from; i < text.size(); ++i) {
        if (trim(without_comment(text[i], dialect.separator), " \t,;").empty()) continue;
        const std::vector<double> pair = read_numbers(text[i], dialect);
        if (pair.size() != 2) text.fail(i, quote(text[i]) + " is not the x and y of a point");
        curve.points.push_back({pair[0], pair[1], 0});
        curve.lines.push_back(i + 1);
    }
    return curve;
}

/// Where the second side starts: x falls back from the tail to the nose. The counts are not trusted for
/// this, for some files have them the wrong way round.
std::size_t second_side(const std::vector<Vec3>& points) {
    return std::ranges::adjacent_find(points,
                                      [&](const Vec3& a, const Vec3& b) {
                                          return a.x - b.x > (a.x - points[0].x) / 2 &&
                                                 a.x > (points[0].x + points.back().x) / 2;
                                      }) -
           points.begin() + 1;
}

}  // namespace

Scan read_selig(const Text& text, const ReadOptions& /*options*/) {
    const Dialect dialect = top_dialect(text);
    return {.order = Ordering::plane, .runs = {read_pairs(text, first_pair(text, dialect), dialect)}};
}

bool is_lednicer(const Text& text) {
    const Dialect dialect = top_dialect(text);
    const std::size_t count_line = first_pair(text, dialect);
    const std::vector<double> counts = read_numbers(text[count_line], dialect);
    const auto is_count = [](double value) { return value >= 3 && value == std::floor(value); };
    if (counts.size() != 2 || !std::ranges::all_of(counts, is_count)) return false;
    // The counts look like a point: far from an aerofoil whose chord is 1, and the sum of what follows.
    double points = 0;
    bool unit_chord = true;
    double nose = kInfinity;
    for (std::size_t i = count_line + 1; i < text.size(); ++i) {
        const std::vector<double> pair = read_numbers(text[i], dialect);
        if (pair.size() != 2) continue;
        if (++points == 1) nose = pair[0];
        unit_chord = unit_chord && std::abs(pair[0]) < 1.5;
    }
    return std::abs(nose) < 0.1 && (unit_chord || points == counts[0] + counts[1]);
}

Scan read_lednicer(const Text& text, const ReadOptions& /*options*/) {
    const Dialect dialect = top_dialect(text);
    const std::size_t count_line = first_pair(text, dialect);
    const std::vector<double> counts = read_numbers(text[count_line], dialect);
    PointCurve curve = read_pairs(text, count_line + 1, dialect);
    const auto upper = static_cast<long>(second_side(curve.points));
    if (counts.size() != 2 || upper >= std::ssize(curve.points))
        text.fail(count_line, "expected two counts, then two sides that each run from nose to tail");
    if (counts[0] + counts[1] > static_cast<double>(curve.points.size()))
        text.fail(count_line,
                  fmt::format("{} and {} points are promised, but {} follow; the file is cut short",
                              counts[0], counts[1], curve.points.size()));
    std::reverse(curve.points.begin(), curve.points.begin() + upper);
    std::reverse(curve.lines.begin(), curve.lines.begin() + upper);
    if (curve.points[upper] == curve.points[upper - 1]) {
        curve.points.erase(curve.points.begin() + upper);
        curve.lines.erase(curve.lines.begin() + upper);
    }
    return {.order = Ordering::plane, .runs = {curve}, .notes = {"both sides joined at the nose"}};
}

bool is_ibl(const Text& text) {
    for (std::size_t i = 0; i < kHeaderLines; ++i)
        if (begins_with(text[i], "begin section")) return true;
    return false;
}

Scan read_ibl(const Text& text, const ReadOptions& /*options*/) {
    Scan scan;
    bool begun = false;
    bool joining = false;  // the curves of a section each begin where the one before ends
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view line = trim(text[i].substr(0, text[i].find('!')));
        if (begins_with(line, "begin")) {
            if (begins_with(line.substr(5), "section")) scan.mark();
            begun = joining = true;
            continue;
        }
        if (!begun || line.empty()) continue;
        const std::vector<double> numbers = read_numbers(line);
        if (numbers.size() != 3 && numbers.size() != 4)
            text.fail(i, quote(line) + " is not x y z, with or without the point's number");
        const Vec3 point{numbers.end()[-3], numbers.end()[-2], numbers.end()[-1]};
        const bool joint = joining && !scan.runs.empty() && !scan.runs.back().points.empty() &&
                           scan.runs.back().points.back() == point;
        if (!joint) scan.add(point, i + 1);
        joining = false;
    }
    return scan;
}

}  // namespace polecut
