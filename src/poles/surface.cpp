#include "poles/surface.h"

#include <utility>

namespace polecut {
namespace {

/// The derivative of these orders, in homogeneous coordinates: along v in each row, then along u.
Weighted derivative(const PoleSurface& surface, Vec2 at, int order_u, int order_v) {
    const std::size_t first_u = surface.u.first_pole(at.x);
    const std::size_t first_v = surface.v.first_pole(at.y);
    const std::size_t rows = surface.u.degree + 1;
    const std::size_t columns = surface.v.degree + 1;
    PerPole<Weighted> row;
    PerPole<Weighted> column;
    for (std::size_t i = 0; i < rows; ++i) {
        for (std::size_t j = 0; j < columns; ++j) row[j] = surface.weighted(first_u + i, first_v + j);
        column[i] =
            polar_derivative<Weighted>({row.data(), columns}, surface.v.around(first_v), at.y, order_v);
    }
    return polar_derivative<Weighted>({column.data(), rows}, surface.u.around(first_u), at.x, order_u);
}

}  // namespace

Vec3 PoleSurface::point(Vec2 at) const { return derivative(*this, at, 0, 0).point(); }

SurfaceJet PoleSurface::jet(Vec2 at) const {
    const Weighted h = derivative(*this, at, 0, 0);
    const Weighted hu = derivative(*this, at, 1, 0);
    const Weighted hv = derivative(*this, at, 0, 1);
    // Leibniz's rule on moment = weight · point; `lower` holds its terms in the first derivatives.
    const Vec3 x = h.point();
    const auto quotient = [&](const Weighted& d, const Vec3& lower) {
        return (d.moment - d.weight * x - lower) / h.weight;
    };
    const Vec3 xu = quotient(hu, {});
    const Vec3 xv = quotient(hv, {});
    return {x,
            xu,
            xv,
            quotient(derivative(*this, at, 2, 0), 2 * hu.weight * xu),
            quotient(derivative(*this, at, 1, 1), hu.weight * xv + hv.weight * xu),
            quotient(derivative(*this, at, 0, 2), 2 * hv.weight * xv)};
}

Grid<Weighted> PoleSurface::simple_poles(Vec2 start, Vec2 end, const Vec3& origin) const {
    const std::size_t first_u = u.first_pole(start.x);
    const std::size_t first_v = v.first_pole(start.y);
    Grid<Weighted> net(u.degree + 1, v.degree + 1);
    for (std::size_t i = 0; i < net.rows(); ++i) {
        for (std::size_t j = 0; j < net.columns(); ++j)
            net(i, j) = weighted(first_u + i, first_v + j, origin);
        rebase(net.row(i), v.around(first_v), start.y, Index{end.y});
    }
    PerPole<Weighted> column;
    for (std::size_t j = 0; j < net.columns(); ++j) {
        for (std::size_t i = 0; i < net.rows(); ++i) column[i] = net(i, j);
        rebase(std::span(column.data(), net.rows()), u.around(first_u), start.x, Index{end.x});
        for (std::size_t i = 0; i < net.rows(); ++i) net(i, j) = column[i];
    }
    return net;
}

PoleSurface PoleSurface::transposed() const {
    PoleSurface result{v, u, poles.transposed(), weights.transposed(), trims};
    for (TrimLoop& loop : result.trims)
        for (PoleCurve& curve : loop)
            for (Vec3& pole : curve.poles) std::swap(pole.x, pole.y);
    return result;
}

}  // namespace polecut
