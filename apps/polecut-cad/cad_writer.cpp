#include "polecut-cad/cad_writer.h"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepLib.hxx>
#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRep_Builder.hxx>
#include <GeomAPI.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Writer.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Face.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Pln.hxx>
#include <sstream>

#include "core/errors.h"
#include "polecut-cad/geometry.h"

namespace polecut {
namespace {

/// Sixteen digits, the most that fit OpenCASCADE's buffers. Its nine for IGES would lose 1e-6 mm. Its
/// suppression of zeros must stay off: on numbers this long it cuts the exponent.
constexpr const char* kNumberFormat = "%.15E";

Handle(TCollection_HAsciiString) text(const char* letters) { return new TCollection_HAsciiString(letters); }

/// Knots as OpenCASCADE takes them: each once, with the number of its repeats.
struct CountedKnots {
    TColStd_Array1OfReal values;
    TColStd_Array1OfInteger repeats;

    explicit CountedKnots(const Knots& clamped) {
        const std::vector<double> breaks = clamped.breaks();
        const int count = static_cast<int>(breaks.size());
        values.Resize(1, count, false);
        repeats.Resize(1, count, false);
        for (int i = 0; i < count; ++i) {
            values(i + 1) = breaks[i];
            repeats(i + 1) = static_cast<int>(std::ranges::equal_range(clamped.values, breaks[i]).size());
        }
    }
};

PoleCurve clamped(const PoleCurve& curve) {
    return piece_of(curve, curve.knots.start(), curve.knots.end(), false);
}

Handle(Geom_Curve) spline_of(const PoleCurve& any) {
    const PoleCurve curve = clamped(any);
    const int count = static_cast<int>(curve.poles.size());
    TColgp_Array1OfPnt poles(1, count);
    TColStd_Array1OfReal weights(1, count);
    for (int i = 0; i < count; ++i) {
        poles(i + 1) = to_point(curve.poles[i]);
        weights(i + 1) = curve.weighted(i).weight;
    }
    const CountedKnots knots(curve.knots);
    return new Geom_BSplineCurve(poles, weights, knots.values, knots.repeats, curve.knots.degree);
}

Handle(Geom_Surface) spline_of(const PoleSurface& any) {
    const PoleSurface surface = with_rows(with_rows(any, clamped).transposed(), clamped).transposed();
    const int rows = static_cast<int>(surface.poles.rows());
    const int columns = static_cast<int>(surface.poles.columns());
    TColgp_Array2OfPnt poles(1, rows, 1, columns);
    TColStd_Array2OfReal weights(1, rows, 1, columns);
    for (int i = 0; i < rows; ++i)
        for (int j = 0; j < columns; ++j) {
            poles(i + 1, j + 1) = to_point(surface.poles(i, j));
            weights(i + 1, j + 1) = surface.weighted(i, j).weight;
        }
    const CountedKnots u(surface.u);
    const CountedKnots v(surface.v);
    return new Geom_BSplineSurface(poles, weights, u.values, v.values, u.repeats, v.repeats, surface.u.degree,
                                   surface.v.degree);
}

TopoDS_Wire wire_of(const TrimLoop& loop, const Handle(Geom_Surface) & surface) {
    const BRep_Builder builder;
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (const PoleCurve& curve : loop)
        if (BRepLib_MakeEdge edge(GeomAPI::To2d(spline_of(curve), gp_Pln()), surface); edge.IsDone())
            builder.Add(wire, edge.Edge());
    BRepLib::BuildCurves3d(wire, kConversionTolerance);
    return wire;
}

/// Trims that enclose several regions give several faces.
TopoDS_Shape faces_of(const PoleSurface& surface) {
    const Handle(Geom_Surface) spline = spline_of(surface);
    if (surface.trims.empty()) return BRepLib_MakeFace(spline, Precision::Confusion()).Face();
    const BRep_Builder builder;
    TopoDS_Face face;
    builder.MakeFace(face, spline, Precision::Confusion());
    for (const TrimLoop& loop : surface.trims) builder.Add(face, wire_of(loop, spline));
    // This joins the edges at their vertices, and turns outer loops one way and holes the other.
    ShapeFix_Face mender(face);
    mender.SetContext(new ShapeBuild_ReShape);
    mender.SetPrecision(Precision::Confusion());
    mender.SetMaxTolerance(kConversionTolerance);
    mender.FixAddNaturalBoundMode() = 0;
    mender.Perform();
    return mender.Result();
}

TopoDS_Shape shape_of(const Model& model) {
    const BRep_Builder builder;
    TopoDS_Compound all;
    builder.MakeCompound(all);
    for (const PoleSurface& surface : model.surfaces) builder.Add(all, faces_of(surface));
    for (const TrianglePatch& patch : model.patches) builder.Add(all, faces_of(patch.as_surface()));
    for (const PoleCurve& curve : model.curves) builder.Add(all, BRepLib_MakeEdge(spline_of(curve)).Edge());
    return all;
}

}  // namespace

std::string step_text(const Model& model) {
    STEPControl_Writer writer;
    Interface_Static::SetCVal("write.step.product.name", "polecut");
    if (writer.Transfer(shape_of(model), STEPControl_AsIs) != IFSelect_RetDone)
        throw InputError("OpenCASCADE cannot express this shape in STEP; choose another format");
    APIHeaderSection_MakeHeader header(writer.Model());
    header.SetName(text("polecut"));
    header.SetOriginatingSystem(text("polecut"));
    header.SetTimeStamp(text("1970-01-01T00:00:00"));

    StepData_StepWriter printer(writer.Model());
    printer.FloatWriter().SetFormat(kNumberFormat);
    printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
    std::ostringstream stream;
    printer.Print(stream);
    return stream.str();
}

std::string iges_text(const Model& model) {
    IGESControl_Writer writer("MM");
    if (!writer.AddShape(shape_of(model)))
        throw InputError("OpenCASCADE cannot express this shape in IGES; choose another format");
    writer.ComputeModel();
    IGESData_GlobalSection header = writer.Model()->GlobalSection();
    header.SetSendName(text("polecut"));
    header.SetAuthorName(text(""));
    const auto no_date = text("19700101.000000");
    header.SetDate(no_date);
    header.SetLastChangeDate(no_date);
    writer.Model()->SetGlobalSection(header);

    IGESData_IGESWriter printer(writer.Model());
    printer.FloatWriter().SetFormat(kNumberFormat);
    printer.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
    std::ostringstream stream;
    printer.Print(stream);
    return stream.str();
}

}  // namespace polecut
