#include "poles/patch.h"

#include <algorithm>

namespace polecut {
namespace {

/// The poles of the derivative along u or v, over a cell of this width.
Grid<Weighted> differentiated(const Grid<Weighted>& net, bool along_u, double width) {
    const std::size_t di = along_u ? 1 : 0;
    const std::size_t dj = 1 - di;
    if (net.empty()) return {};
    Grid<Weighted> result(net.rows() - di, net.columns() - dj);
    const double factor = static_cast<double>(along_u ? result.rows() : result.columns()) / width;
    for (std::size_t i = 0; i < result.rows(); ++i)
        for (std::size_t j = 0; j < result.columns(); ++j)
            result(i, j) = factor * (net(i + di, j + dj) - net(i, j));
    return result;
}

struct Largest {
    double moment = 0;
    double weight = 0;
};

Largest largest(const Grid<Weighted>& net) {
    Largest most;
    for (const Weighted& pole : net.cells())
        most = {std::max(most.moment, dot(pole.moment, pole.moment)),
                std::max(most.weight, std::abs(pole.weight))};
    return {std::sqrt(most.moment), most.weight};
}

/// The poles of the surface less the affine map (s, t) → s·along_u + t·along_v of the unit square. They are
/// one degree higher each way, for the weight times that map is.
Grid<Weighted> less_affine(const Grid<Weighted>& net, const Vec3& along_u, const Vec3& along_v) {
    Grid<Weighted> result(net.rows() + 1, net.columns() + 1);
    const auto share = [](std::size_t raised, std::size_t step, std::size_t degree) {
        const double toward_end = static_cast<double>(raised) / static_cast<double>(degree);
        return step == 1 ? toward_end : 1 - toward_end;
    };
    for (std::size_t i = 0; i < net.rows(); ++i) {
        for (std::size_t j = 0; j < net.columns(); ++j) {
            for (const auto& [di, dj] : {std::pair{0, 0}, {0, 1}, {1, 0}, {1, 1}}) {
                const Weighted shifted =
                    net(i, j) - Weighted{net(i, j).weight * (di * along_u + dj * along_v), 0};
                Weighted& pole = result(i + di, j + dj);
                pole = pole + share(i + di, di, net.rows()) * share(j + dj, dj, net.columns()) * shifted;
            }
        }
    }
    return result;
}

PatchBounds bounds_of(Grid<Weighted> net, Vec2 size) {
    Box box;
    double least_weight = kInfinity;
    for (const Weighted& pole : net.cells()) {
        box.add(pole.point());
        least_weight = std::min(least_weight, pole.weight);
    }
    // About the box's centre the point x is short, and so are the terms that it brings into Leibniz's rule.
    for (Weighted& pole : net.cells()) pole.moment -= pole.weight * box.centre();
    const double reach = 0.5 * norm(box.size());
    const auto quotient = [&](const Largest& d, double lower) {
        return (d.moment + d.weight * reach + lower) / least_weight;
    };

    const Grid<Weighted> net_u = differentiated(net, true, size.x);
    const Grid<Weighted> net_v = differentiated(net, false, size.y);
    const Largest du = largest(net_u);
    const Largest dv = largest(net_v);
    const Vec2 speed{quotient(du, 0), quotient(dv, 0)};
    const Bend bend{
        quotient(largest(differentiated(net_u, true, size.x)), 2 * du.weight * speed.x),
        quotient(largest(differentiated(net_u, false, size.y)), du.weight * speed.y + dv.weight * speed.x),
        quotient(largest(differentiated(net_v, false, size.y)), 2 * dv.weight * speed.y)};
    return {box, speed, bend};
}

}  // namespace

PatchBounds patch_bounds(const PoleSurface& surface, const Cell& cell) {
    const Vec3 origin = surface.poles(surface.u.first_pole(cell.low.x), surface.v.first_pole(cell.low.y));
    const Grid<Weighted> net = surface.simple_poles(cell.low, cell.high, origin);
    PatchBounds bounds = bounds_of(net, cell.size());
    bounds.box = {bounds.box.low + origin, bounds.box.high + origin};
    if (surface.rational()) {
        // Leibniz's rule charges the bend with the speeds, which would make a cylinder seem twisted. Taking
        // an affine map away removes the speeds and leaves the second derivatives as they are.
        const Vec3 first = net(0, 0).point();
        const Vec3 along_u = net(net.rows() - 1, 0).point() - first;
        const Vec3 along_v = net(0, net.columns() - 1).point() - first;
        bounds.bend = bounds_of(less_affine(net, along_u, along_v), cell.size()).bend;
    }
    return bounds;
}

Vec2 speed_bound(const PoleSurface& surface) {
    const std::vector<double> us = surface.u.breaks();
    const std::vector<double> vs = surface.v.breaks();
    Vec2 most;
    for (std::size_t i = 1; i < us.size(); ++i) {
        for (std::size_t j = 1; j < vs.size(); ++j) {
            const Vec2 speed = patch_bounds(surface, {{us[i - 1], vs[j - 1]}, {us[i], vs[j]}}).speed;
            most = {std::max(most.x, speed.x), std::max(most.y, speed.y)};
        }
    }
    return most;
}

}  // namespace polecut
