#pragma once

#include <vector>

#include "poles/surface.h"

namespace polecut {

/// A digitised point, with the parameters near which the shape passes it.
struct Sample {
    Vec3 point;
    Vec2 at;
};

/// A smoothed surface or curve, with the points that it stands for. A curve is held as a surface with a
/// single column of poles, of degree 0 in v, so that fitting and measuring are written once.
struct Shape {
    PoleSurface surface;
    std::vector<Sample> samples;
    bool closed_u = false;
    bool closed_v = false;
    double noise = 0;  ///< the estimated standard deviation of the samples (mm)
    /// How far the samples of a jittery edge reach beyond the parameters' range. They are measured against
    /// the continuation of the last span.
    double overhang = 0;

    [[nodiscard]] bool is_curve() const { return surface.v.degree == 0; }
    [[nodiscard]] PoleCurve curve() const;
    void set_curve(const PoleCurve& curve);
};

/// The place on a shape that is nearest to a point.
struct Foot {
    Vec2 at;
    Vec3 point;
    Vec3 du;
    Vec3 dv;
};

/// The shape at the parameters `at`, which are first brought into its range.
Foot foot_at(const Shape& shape, Vec2 at);

/// The foot of the sample's point, searched from its parameters. Trims play no part.
Foot nearest_foot(const Shape& shape, const Sample& sample);

}  // namespace polecut
