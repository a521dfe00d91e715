#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "poles/jets.h"
#include "poles/surface.h"
#include "poles/taylor_table.h"

namespace polecut {

/// Evaluates a pole surface fast, with the widest vector instructions that the processor has. It can be
/// used from many threads at once. Parameters beyond the ends continue the end spans; trims play no part.
class Evaluator {
public:
    explicit Evaluator(const PoleSurface& surface);

    /// The points (u[i], v[i]), in any order. Neighbours in the same span are fastest.
    void evaluate(std::span<const double> u, std::span<const double> v, Order order, Jets& jets) const;
    /// The points (u[i], v) of an iso-line. Each span is reduced to a curve once, which is faster again.
    void evaluate_along_u(std::span<const double> u, double v, Order order, Jets& jets) const;
    /// The points (u, v[i]).
    void evaluate_along_v(double u, std::span<const double> v, Order order, Jets& jets) const;

    [[nodiscard]] Vec3 point(Vec2 at) const;
    [[nodiscard]] SurfaceJet jet(Vec2 at) const;

private:
    TaylorTable table_;
};

}  // namespace polecut
