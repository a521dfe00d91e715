#pragma once

#include <vector>

#include "core/vec.h"
#include "poles/knots.h"
#include "poles/weighted.h"

namespace polecut {

/// A point of a curve with its first and second derivatives.
struct CurveJet {
    Vec3 point;
    Vec3 dt;
    Vec3 dtt;
};

/// A pole curve (courbe à pôles): a Bézier or B-spline curve, polynomial or rational.
struct PoleCurve {
    Knots knots;
    std::vector<Vec3> poles;
    std::vector<double> weights;  ///< positive, one per pole; empty for a polynomial curve

    /// The curve of degree 1 through `points`, with point i at parameter i.
    static PoleCurve polyline(std::vector<Vec3> points);

    [[nodiscard]] Weighted weighted(std::size_t i) const {
        return Weighted::of(poles[i], weights.empty() ? 1 : weights[i]);
    }
    [[nodiscard]] Vec3 point(double t) const;
    [[nodiscard]] CurveJet jet(double t) const;

    /// The simple poles of the piece from a to b, which must lie in one span.
    [[nodiscard]] std::vector<Weighted> simple_poles(double a, double b) const;
    /// The same curve with one more knot, at a parameter inside its range.
    [[nodiscard]] PoleCurve with_knot(double t) const;
    /// Rising parameters, ends and knots among them, whose chords are proved to lie within `tolerance`.
    [[nodiscard]] std::vector<double> chord_parameters(double tolerance) const;

    friend bool operator==(const PoleCurve&, const PoleCurve&) = default;
};

}  // namespace polecut
