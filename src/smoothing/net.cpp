#include "smoothing/net.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/errors.h"
#include "core/quantile.h"
#include "smoothing/corners.h"
#include "smoothing/lattice.h"
#include "smoothing/missing.h"
#include "smoothing/outline.h"
#include "smoothing/parameters.h"
#include "smoothing/scan_rows.h"
#include "smoothing/skinning.h"

namespace polecut {
namespace {

/// Rows close into a ring if the way from the last to the first is at most this many of their widest gaps.
constexpr double kClosingGap = 1.5;
constexpr std::size_t kFewestInRing = 4;
/// Two rows are the same if they lie within this share of the usual gap.
constexpr double kSameRow = 1e-3;

double mean_gap(const std::vector<Vec3>& a, const std::vector<Vec3>& b) {
    double sum = 0;
    for (std::size_t j = 0; j < a.size(); ++j) sum += distance(a[j], b[j]);
    return sum / static_cast<double>(a.size());
}

/// Whether the rows go all the way round, like a dome's meridians. If so, drops a repeat of the first.
bool close_ring(Skin& skin) {
    auto& rows = skin.rows;
    if (rows.size() < kFewestInRing) return false;
    std::vector<double> gaps;
    for (std::size_t i = 1; i < rows.size(); ++i) gaps.push_back(mean_gap(rows[i - 1], rows[i]));
    const double closing = mean_gap(rows.back(), rows.front());
    if (closing <= kSameRow * median(gaps)) {
        rows.pop_back();
        return true;
    }
    // A channel's rims may be near each other too, but the way between them is no continuation.
    return rows.size() > kFewestInRing && closing <= kClosingGap * std::ranges::max(gaps) &&
           mean_gap(rows[rows.size() - 2], rows.front()) > closing &&
           mean_gap(rows.back(), rows[1]) > closing &&
           closing <= kClosingGap *
                          std::max(mean_gap(rows[0], rows[1]), mean_gap(rows[rows.size() - 2], rows.back()));
}

/// The net of a skin, without samples.
Net station(Skin& skin, std::optional<double> corner_angle) {
    const bool comes_round = close_ring(skin);
    Net net{Grid<Vec3>(skin.rows.size(), skin.rows.front().size())};
    for (std::size_t i = 0; i < skin.rows.size(); ++i)
        std::ranges::copy(skin.rows[i], net.points.row(i).begin());
    const Grid<Vec3> columns = net.points.transposed();
    const bool height_grid = !skin.closed && are_height_lines(net.points) && are_height_lines(columns);
    const auto stations_of = [&](const Grid<Vec3>& lines, bool closed) {
        // The heights that fill holes are not measured, and must not vote for a crease.
        const std::vector<Place> creases = std::ranges::count(skin.missing.cells(), 1) == 0
                                               ? find_creases(lines, closed, corner_angle)
                                               : std::vector<Place>();
        return height_grid ? height_stations(lines, creases) : choose_stations(lines, closed, creases);
    };
    net.u = skin.stations ? *skin.stations : stations_of(net.points, skin.closed);
    net.v = stations_of(columns, comes_round && !height_grid);
    return net;
}

/// Gives the net its samples, and an outline if nodes are missing.
void take_samples(const Skin& skin, Net& net) {
    Grid<char> present(net.v.parameters.size(), net.u.parameters.size(), 1);
    for (std::size_t i = 0; i < present.rows(); ++i)
        for (std::size_t j = 0; j < present.columns() && !skin.missing.empty(); ++j)
            present(i, j) = skin.missing(i % net.points.rows(), j % net.points.columns()) == 0 ? 1 : 0;
    if (std::ranges::count(present.cells(), 0) > 0) {
        net.trims = trace_outline(present, net.u.parameters, net.v.parameters);
        if (net.trims.empty())
            throw InputError("no cell of the grid has three measured corners, so there is no surface");
    }
    for (std::size_t i = 0; i < net.points.rows(); ++i) {
        if (!skin.samples.empty()) {
            for (const Sample& sample : skin.samples[i])
                net.samples.push_back({sample.point, {sample.at.x, net.v.parameters[i]}});
            continue;
        }
        for (std::size_t j = 0; j < net.points.columns(); ++j)
            if (present(i, j) != 0)
                net.samples.push_back({net.points(i, j), {net.u.parameters[j], net.v.parameters[i]}});
    }
}

/// The median of the noise along some of the rows as they were digitised, each over its longest unbroken run.
double noise_along(const Digitised& digitised) {
    std::vector<double> estimates;
    for (std::size_t i = 0; i < digitised.rows.size(); i += judging_stride(digitised.rows.size())) {
        const std::span<const Vec3> points = digitised.rows[i].points;
        std::span<const Vec3> longest;
        for (std::size_t first = 0, j = 0; j < points.size(); ++j) {
            if (!digitised.missing.empty() && digitised.missing(i, j) != 0) first = j + 1;
            if (j + 1 - first > longest.size()) longest = points.subspan(first, j + 1 - first);
        }
        if (longest.size() < kFewestForNoise) continue;
        const Grid<Vec3> line = single_line(longest);
        estimates.push_back(estimate_noise(line, choose_stations(line, false)));
    }
    return median(std::move(estimates));
}

Skin line_up(const Digitised& digitised, std::optional<double> corner_angle) {
    if (digitised.structure == Structure::grid) {
        Skin skin = Skin::of(digitised.rows);
        skin.missing = digitised.missing;
        return skin;
    }
    std::optional<Skin> scan = line_up_scan(digitised.rows);
    return scan ? std::move(*scan) : line_up_sections(digitised.rows, corner_angle);
}

}  // namespace

Net make_net(const Digitised& digitised, std::optional<double> corner_angle) {
    const auto is_line = [](const PointCurve& row) { return row.points.size() > 1; };
    if (digitised.rows.size() < 2 || std::ranges::none_of(digitised.rows, is_line))
        throw InputError("a surface needs at least two rows, and two points in a row");
    Skin skin = line_up(digitised, corner_angle);
    if (!skin.missing.empty()) fill_missing(skin.rows, skin.missing);
    Net net = station(skin, corner_angle);
    take_samples(skin, net);
    net.noise = noise_along(digitised);
    settle_on_lattice(net);
    return net;
}

}  // namespace polecut
