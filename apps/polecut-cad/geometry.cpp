#include "polecut-cad/geometry.h"

#include <GeomConvert.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>

#include "core/errors.h"

namespace polecut {
namespace {

/// The object as a `Kind`; null if it is not one.
template <class Kind, class Base>
Handle(Kind) as(const Handle(Base) & object) {
    return Handle(Kind)::DownCast(object);
}

template <class Kind, class Base>
Handle(Kind) copy_of(const Handle(Base) & object) {
    return as<Kind>(object->Copy());
}

Knots knots_of(int degree, const TColStd_Array1OfReal& values) {
    return {degree, {values.begin(), values.end()}};
}

PoleCurve spline_curve(const Handle(Geom_BSplineCurve) & original, double a, double b) {
    const auto spline = copy_of<Geom_BSplineCurve>(original);
    spline->SetNotPeriodic();
    PoleCurve curve{knots_of(spline->Degree(), spline->KnotSequence())};
    for (int i = 1; i <= spline->NbPoles(); ++i) {
        curve.poles.push_back(to_vec(spline->Pole(i)));
        if (spline->IsRational()) curve.weights.push_back(spline->Weight(i));
    }
    return piece_of(curve, a, b, original->IsPeriodic());
}

ConvertedCurve elliptic_arc(const gp_Ax2& frame, double radius_x, double radius_y, const UnitArc& arc) {
    PoleCurve curve = arc.curve();
    for (Vec3& pole : curve.poles)
        pole = to_vec(frame.Location()) + radius_x * pole.x * to_vec(frame.XDirection()) +
               radius_y * pole.y * to_vec(frame.YDirection());
    return {curve, {arc}};
}

PoleSurface spline_surface(const Handle(Geom_BSplineSurface) & original, const Cell& range) {
    const auto spline = copy_of<Geom_BSplineSurface>(original);
    spline->SetUNotPeriodic();
    spline->SetVNotPeriodic();
    PoleSurface surface{knots_of(spline->UDegree(), spline->UKnotSequence()),
                        knots_of(spline->VDegree(), spline->VKnotSequence()),
                        Grid<Vec3>(spline->NbUPoles(), spline->NbVPoles())};
    if (spline->Weights() != nullptr) surface.weights = Grid<double>(spline->NbUPoles(), spline->NbVPoles());
    for (int i = 0; i < spline->NbUPoles(); ++i)
        for (int j = 0; j < spline->NbVPoles(); ++j) {
            surface.poles(i, j) = to_vec(spline->Pole(i + 1, j + 1));
            if (surface.rational()) surface.weights(i, j) = spline->Weight(i + 1, j + 1);
        }
    const auto cut_rows = [&](double a, double b, bool periodic) {
        surface = with_rows(surface, [&](const PoleCurve& row) {
                      return piece_of(row, a, b, periodic);
                  }).transposed();
    };
    cut_rows(range.low.y, range.high.y, original->IsVPeriodic());
    cut_rows(range.low.x, range.high.x, original->IsUPeriodic());
    return surface;
}

/// The surface with the poles `place(along_u's pole, along_v's pole)` and the products of their weights.
template <class Place>
ConvertedSurface product(const ConvertedCurve& along_u, const ConvertedCurve& along_v, const Place& place) {
    const PoleCurve& a = along_u.curve;
    const PoleCurve& b = along_v.curve;
    PoleSurface surface{a.knots, b.knots, Grid<Vec3>(a.poles.size(), b.poles.size())};
    if (!a.weights.empty() || !b.weights.empty())
        surface.weights = Grid<double>(a.poles.size(), b.poles.size());
    for (std::size_t i = 0; i < a.poles.size(); ++i)
        for (std::size_t j = 0; j < b.poles.size(); ++j) {
            surface.poles(i, j) = place(a.poles[i], b.poles[j]);
            if (surface.rational()) surface.weights(i, j) = a.weighted(i).weight * b.weighted(j).weight;
        }
    return {surface, along_u.map, along_v.map};
}

/// The profile runs along v and turns about the axis by the angle u.
ConvertedSurface turned(const Handle(Geom_Curve) & profile, const gp_Ax1& axis, const Cell& range) {
    const UnitArc arc(range.low.x, range.high.x);
    const Vec3 origin = to_vec(axis.Location());
    const Vec3 along = to_vec(axis.Direction());
    return product({arc.curve(), {arc}},
                   convert_curve(profile, range.low.y, range.high.y, kConversionTolerance / 2),
                   [&](const Vec3& turn, const Vec3& pole) {
                       const Vec3 centre = origin + dot(pole - origin, along) * along;
                       return centre + turn.x * (pole - centre) + turn.y * cross(along, pole - centre);
                   });
}

/// The profile runs along u and slides by the distance v.
ConvertedSurface slid(const Handle(Geom_Curve) & profile, const gp_Dir& direction, const Cell& range) {
    const PoleCurve slide{Knots::simple(1, range.low.y, range.high.y),
                          {range.low.y * to_vec(direction), range.high.y * to_vec(direction)}};
    return product(convert_curve(profile, range.low.x, range.high.x, kConversionTolerance / 2), {slide},
                   std::plus());
}

std::optional<ConvertedSurface> exact_surface(const Handle(Geom_Surface) & surface, const Cell& range) {
    if (const auto trimmed = as<Geom_RectangularTrimmedSurface>(surface))
        return exact_surface(trimmed->BasisSurface(), range);
    if (const auto offset = as<Geom_OffsetSurface>(surface); offset && offset->Surface())
        return exact_surface(offset->Surface(), range);
    if (const auto plane = as<Geom_Plane>(surface))
        return slid(plane->VIso(0), plane->Position().YDirection(), range);
    if (const auto round = as<Geom_ElementarySurface>(surface)) {
        const gp_Ax3& frame = round->Position();  // which may be left-handed
        return turned(round->UIso(0), {frame.Location(), frame.XDirection().Crossed(frame.YDirection())},
                      range);
    }
    if (const auto swept = as<Geom_SurfaceOfRevolution>(surface))
        return turned(swept->BasisCurve(), swept->Axis(), range);
    if (const auto swept = as<Geom_SurfaceOfLinearExtrusion>(surface))
        return slid(swept->BasisCurve(), swept->Direction(), range);
    if (as<Geom_BezierSurface>(surface))
        return exact_surface(GeomConvert::SurfaceToBSplineSurface(surface), range);
    if (const auto spline = as<Geom_BSplineSurface>(surface);
        spline && std::max(spline->UDegree(), spline->VDegree()) <= kMaxDegree)
        return ConvertedSurface{spline_surface(spline, range)};
    return std::nullopt;
}

ConvertedSurface approximate_surface(const Handle(Geom_Surface) & surface, const Cell& range) {
    constexpr int kDegree = 9;
    constexpr int kMostSpans = 2000;
    const Handle(Geom_Surface) part =
        new Geom_RectangularTrimmedSurface(surface, range.low.x, range.high.x, range.low.y, range.high.y);
    const GeomConvert_ApproxSurface fit(part, kConversionTolerance / 2, GeomAbs_C1, GeomAbs_C1, kDegree,
                                        kDegree, kMostSpans, 1);
    if (!fit.HasResult()) throw InputError("its surface cannot be approximated");
    // A periodic surface's range may have been moved by whole periods.
    Cell moved;
    part->Bounds(moved.low.x, moved.high.x, moved.low.y, moved.high.y);
    PoleSurface poles = spline_surface(fit.Surface(), moved);
    for (double& knot : poles.u.values) knot += range.low.x - moved.low.x;
    for (double& knot : poles.v.values) knot += range.low.y - moved.low.y;
    return {poles};
}

/// Parameters spread over the knots' range: one more than the degree to each span, within a limit.
std::vector<double> check_parameters(const Knots& knots) {
    const std::size_t count =
        std::clamp<std::size_t>((knots.breaks().size() - 1) * (knots.degree + 1), 7, 61);
    std::vector<double> parameters(count);
    for (std::size_t i = 0; i < count; ++i)
        parameters[i] = std::lerp(knots.start(), knots.end(),
                                  (static_cast<double>(i) + 0.5) / static_cast<double>(count));
    return parameters;
}

ConvertedSurface checked(ConvertedSurface converted, const Geom_Surface& original) {
    const std::vector<double> vs = check_parameters(converted.surface.v);
    for (const double u : check_parameters(converted.surface.u))
        for (const double v : vs) {
            const double error =
                distance(converted.surface.point(converted.map({u, v})), to_vec(original.Value(u, v)));
            converted.error = std::isnan(error) ? kInfinity : std::max(converted.error, error);
        }
    return converted;
}

}  // namespace

ConvertedCurve convert_curve(const Handle(Geom_Curve) & curve, double a, double b, double tolerance) {
    const auto point = [&](double t) { return to_vec(curve->Value(t)); };
    if (const auto trimmed = as<Geom_TrimmedCurve>(curve))
        return convert_curve(trimmed->BasisCurve(), a, b, tolerance);
    if (as<Geom_Line>(curve)) return {{Knots::simple(1, a, b), {point(a), point(b)}}};
    if (const auto circle = as<Geom_Circle>(curve))
        return elliptic_arc(circle->Position(), circle->Radius(), circle->Radius(), {a, b});
    if (const auto ellipse = as<Geom_Ellipse>(curve))
        return elliptic_arc(ellipse->Position(), ellipse->MajorRadius(), ellipse->MinorRadius(), {a, b});
    if (as<Geom_BezierCurve>(curve))
        return convert_curve(GeomConvert::CurveToBSplineCurve(curve), a, b, tolerance);
    if (const auto spline = as<Geom_BSplineCurve>(curve); spline && spline->Degree() <= kMaxDegree)
        return {spline_curve(spline, a, b)};
    return {cubic_fit(
        point, {a, b}, [](const Vec3& p, const Vec3& q) { return distance(p, q); }, tolerance)};
}

ConvertedSurface convert_surface(const Handle(Geom_Surface) & surface, const Cell& range) {
    if (const auto exact = exact_surface(surface, range))
        if (ConvertedSurface result = checked(*exact, *surface); result.error <= kConversionTolerance)
            return result;
    return checked(approximate_surface(surface, range), *surface);
}

}  // namespace polecut
