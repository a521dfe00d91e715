#pragma once

// OpenCASCADE's curves and surfaces as poles.

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>
#include <optional>

#include "polecut-cad/pole_tools.h"
#include "poles/patch.h"

namespace polecut {

/// Geometry with no exact form in poles is followed this closely (mm).
inline constexpr double kConversionTolerance = 1e-5;

inline Vec3 to_vec(const gp_XYZ& p) { return {p.X(), p.Y(), p.Z()}; }
inline Vec3 to_vec(const gp_Pnt& p) { return to_vec(p.XYZ()); }
inline Vec3 to_vec(const gp_Dir& p) { return to_vec(p.XYZ()); }
inline gp_Pnt to_point(const Vec3& p) { return {p.x, p.y, p.z}; }

/// From a CAD parameter to that of the poles. They differ only where the first is an angle.
struct ParameterMap {
    std::optional<UnitArc> arc;

    double operator()(double t) const { return arc ? arc->parameter(t) : t; }
};

struct ConvertedCurve {
    PoleCurve curve;
    ParameterMap map;
};

struct ConvertedSurface {
    PoleSurface surface;
    ParameterMap u;
    ParameterMap v;
    double error = 0;  ///< the greatest distance found from the CAD surface, at equal parameters (mm)

    [[nodiscard]] Vec2 map(Vec2 at) const { return {u(at.x), v(at.y)}; }
};

/// The piece from a to b: exact for lines, circles, ellipses and splines, otherwise within `tolerance`.
ConvertedCurve convert_curve(const Handle(Geom_Curve) & curve, double a, double b, double tolerance);

/// The part over `range`: exact for splines and for whatever turns or slides an exact curve, which includes
/// planes, cylinders, cones, spheres and tori. The result is checked against the original. Throws InputError.
ConvertedSurface convert_surface(const Handle(Geom_Surface) & surface, const Cell& range);

}  // namespace polecut
