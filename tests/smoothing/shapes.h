#pragma once

// Points of known shapes, and measures of smoothed ones that use nothing from src/smoothing.

#include <functional>
#include <numbers>
#include <string_view>
#include <vector>

#include "smoothing/smooth.h"

namespace polecut::test {

inline constexpr double kPi = std::numbers::pi;

using Height = std::function<double(double x, double y)>;
using Gauge = std::function<double(const Vec3&)>;

/// A gentle hill and dale over 40 × 30 mm.
double hills(double x, double y);

/// `count` points, at equal steps of t from 0 to 1; a closed curve stops a step short.
PointCurve trace(int count, bool closed, const std::function<Vec3(double t)>& shape);
/// 41 × 31 heights, 1 mm apart.
Digitised height_grid(const Height& height);
Digitised one_curve(PointCurve curve);

struct Outcome : Smoothed {
    Warnings warnings;

    [[nodiscard]] const PoleCurve& curve() const { return model.curves.at(0); }
    [[nodiscard]] const PoleSurface& surface() const { return model.surfaces.at(0); }
    [[nodiscard]] bool warns(std::string_view part) const;

    /// The greatest `gauge` over many points of the curve, or of the surface within its trims.
    [[nodiscard]] double greatest(const Gauge& gauge) const;
    [[nodiscard]] double height_error(const Height& height) const;
    /// The area in plan that the trims of a height field enclose.
    [[nodiscard]] double area() const;
    /// Whether the trims hold the parameters `at`.
    [[nodiscard]] bool holds(Vec2 at) const;
};

/// Smooths by `method`, or by the default if it is empty. Throws if the knots have a fault.
Outcome run(const Digitised& digitised, std::string_view method = "", SmoothingOptions options = {});

}  // namespace polecut::test
