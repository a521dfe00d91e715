#include "smoothing/scan_rows.h"

#include <algorithm>
#include <cmath>

#include "core/box.h"
#include "core/quantile.h"
#include "smoothing/parameters.h"
#include "smoothing/rule.h"

namespace polecut {
namespace {

constexpr std::size_t kFewestRows = 5;
/// In a scan, this share of the segments differ from the pitch by less than `kPitchSlack` of it.
constexpr double kRegularShare = 0.8;
constexpr double kPitchSlack = 0.1;
/// In pitches: how far a point may lie beside its row, the longest segment that is no gap, and the mean
/// second difference of the rows' ends from which they are ragged.
constexpr double kSideways = 0.5;
constexpr double kLongestSegment = 2.5;
constexpr double kRaggedEnds = 0.3;

/// A row in the direction of the scan, with each point's distance along it.
struct ScanRow {
    std::vector<Vec3> points;
    std::vector<double> along;
};

std::vector<ScanRow> along_longest(const std::vector<PointCurve>& rows, Vec2& direction) {
    for (const PointCurve& row : rows)
        if (const Vec2 chord = (row.points.back() - row.points.front()).xy(); norm(chord) > norm(direction))
            direction = chord;
    if (norm(direction) > 0) direction = direction / norm(direction);
    std::vector<ScanRow> scan;
    for (const PointCurve& row : rows) {
        ScanRow& line = scan.emplace_back(ScanRow{row.points, {}});
        if (dot(direction, (row.points.back() - row.points.front()).xy()) < 0)
            std::ranges::reverse(line.points);
        for (const Vec3& point : line.points) line.along.push_back(dot(direction, point.xy()));
    }
    return scan;
}

/// The pitch, if the rows are a scan with gaps or ragged ends.
std::optional<double> broken_pitch(const std::vector<ScanRow>& scan, const Vec2& direction) {
    std::vector<double> segments;
    double sideways = 0;
    for (const ScanRow& row : scan) {
        for (std::size_t j = 1; j < row.points.size(); ++j) {
            segments.push_back(row.along[j] - row.along[j - 1]);
            sideways = std::max(sideways, std::abs(cross(direction, (row.points[j] - row.points[0]).xy())));
        }
    }
    const double pitch = median(segments);
    const auto regular = std::ranges::count_if(
        segments, [&](double length) { return std::abs(length - pitch) < kPitchSlack * pitch; });
    if (std::ranges::min(segments) <= 0 || sideways > kSideways * pitch ||
        static_cast<double>(regular) < kRegularShare * static_cast<double>(segments.size()))
        return std::nullopt;
    double raggedness = 0;
    for (std::size_t i = 2; i < scan.size(); ++i)
        raggedness +=
            std::abs(scan[i].along.front() - 2 * scan[i - 1].along.front() + scan[i - 2].along.front()) +
            std::abs(scan[i].along.back() - 2 * scan[i - 1].along.back() + scan[i - 2].along.back());
    const bool ragged = raggedness > kRaggedEnds * pitch * static_cast<double>(scan.size() - 2);
    return ragged || std::ranges::max(segments) > kLongestSegment * pitch ? std::optional(pitch)
                                                                          : std::nullopt;
}

bool covers(const ScanRow& row, double t, double pitch) {
    const auto after = std::ranges::lower_bound(row.along, t - kPitchSlack * pitch);
    if (after == row.along.end()) return false;
    return *after <= t + kPitchSlack * pitch ||
           (after != row.along.begin() && *after - after[-1] <= kLongestSegment * pitch);
}

}  // namespace

std::optional<Skin> line_up_scan(const std::vector<PointCurve>& rows) {
    if (rows.size() < kFewestRows || std::ranges::any_of(rows, &PointCurve::closed)) return std::nullopt;
    Vec2 direction;
    const std::vector<ScanRow> scan = along_longest(rows, direction);
    const std::optional<double> pitch = broken_pitch(scan, direction);
    if (!pitch) return std::nullopt;

    double start = kInfinity;
    double length = 0;
    std::size_t longest = 0;
    for (const ScanRow& row : scan) start = std::min(start, row.along.front());
    for (const ScanRow& row : scan) {
        length = std::max(length, row.along.back() - start);
        longest = std::max(longest, row.along.size());
    }
    // A stray point far along a row must not call for a grid of any size.
    constexpr double kEmptiest = 20;
    if (length / *pitch > kEmptiest * static_cast<double>(longest)) return std::nullopt;
    const auto segments = static_cast<std::size_t>(std::round(length / *pitch));
    Skin skin{{}, false, Grid<char>(scan.size(), segments + 1), Stations{}, {}};
    for (std::size_t j = 0; j <= segments; ++j)
        skin.stations->parameters.push_back(length * static_cast<double>(j) / static_cast<double>(segments));

    for (std::size_t i = 0; i < scan.size(); ++i) {
        const ScanRow& row = scan[i];
        const bool single = row.points.size() == 1;
        const PoleCurve curve = single ? PoleCurve{} : curve_through(row.points, {row.along, false, {}});
        std::vector<Vec3>& nodes = skin.rows.emplace_back();
        for (const double u : skin.stations->parameters) {
            const bool covered = !single && covers(row, start + u, *pitch);
            skin.missing(i, nodes.size()) = covered ? 0 : 1;
            nodes.push_back(covered ? curve.point(start + u)
                                    : row.points[0] +
                                          (start + u - row.along[0]) * Vec3{direction.x, direction.y, 0});
        }
        std::vector<Sample>& samples = skin.samples.emplace_back();
        for (std::size_t j = 0; j < row.points.size(); ++j)
            samples.push_back({row.points[j], {row.along[j] - start, 0}});
    }
    return skin;
}

}  // namespace polecut
