#include "smoothing/lattice.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/box.h"
#include "core/parallel.h"
#include "smoothing/parameters.h"
#include "smoothing/rule.h"

namespace polecut {
namespace {

/// Nodes that stray by more than this share of the pitch are on no lattice.
constexpr double kMostJitter = 0.4;
/// Less than this is the rounding of printed numbers, and not worth a resampling.
constexpr double kLeastJitter = 1e-3;

/// The plan as a linear function of the parameters.
struct Frame {
    Vec2 origin;
    Vec2 along_u;
    Vec2 along_v;

    [[nodiscard]] Vec2 parameters(const Vec3& point) const {
        const Vec2 offset = point.xy() - origin;
        return Vec2{cross(offset, along_v), cross(along_u, offset)} / cross(along_u, along_v);
    }
};

Frame mean_frame(const Net& net) {
    const Grid<Vec3>& points = net.points;
    const auto rows = static_cast<double>(points.rows());
    const auto columns = static_cast<double>(points.columns());
    Frame frame;
    for (std::size_t i = 0; i < points.rows(); ++i)
        frame.along_u =
            frame.along_u + (points.row(i).back() - points(i, 0)).xy() / (rows * net.u.parameters.back());
    for (std::size_t j = 0; j < points.columns(); ++j)
        frame.along_v = frame.along_v + (points(points.rows() - 1, j) - points(0, j)).xy() /
                                            (columns * net.v.parameters.back());
    for (std::size_t i = 0; i < points.rows(); ++i)
        for (std::size_t j = 0; j < points.columns(); ++j)
            frame.origin =
                frame.origin + (points(i, j).xy() - points(0, 0).xy() - net.u.parameters[j] * frame.along_u -
                                net.v.parameters[i] * frame.along_v) /
                                   (rows * columns);
    frame.origin = frame.origin + points(0, 0).xy();
    return frame;
}

/// How far t lies from station i, as a share of the shorter segment beside it.
double stray(const Stations& stations, Place i, double t) {
    double pitch = kInfinity;
    for (const Place k : {i - 1, i + 1})
        if (stations.holds(k))
            pitch = std::min(pitch, std::abs(stations.parameter(k) - stations.parameter(i)));
    return std::abs(t - stations.parameter(i)) / pitch;
}

double jitter(const Net& net, const Frame& frame) {
    if (net.u.closed || net.v.closed || cross(frame.along_u, frame.along_v) == 0) return kInfinity;
    double worst = 0;
    for (Place i = 0; i < net.v.count(); ++i) {
        for (Place j = 0; j < net.u.count(); ++j) {
            const Vec2 at = frame.parameters(net.points(i, j));
            worst = std::max({worst, stray(net.u, j, at.x), stray(net.v, i, at.y)});
        }
    }
    return worst;
}

/// Resamples each row at `common`, and returns them as columns. The ends stay: beyond them nothing is known.
Grid<Vec3> straighten(Grid<Vec3> lines, const Stations& common, const Frame& frame, double Vec2::*parameter) {
    parallel_for(lines.rows(), [&](std::size_t i) {
        Stations own{{}, false, common.corners};
        for (const Vec3& point : lines.row(i)) own.parameters.push_back(frame.parameters(point).*parameter);
        if (std::ranges::adjacent_find(own.parameters, std::greater_equal()) != own.parameters.end()) return;
        const PoleCurve curve = curve_through(lines.row(i), own);
        for (std::size_t j = 1; j + 1 < lines.columns(); ++j) lines(i, j) = curve.point(common.parameters[j]);
    });
    return lines.transposed();
}

}  // namespace

void settle_on_lattice(Net& net) {
    const Frame frame = mean_frame(net);
    const double worst = jitter(net, frame);
    if (!(worst <= kMostJitter)) return;
    net.heights = true;
    for (Sample& sample : net.samples) sample.at = frame.parameters(sample.point);
    if (worst <= kLeastJitter) return;
    net.points =
        straighten(straighten(std::move(net.points), net.u, frame, &Vec2::x), net.v, frame, &Vec2::y);
    // Along a row that wandered sideways, the slope across it passed for noise.
    net.noise = std::min(net.noise, estimate_noise(net.points, net.u));
}

}  // namespace polecut
