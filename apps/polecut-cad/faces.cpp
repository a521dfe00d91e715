#include "polecut-cad/faces.h"

#include <fmt/core.h>

#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomLib.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Ax2.hxx>
#include <gp_Pnt2d.hxx>

#include "core/errors.h"
#include "polecut-cad/geometry.h"
#include "polecut-cad/trims.h"

namespace polecut {
namespace {

/// For the rare edge with no exact form in poles, in units of the surface's parameters.
constexpr double kParameterTolerance = 1e-8;
constexpr int kChecksPerEdge = 23;

/// An edge as a curve in the parameters of its face's CAD surface.
struct Border {
    TopoDS_Edge edge;
    Handle(Geom2d_Curve) original;
    double start = 0;
    double end = 0;
    ConvertedCurve poles;
};
using Wire = std::vector<Border>;

Wire read_wire(const TopoDS_Shape& wire, const TopoDS_Face& face) {
    Wire borders;
    for (TopExp_Explorer edges(wire, TopAbs_EDGE); edges.More(); edges.Next()) {
        Border border{TopoDS::Edge(edges.Current())};
        // Internal and external edges are drawn on a face and do not bound it.
        if (border.edge.Orientation() != TopAbs_FORWARD && border.edge.Orientation() != TopAbs_REVERSED)
            continue;
        border.original = BRep_Tool::CurveOnSurface(border.edge, face, border.start, border.end);
        if (!border.original) throw InputError("one of its edges does not lie on it");
        if (border.end <= border.start) continue;
        border.poles =
            convert_curve(GeomLib::To3d({}, border.original), border.start, border.end, kParameterTolerance);
        borders.push_back(std::move(border));
    }
    return borders;
}

/// The parameters that the face uses.
Cell range_of(const std::vector<Wire>& wires, const Geom_Surface& surface) {
    Cell whole;
    surface.Bounds(whole.low.x, whole.high.x, whole.low.y, whole.high.y);
    std::vector<PoleCurve> curves;
    for (const Wire& wire : wires)
        for (const Border& border : wire) curves.push_back(border.poles.curve);
    Cell range = curves.empty() ? whole : bounds_of(curves);
    if (!surface.IsUPeriodic()) {
        range.low.x = std::max(range.low.x, whole.low.x);
        range.high.x = std::min(range.high.x, whole.high.x);
    }
    if (!surface.IsVPeriodic()) {
        range.low.y = std::max(range.low.y, whole.low.y);
        range.high.y = std::min(range.high.y, whole.high.y);
    }
    if (Precision::IsInfinite(norm(range.size()))) throw InputError("it has no bounds");
    if (range.size().x < 0 || range.size().y < 0) throw InputError("its bounds lie outside its surface");
    return range;
}

/// The point of the surface, with parameters that stray outside held to its edge.
Vec3 image(const PoleSurface& surface, Vec2 at) {
    return surface.point({std::clamp(at.x, surface.u.start(), surface.u.end()),
                          std::clamp(at.y, surface.v.start(), surface.v.end())});
}

/// The border in the parameters of the poles. Where those differ from the CAD ones, a line along u or v stays
/// such a line and anything else has to be fitted.
PoleCurve mapped(const PoleCurve& border, const ConvertedSurface& face) {
    if (!face.u.arc && !face.v.arc) return border;
    const auto target = [&](double t) {
        const Vec2 at = face.map(border.point(t).xy());
        return Vec3{at.x, at.y, 0};
    };
    const auto gap = [&](const Vec3& a, const Vec3& b) {
        return distance(face.surface.point(a.xy()), face.surface.point(b.xy()));
    };
    return cubic_fit(target, border.knots.breaks(), gap, kConversionTolerance / 2);
}

/// Where the border runs straight along u or v, that line in the parameters of the poles.
std::optional<PoleCurve> iso_line(const PoleCurve& border, const ConvertedSurface& face) {
    constexpr double kRounding = 1e-11;
    Box hull;
    for (const Vec3& pole : border.poles) hull.add(pole);
    const Vec2 range = Cell::of(face.surface).size();
    if (hull.size().x > kRounding * range.x && hull.size().y > kRounding * range.y) return std::nullopt;
    const Vec2 a = face.map(border.poles.front().xy());
    const Vec2 b = face.map(border.poles.back().xy());
    return PoleCurve::polyline({{a.x, a.y, 0}, {b.x, b.y, 0}});
}

/// Measures how far the image of `trim` is from the CAD edge, on the face and in space.
void measure(const Border& border, const PoleCurve* trim, const ConvertedSurface& face,
             const Geom_Surface& original, FaceErrors& deviations) {
    double start = 0;
    double end = 0;
    const Handle(Geom_Curve) in_space = BRep_Tool::Curve(border.edge, start, end);
    for (int i = 0; i <= kChecksPerEdge; ++i) {
        const double share = static_cast<double>(i) / kChecksPerEdge;
        const double t = std::lerp(border.start, border.end, share);
        const gp_Pnt2d at = border.original->Value(t);
        const gp_Pnt on_face = original.Value(at.X(), at.Y());
        const Vec2 ours =
            trim != nullptr ? trim->point(border.poles.map(t)).xy() : face.map({at.X(), at.Y()});
        const Vec3 point = image(face.surface, ours);
        // Where the edge strays off its surface, the surface's border is the face's.
        if (point == face.surface.point(ours))
            deviations.trim = std::max(deviations.trim, distance(point, to_vec(on_face)));
        if (!in_space) continue;
        double gap = distance(point, to_vec(in_space->Value(std::lerp(start, end, share))));
        if (gap > std::max(deviations.edge, kConversionTolerance)) {
            gp_Pnt nearest;
            double parameter = 0;
            gap = std::min(
                gap, ShapeAnalysis_Curve().Project(GeomAdaptor_Curve(in_space, start, end), to_point(point),
                                                   Precision::Confusion(), nearest, parameter, false));
        }
        deviations.edge = std::max(deviations.edge, gap);
    }
}

std::vector<TrimLoop> trims_of(const std::vector<Wire>& wires, const ConvertedSurface& face,
                               const Geom_Surface& original, FaceErrors& deviations) {
    Outline outline;
    for (const Wire& wire : wires) {
        std::vector<PoleCurve> curves;
        for (const Border& border : wire) {
            const std::optional<PoleCurve> line = iso_line(border.poles.curve, face);
            const PoleCurve trim = line ? *line : mapped(border.poles.curve, face);
            measure(border, line ? nullptr : &trim, face, original, deviations);
            curves.push_back(border.edge.Orientation() == TopAbs_REVERSED ? reversed(trim) : trim);
        }
        add_loops(std::move(curves), face.surface, outline);
    }
    deviations.edge = std::max(deviations.edge, outline.widest_gap / 2);
    return is_whole_rectangle(outline.loops, face.surface) ? std::vector<TrimLoop>{} : outline.loops;
}

void place(std::span<Vec3> poles, const gp_Trsf& placement) {
    for (Vec3& pole : poles) pole = to_vec(to_point(pole).Transformed(placement));
}

/// Nothing, for a face that has no area.
std::optional<PoleSurface> convert_face(const TopoDS_Face& placed, FaceErrors& deviations) {
    // Only the poles are moved into place: scaling a CAD surface would change its parameters.
    TopLoc_Location own;
    const Handle(Geom_Surface) original = BRep_Tool::Surface(TopoDS::Face(placed.Located({})), own);
    if (!original) throw InputError("it has no surface");
    const TopoDS_Face face = TopoDS::Face(placed.Located(own.Inverted(), false).Oriented(TopAbs_FORWARD));

    std::vector<Wire> wires;
    for (TopExp_Explorer each(face, TopAbs_WIRE); each.More(); each.Next())
        wires.push_back(read_wire(each.Current(), face));
    const Cell range = range_of(wires, *original);
    if (std::min(range.size().x, range.size().y) < Precision::PConfusion()) return std::nullopt;

    const ConvertedSurface converted = convert_surface(original, range);
    deviations.surface = std::max(deviations.surface, converted.error);
    PoleSurface surface = converted.surface;
    surface.trims = trims_of(wires, converted, *original, deviations);
    const gp_Trsf placement = (placed.Location() * own).Transformation();
    place(surface.poles.cells(), placement);
    return (placed.Orientation() == TopAbs_REVERSED) != placement.IsNegative() ? surface.transposed()
                                                                               : surface;
}

std::vector<PoleCurve> convert_edges(const TopoDS_Shape& shape) {
    TopTools_IndexedMapOfShape edges;
    TopExp::MapShapes(shape, TopAbs_EDGE, edges);
    std::vector<PoleCurve> curves;
    for (int i = 1; i <= edges.Extent(); ++i) {
        TopLoc_Location placement;
        double start = 0;
        double end = 0;
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(edges(i)), placement, start, end);
        if (!curve || end <= start || Precision::IsInfinite(end - start)) continue;
        PoleCurve poles = convert_curve(curve, start, end, kConversionTolerance).curve;
        place(poles.poles, placement.Transformation());
        curves.push_back(edges(i).Orientation() == TopAbs_REVERSED ? reversed(poles) : poles);
    }
    return curves;
}

}  // namespace

ConvertedShape convert_shape(const TopoDS_Shape& shape) {
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(shape, TopAbs_FACE, faces);
    ConvertedShape result;
    for (int i = 1; i <= faces.Extent(); ++i) {
        try {
            if (auto surface = convert_face(TopoDS::Face(faces(i)), result.deviations))
                result.model.surfaces.push_back(std::move(*surface));
        } catch (const InputError& error) {
            throw InputError(
                fmt::format("face {} of {} is damaged: {}; repair it in CAD and export the part again", i,
                            faces.Extent(), error.what()));
        }
    }
    if (faces.IsEmpty()) result.model.curves = convert_edges(shape);
    return result;
}

}  // namespace polecut
