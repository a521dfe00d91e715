#include "points/runs.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "points/scan.h"

namespace polecut {
namespace {

/// Points coincide if they are nearer than this share of the steps beside them.
constexpr double kCoincidence = 1e-3;

/// The cosine of the sharpest turn at which a line still carries on: 60°.
constexpr double kCarriesOn = 0.5;

double cosine(const Vec3& a, const Vec3& b) { return dot(unit(a), unit(b)); }

Vec3 first_step(const PointCurve& run) { return run.points[1] - run.points[0]; }
Vec3 last_step(const PointCurve& run) { return run.points.back() - run.points.end()[-2]; }

void append(PointCurve& run, const PointCurve& more) {
    run.points.insert(run.points.end(), more.points.begin(), more.points.end());
    run.lines.insert(run.lines.end(), more.lines.begin(), more.lines.end());
}

void reverse(PointCurve& run) {
    std::ranges::reverse(run.points);
    std::ranges::reverse(run.lines);
}

bool ends_meet(const PointCurve& a, const PointCurve& b) {
    return distance(a.points.back(), b.points.front()) <=
           kCoincidence * std::min(norm(last_step(a)), norm(first_step(b)));
}

/// Whether `b` starts about a step ahead of where `a` ends, and goes on the same way.
bool carries_on(const PointCurve& a, const PointCurve& b, double most_steps) {
    const Vec3 bridge = b.points.front() - a.points.back();
    const Vec3 before = a.points.size() > 1 ? last_step(a) : bridge;
    const Vec3 after = b.points.size() > 1 ? first_step(b) : bridge;
    const double step =
        std::max(a.points.size() > 1 ? norm(before) : 0, b.points.size() > 1 ? norm(after) : 0);
    return norm(bridge) <= most_steps * step && cosine(before, bridge) > kCarriesOn &&
           cosine(bridge, after) > kCarriesOn;
}

double length_of(const PointCurve& run) {
    double length = 0;
    for (std::size_t i = 1; i < run.points.size(); ++i) length += distance(run.points[i], run.points[i - 1]);
    return length;
}

/// The point halfway along a run, and the step on which it lies.
std::pair<Vec3, Vec3> middle_of(const PointCurve& run) {
    double left = length_of(run) / 2;
    for (std::size_t i = 1; i < run.points.size(); ++i) {
        const Vec3 step = run.points[i] - run.points[i - 1];
        if (norm(step) >= left) return {run.points[i - 1] + left * unit(step), step};
        left -= norm(step);
    }
    return {run.points.back(), {}};
}

bool runs_against(const PointCurve& a, const PointCurve& b) {
    return distance(a.points.front(), b.points.back()) + distance(a.points.back(), b.points.front()) <
           distance(a.points.front(), b.points.front()) + distance(a.points.back(), b.points.back());
}

/// Whether point j divides the way from its one neighbour to the other alike in both runs. Over a step in
/// height, only the plan shows that.
bool spaced_alike(const PointCurve& a, const PointCurve& b, std::size_t j) {
    constexpr double kMostDifference = 0.05;
    const auto share = [&](const PointCurve& run, double height_weight) {
        const auto length = [&](const Vec3& step) {
            return norm(Vec3{step.x, step.y, height_weight * step.z});
        };
        const double before = length(run.points[j] - run.points[j - 1]);
        return before / (before + length(run.points[j + 1] - run.points[j]));
    };
    return std::abs(share(a, 0) - share(b, 0)) < kMostDifference ||
           std::abs(share(a, 1) - share(b, 1)) < kMostDifference;
}

/// Closed runs line up if they go the same way round from the same place.
bool start_alike(const PointCurve& a, const PointCurve& b) {
    const std::size_t count = a.points.size();
    const auto across = [&](const PointCurve& run, std::size_t j) {
        return run.points[j + count / 2] - run.points[j];
    };
    constexpr double kMostTwist = 0.95;  // the cosine of 18°
    return cosine(across(a, 0), across(b, 0)) > kMostTwist &&
           cosine(across(a, count / 4), across(b, count / 4)) > 0;
}

}  // namespace

PointCurve concatenated(const std::vector<PointCurve>& runs) {
    PointCurve all{.file = runs.front().file};
    if (runs.back().file != all.file) all.file += " to " + runs.back().file;
    all.points.reserve(point_count(runs));
    all.lines.reserve(all.points.capacity());
    for (const PointCurve& run : runs) append(all, run);
    return all;
}

void drop_repeats(std::vector<PointCurve>& runs, Warnings& warnings) {
    std::vector<std::size_t> repeats;
    for (std::size_t r = 0; r < runs.size(); ++r) {
        PointCurve& run = runs[r];
        PointCurve kept{.file = run.file};
        for (std::size_t i = 0; i < run.points.size(); ++i) {
            const Vec3& point = run.points[i];
            double step = i + 1 < run.points.size() ? distance(point, run.points[i + 1]) : kInfinity;
            if (kept.points.size() > 1) step = std::min(step, norm(last_step(kept)));
            if (i > 0 &&
                distance(point, kept.points.back()) <= (step < kInfinity ? kCoincidence * step : 0)) {
                repeats.push_back(run.lines[i]);
                continue;
            }
            kept.points.push_back(point);
            kept.lines.push_back(run.lines[i]);
        }
        run = std::move(kept);
        if (repeats.empty() || (r + 1 < runs.size() && runs[r + 1].file == run.file)) continue;
        warnings.push_back(fmt::format("{}: a point that repeats the one before is taken once ({})", run.file,
                                       list_lines(repeats)));
        repeats.clear();
    }
}

bool comes_round(const PointCurve& run) {
    constexpr double kMostSteps = 1.5;
    return run.points.size() >= 4 && (ends_meet(run, run) || carries_on(run, run, kMostSteps));
}

void close(PointCurve& run) {
    if (run.points.size() < 3) return;
    if (ends_meet(run, run)) {
        run.points.pop_back();
        run.lines.pop_back();
    }
    run.closed = run.points.size() >= 3;
}

std::vector<PointCurve> without_idle_marks(std::vector<PointCurve> runs) {
    constexpr double kMostSteps = 3;
    const std::size_t lone =
        std::ranges::count_if(runs, [](const PointCurve& run) { return run.points.size() == 1; });
    if (lone > 2 && 2 * lone > runs.size()) return {concatenated(runs)};  // the file is double-spaced

    const bool equal = have_equal_counts(runs);
    // A point by itself may be the top of a dome, but not of a drawing.
    const bool drawing = lone > 0 && are_coplanar(runs);
    const auto continues = [&](const PointCurve& a, const PointCurve& b) {
        if (a.file != b.file || comes_round(a) || comes_round(b)) return false;
        if (drawing && (a.points.size() == 1 || b.points.size() == 1)) return true;
        // The rows of a dome may go to its top and back from there, but then there are more than two.
        if (a.points.size() > 1 && b.points.size() > 1 && ends_meet(a, b)) return runs.size() == 2 || !equal;
        return carries_on(a, b, kMostSteps);
    };
    std::vector<PointCurve> joined;
    for (const PointCurve& run : runs) {
        if (!joined.empty() && continues(joined.back(), run))
            append(joined.back(), run);
        else
            joined.push_back(run);
    }
    return joined;
}

bool is_short(const PointCurve& run) {
    constexpr double kShort = 3;  // diagonals of the box; a circle is 2.2
    return length_of(run) <= kShort * norm(box_of({run}).size());
}

bool is_path(const PointCurve& run) {
    if (is_short(run)) return true;
    // In diagonals of their box, points in no order take 0.37 each.
    constexpr double kLongestInSpace = 8;
    constexpr double kStrideOfDisorder = 0.15;
    const Box box = box_of({run});
    const double length = length_of(run) / norm(box.size());

    std::size_t reversals = 0;
    for (std::size_t i = 2; i < run.points.size(); ++i)
        if (dot(run.points[i] - run.points[i - 1], run.points[i - 1] - run.points[i - 2]) < 0) ++reversals;
    const bool ordered = 2 * reversals < run.points.size();
    if (box.size().z > 0) return ordered && length <= kLongestInSpace;
    return ordered || length < kStrideOfDisorder * static_cast<double>(run.points.size());
}

bool lie_side_by_side(const std::vector<PointCurve>& runs) {
    constexpr double kEndOn = 0.98;  // the cosine of 11°
    std::size_t end_on = 0;
    for (std::size_t i = 1; i < runs.size(); ++i) {
        const auto [middle, along] = middle_of(runs[i]);
        const Vec3 link = middle - middle_of(runs[i - 1]).first;
        if (std::abs(cosine(link, along)) > kEndOn) ++end_on;
    }
    return 2 * end_on < runs.size() - 1;
}

bool have_equal_counts(const std::vector<PointCurve>& runs) {
    return std::ranges::all_of(
        runs, [&](const PointCurve& run) { return run.points.size() == runs[0].points.size(); });
}

bool align_as_grid(std::vector<PointCurve>& runs) {
    const std::size_t count = runs[0].points.size();
    if (count < 2 || !have_equal_counts(runs)) return false;
    std::size_t unlike = 0;
    for (std::size_t i = 1; i < runs.size(); ++i) {
        if (runs[i].closed && !start_alike(runs[i - 1], runs[i])) return false;
        if (!runs[i].closed && runs_against(runs[i - 1], runs[i])) reverse(runs[i]);
        for (std::size_t j = 1; j + 1 < count; ++j) unlike += spaced_alike(runs[i - 1], runs[i], j) ? 0 : 1;
    }
    return 10 * unlike <= (runs.size() - 1) * count;
}

bool are_coplanar(const std::vector<PointCurve>& runs) {
    constexpr double kFlatness = 1e-4;
    const std::vector<Vec3> points = concatenated(runs).points;
    const Vec3 start = points.front();
    const auto furthest = [&](const auto& reach) {
        return std::ranges::max(points, {}, [&](const Vec3& point) { return reach(point - start); }) - start;
    };
    const Vec3 along = furthest([](const Vec3& arm) { return norm(arm); });
    const Vec3 normal =
        unit(cross(along, furthest([&](const Vec3& arm) { return norm(cross(arm, along)); })));
    const auto height = [&](const Vec3& arm) { return std::abs(dot(arm, normal)); };
    return height(furthest(height)) <= kFlatness * norm(along);
}

}  // namespace polecut
