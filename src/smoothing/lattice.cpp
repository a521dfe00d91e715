#include "smoothing/lattice.h"

#include <algorithm>
#include <cmath>

#include "core/box.h"
#include "core/parallel.h"
#include "smoothing/parameters.h"
#include "smoothing/rule.h"
#include "smoothing/steps.h"

namespace polecut {
namespace {

/// Nodes that stray by more than this share of the pitch are on no lattice.
constexpr double kMostJitter = 0.4;
/// Less than this is the rounding of printed numbers, and not worth a resampling.
constexpr double kLeastJitter = 1e-4;
/// Nodes are slid until none moves by this much (mm).
constexpr double kSettledSlide = 1e-4;
constexpr int kMostSlides = 10;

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

/// Calls `visit` with cell (i, j) of a grid and with its neighbours.
template <class AnyGrid, class Visit>
void visit_around(AnyGrid& grid, std::size_t i, std::size_t j, const Visit& visit) {
    for (std::size_t a = std::max<std::size_t>(i, 1) - 1; a < std::min(i + 2, grid.rows()); ++a)
        for (std::size_t b = std::max<std::size_t>(j, 1) - 1; b < std::min(j + 2, grid.columns()); ++b)
            visit(grid(a, b));
}

/// 1 for each node at which a row bends abruptly in z, creases included, and for its eight neighbours.
Grid<char> beside_steps(const Grid<Vec3>& lines, Stations stations) {
    stations.corners.clear();
    Grid<char> marks(lines.rows(), lines.columns());
    for (std::size_t i = 0; i < lines.rows(); ++i) {
        const Steps steps(lines.row(i), &Vec3::z, stations);
        for (Place j = 0; j < stations.count(); ++j)
            if (steps.between(j - 1, j + 1)) visit_around(marks, i, j, [](char& mark) { mark = 1; });
    }
    return marks;
}

Vec3 kept_among_neighbours(const Vec3& node, const Grid<Vec3>& points, std::size_t i, std::size_t j) {
    Box box;
    visit_around(points, i, j, [&](const Vec3& point) { box.add(point); });
    return {node.x, node.y, box.nearest(node).z};
}

/// Slides each node along the shape S to its place on the lattice: z + S(lattice) - S(measured). S is the
/// surface of the last round's nodes, whose error each round multiplies by about the jitter.
void straighten(Net& net, const Frame& frame) {
    const Grid<Vec3> measured = net.points;
    for (int round = 0; round < kMostSlides; ++round) {
        const Grid<char> in_rows = beside_steps(net.points, net.u);
        const Grid<char> in_columns = beside_steps(net.points.transposed(), net.v);
        const Shape shape{
            surface_by_rule(net.points, net.u, net.v, Rule{}), {}, false, false, 0, net.overhang};
        const std::vector<double> changes = parallel_map(measured.rows(), [&](std::size_t i) {
            double change = 0;
            for (std::size_t j = 0; j < measured.columns(); ++j) {
                const Vec2 at{net.u.parameters[j], net.v.parameters[i]};
                const Vec2 plan = frame.origin + at.x * frame.along_u + at.y * frame.along_v;
                Vec3 node{plan.x, plan.y,
                          measured(i, j).z + foot_at(shape, at).point.z -
                              foot_at(shape, frame.parameters(measured(i, j))).point.z};
                // A wall's slope says nothing of the ground at its foot.
                if (in_rows(i, j) != 0 || in_columns(j, i) != 0)
                    node = kept_among_neighbours(node, measured, i, j);
                change = std::max(change, std::abs(node.z - net.points(i, j).z));
                net.points(i, j) = node;
            }
            return change;
        });
        if (std::ranges::max(changes) < kSettledSlide) return;
    }
}

double beyond(const Stations& stations, double t) {
    return std::max(stations.parameters.front() - t, t - stations.parameters.back());
}

}  // namespace

void settle_on_lattice(Net& net) {
    const Frame frame = mean_frame(net);
    const double worst = jitter(net, frame);
    if (!(worst <= kMostJitter)) return;
    net.heights = true;
    for (Sample& sample : net.samples) {
        sample.at = frame.parameters(sample.point);
        net.overhang = std::max({net.overhang, beyond(net.u, sample.at.x), beyond(net.v, sample.at.y)});
    }
    if (worst <= kLeastJitter) return;
    straighten(net, frame);
    // Along a row that wandered sideways, the slope across it passed for noise.
    net.noise = std::min(net.noise, estimate_noise(net.points, net.u));
}

}  // namespace polecut
