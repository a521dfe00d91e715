#pragma once

// What the smoothing methods all need of a B-spline: its basis, its clamped form, and joining pieces.

#include <cstddef>

#include "poles/curve.h"
#include "poles/polar_form.h"

namespace polecut {

/// The share of each of the degree + 1 poles from `first` in a point and in its derivative.
struct Basis {
    std::size_t first = 0;
    PerPole<double> values{};
    PerPole<double> slopes{};

    Basis(const Knots& knots, double t);
};

/// The knots of the same spans, with each end repeated degree + 1 times.
Knots clamped(const Knots& knots);

/// The same polynomial curve over `clamped(curve.knots)`, so that it starts and ends on a pole.
PoleCurve clamped(const PoleCurve& curve);

/// Continues clamped `knots`, which may be empty, by those of a piece that starts where they end.
void append_piece(Knots& knots, const Knots& piece);

}  // namespace polecut
