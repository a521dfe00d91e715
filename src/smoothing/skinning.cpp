#include "smoothing/skinning.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/parallel.h"
#include "smoothing/corners.h"
#include "smoothing/matching.h"
#include "smoothing/parameters.h"

namespace polecut {
namespace {

/// Rows are heights, and matched in plan, unless an end is steeper than this, as a hull's or an arch's is.
constexpr double kSteepestEnd = 1.5;
/// Two rows are sampled alike if their points' shares differ by less than this, and the ratio of their
/// segments changes from one to the next by less than this on average.
constexpr double kAlike = 0.05;
/// Where segments differ by this factor, equal patterns prove that closed rows start alike. Evenly spaced
/// ones must start within `kSameStart` of a segment.
constexpr double kClustered = 3;
constexpr double kSameStart = 0.02;
/// Resampling starts with this many points for each of the fullest row, and halves a segment at most
/// `kMostHalvings` times where a row's points cluster.
constexpr double kOversampling = 1.5;
constexpr int kMostHalvings = 10;

bool is_apex(const PointCurve& row) { return row.points.size() == 1; }

/// Makes the rows all closed or all open, as most of them are.
bool agree_on_closing(std::vector<PointCurve>& rows) {
    std::ptrdiff_t votes = 0;
    for (const PointCurve& row : rows)
        if (!is_apex(row)) votes += row.closed ? 1 : -1;
    const bool closed = votes > 0;
    for (PointCurve& row : rows) {
        if (row.closed && !closed && !is_apex(row)) row.points.push_back(row.points.front());
        row.closed = closed;
    }
    return closed;
}

bool holds_heights(const PointCurve& row) {
    if (is_apex(row) || row.closed || !are_height_lines(single_line(row.points))) return false;
    const auto gentle = [](const Vec3& step) { return std::abs(step.z) <= kSteepestEnd * norm(step.xy()); };
    const std::size_t last = row.points.size() - 1;
    return gentle(row.points[1] - row.points[0]) && gentle(row.points[last] - row.points[last - 1]);
}

/// The sections of the rows that are no apex.
std::vector<Section> sections_of(std::vector<PointCurve> rows, std::optional<double> corner_angle) {
    const Measure measure = std::ranges::all_of(rows, holds_heights) ? Measure::in_plan : Measure::in_space;
    std::erase_if(rows, is_apex);
    auto corners = parallel_map(rows.size(), [&](std::size_t i) {
        return find_corners(rows[i].points, rows[i].closed, corner_angle);
    });
    // Rough heights have corners here and there, which must not pull the rows askew. A chine shows in most.
    const std::size_t most = std::ranges::max(corners, {}, std::ranges::size).size();
    if (measure == Measure::in_plan &&
        2 * std::ranges::count(corners, most, std::ranges::size) < std::ssize(rows))
        std::ranges::fill(corners, std::vector<Place>());
    return parallel_map(rows.size(), [&](std::size_t i) { return Section(rows[i], measure, corners[i]); });
}

bool sampled_alike(const Section& a, const Section& b, bool closed) {
    const std::size_t count = a.shares().size();
    if (b.shares().size() != count) return false;
    std::vector<double> segments;
    double unevenness = 0;
    double ratio = 0;
    for (std::size_t j = 1; j < count; ++j) {
        if (std::abs(a.shares()[j] - b.shares()[j]) > kAlike) return false;
        segments.push_back(a.shares()[j] - a.shares()[j - 1]);
        const double next = std::log((b.shares()[j] - b.shares()[j - 1]) / segments.back());
        unevenness += std::abs(next - std::exchange(ratio, next)) / static_cast<double>(count);
    }
    if (unevenness > kAlike) return false;
    return !closed || std::ranges::max(segments) > kClustered * std::ranges::min(segments) ||
           std::abs(best_shift(a, b)) < kSameStart / static_cast<double>(count);
}

/// Halves the segments of `stations` that hold more than one point of any row.
void refine(std::vector<double>& stations, const std::vector<std::vector<double>>& rows) {
    for (int round = 0; round < kMostHalvings; ++round) {
        std::vector<double> middles;
        for (const std::vector<double>& row : rows) {
            for (std::size_t j = 1; j < row.size(); ++j) {
                const auto after = std::ranges::upper_bound(stations, row[j - 1]);
                if (after != stations.end() && after != stations.begin() && row[j] < *after)
                    middles.push_back(0.5 * (after[-1] + *after));
            }
        }
        if (middles.empty()) return;
        stations.insert(stations.end(), middles.begin(), middles.end());
        std::ranges::sort(stations);
        stations.erase(std::unique(stations.begin(), stations.end()), stations.end());
    }
}

/// Stations fine enough for every row, whose points lie at the parameters `rows`, with a corner at each of
/// `ends`.
Stations common_stations(std::vector<std::vector<double>> rows, const std::vector<double>& ends) {
    Stations stations{{0}, false, {}};
    for (std::vector<double>& row : rows) std::ranges::sort(row);
    for (std::size_t k = 1; k < ends.size(); ++k) {
        std::ptrdiff_t most = 0;
        for (const std::vector<double>& row : rows)
            most = std::max(
                most, std::ranges::upper_bound(row, ends[k]) - std::ranges::lower_bound(row, ends[k - 1]));
        const int segments = 1 + static_cast<int>(kOversampling * static_cast<double>(most));
        for (int j = 1; j <= segments; ++j)
            stations.parameters.push_back(std::lerp(ends[k - 1], ends[k], static_cast<double>(j) / segments));
    }
    refine(stations.parameters, rows);
    for (std::size_t k = 1; k + 1 < ends.size(); ++k)
        stations.corners.push_back(std::ranges::lower_bound(stations.parameters, ends[k]) -
                                   stations.parameters.begin());
    return stations;
}

Skin resample(const std::vector<PointCurve>& rows, const std::vector<Section>& sections, bool closed) {
    const std::vector<std::vector<double>> marks = match_corners(sections, closed);
    std::vector<double> ends(marks.front().size());
    for (std::size_t i = 0; i < sections.size(); ++i)
        for (std::size_t k = 0; k < ends.size(); ++k)
            ends[k] +=
                (marks[i][k] - marks[i][0]) * sections[i].length() / static_cast<double>(sections.size());

    std::vector<std::vector<double>> parameters(sections.size());
    for (std::size_t i = 0; i < sections.size(); ++i)
        for (const double share : sections[i].shares())
            parameters[i].push_back(
                look_up(marks[i], ends, closed ? share - std::floor(share - marks[i][0]) : share));
    Stations stations = common_stations(parameters, ends);
    stations.closed = closed;
    if (closed &&
        std::ranges::any_of(sections, [](const Section& section) { return !section.corners().empty(); }))
        stations.corners.insert(stations.corners.begin(), 0);

    Skin skin{{}, closed, {}, stations, {}};
    std::size_t i = 0;
    for (const PointCurve& row : rows) {
        std::vector<Vec3>& nodes = skin.rows.emplace_back(stations.count(), row.points.front());
        std::vector<Sample>& samples = skin.samples.emplace_back();
        for (std::size_t j = 0; j < row.points.size(); ++j)
            samples.push_back({row.points[j], {is_apex(row) ? 0 : parameters[i][j], 0}});
        if (is_apex(row)) continue;
        for (std::size_t j = 0; j < nodes.size(); ++j)
            nodes[j] = sections[i].point(look_up(ends, marks[i], stations.parameters[j]));
        ++i;
    }
    return skin;
}

}  // namespace

Skin line_up_sections(std::vector<PointCurve> rows, std::optional<double> corner_angle) {
    const bool closed = agree_on_closing(rows);
    align_directions(rows);
    const std::vector<Section> sections = sections_of(rows, corner_angle);
    bool alike = sections.size() == rows.size();
    for (std::size_t i = 1; alike && i < sections.size(); ++i)
        alike = sampled_alike(sections[i - 1], sections[i], closed);
    return alike ? Skin::of(rows) : resample(rows, sections, closed);
}

}  // namespace polecut
