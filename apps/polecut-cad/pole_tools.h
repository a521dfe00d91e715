#pragma once

// What the converter does to poles by itself, without OpenCASCADE.

#include <functional>

#include "poles/surface.h"

namespace polecut {

/// The piece from a to b, with clamped knots. A `periodic` curve repeats beyond its ends; any other stops
/// there. An end that all but meets a knot moves onto it.
PoleCurve piece_of(const PoleCurve& curve, double a, double b, bool periodic);

/// The surface whose rows are `change` of this one's rows, each taken as a curve along v.
PoleSurface with_rows(const PoleSurface& surface, const std::function<PoleCurve(const PoleCurve&)>& change);

/// The same clamped curve, run backwards.
PoleCurve reversed(PoleCurve curve);

/// An arc of the unit circle in the xy plane, exact in rational quadratic spans. Its parameter is the angle
/// at the knots and only near it between them.
class UnitArc {
public:
    UnitArc(double start, double end);

    [[nodiscard]] PoleCurve curve() const;
    [[nodiscard]] double parameter(double angle) const;

private:
    double start_;
    int spans_;
    double step_;
};

/// Cubic spans that meet `target` at each of `breaks`, halved until `gap(theirs, target's)` is within
/// `tolerance` at the points between those that they interpolate.
PoleCurve cubic_fit(const std::function<Vec3(double)>& target, const std::vector<double>& breaks,
                    const std::function<double(const Vec3&, const Vec3&)>& gap, double tolerance);

}  // namespace polecut
