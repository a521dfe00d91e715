// Solids with known areas and volumes, drawn and saved by OpenCASCADE.

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Writer.hxx>
#include <TopoDS_Compound.hxx>
#include <numbers>

#include "cad/shapes.h"
#include "cad/tessellation.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

using std::numbers::pi;

/// The file that OpenCASCADE writes, in inches if the format has a unit.
std::string saved(const TopoDS_Shape& shape, const std::string& format) {
    const Scratch scratch;
    const std::string path = scratch.path("part");
    if (format == "STEP") {
        STEPControl_Writer writer;
        Interface_Static::SetCVal("write.step.unit", "INCH");
        Interface_Static::SetIVal("write.step.assembly", 1);
        writer.Model(true);
        writer.Transfer(shape, STEPControl_AsIs);
        writer.Write(path.c_str());
    } else if (format == "IGES") {
        IGESControl_Writer writer("IN");
        writer.AddShape(shape);
        writer.Write(path.c_str());
    } else {
        BRepTools::Write(shape, path.c_str());
    }
    return scratch.read("part");
}

/// Expects the facets of the model to cover this area, within what their tolerance allows.
void expect_area(const Model& model, double area) {
    EXPECT_NEAR(area_of(tessellate(model, 0.02)), area, 0.002 * area);
}

/// Expects `offset` to vanish all over the surface's rectangle.
void expect_on(const PoleSurface& surface, double tolerance,
               const std::function<double(const Vec3&)>& offset) {
    EXPECT_EQ(surface.u.fault(surface.poles.rows()) + surface.v.fault(surface.poles.columns()), "");
    Random random(1);
    for (int i = 0; i < 100; ++i) {
        const Vec2 at{random.between(surface.u.start(), surface.u.end()),
                      random.between(surface.v.start(), surface.v.end())};
        EXPECT_NEAR(offset(surface.point(at)), 0, tolerance);
    }
}

/// The parameter is the format.
class Solid : public testing::TestWithParam<std::string> {
protected:
    static Model converted(const TopoDS_Shape& shape) {
        const ModelFile file = read_bytes(saved(shape, GetParam()));
        EXPECT_EQ(file.format, GetParam());
        return file.model;
    }
};
INSTANTIATE_TEST_SUITE_P(, Solid, testing::Values("STEP", "IGES", "BREP"),
                         [](const auto& test) { return test.param; });

/// OpenCASCADE writes IGES files with nine digits.
constexpr double kExact = 1e-6;

TEST_P(Solid, ASphereIsExactAndUntrimmed) {
    const Model model = converted(BRepPrimAPI_MakeSphere(gp_Pnt(1, 2, 3), 10));
    for (const PoleSurface& face : model.surfaces) {
        expect_on(face, kExact, [](const Vec3& p) { return distance(p, {1, 2, 3}) - 10; });
        EXPECT_TRUE(face.trims.empty());
    }
    expect_area(model, 4 * pi * 100);
}

TEST_P(Solid, APeriodicSplineIsExact) {
    const Model model = converted(BRepBuilderAPI_NurbsConvert(BRepPrimAPI_MakeTorus(20, 8).Shape()));
    for (const PoleSurface& face : model.surfaces)
        expect_on(face, kExact, [](const Vec3& p) { return std::hypot(norm(p.xy()) - 20, p.z) - 8; });
    expect_area(model, 4 * pi * pi * 20 * 8);
}

TEST_P(Solid, AConeEndsAtItsApex) {
    expect_area(converted(BRepPrimAPI_MakeCone(30, 0, 40)), pi * 30 * (30 + 50));
}

TEST_P(Solid, TrimsLieOnTheEdgeWhereTwoCylindersCross) {
    const TopoDS_Shape drill = BRepPrimAPI_MakeCylinder(gp_Ax2({-20, 0, 15}, {1, 0, 0}), 6, 40);
    const Model model = converted(BRepAlgoAPI_Cut(BRepPrimAPI_MakeCylinder(10, 30), drill));
    int on_crossing = 0;
    for (const PoleSurface& face : model.surfaces)
        for (const TrimLoop& loop : face.trims)
            for (std::size_t i = 0; i < loop.size(); ++i) {
                const PoleCurve& trim = loop[i];
                EXPECT_EQ(trim.poles.back(), loop[(i + 1) % loop.size()].poles.front());
                const Vec3 p =
                    face.point(trim.point(std::lerp(trim.knots.start(), trim.knots.end(), 0.37)).xy());
                if (trim.knots.degree == 1 || std::abs(p.z - 15) > 14) continue;  // a seam or a rim
                EXPECT_NEAR(norm(p.xy()), 10, 1e-4);
                EXPECT_NEAR(std::hypot(p.y, p.z - 15), 6, 1e-4);
                ++on_crossing;
            }
    EXPECT_GE(on_crossing, 4);
}

TEST_P(Solid, AnAssemblyHasEachCopyInItsPlaceAndFacingOutwards) {
    const TopoDS_Shape plate = BRepAlgoAPI_Cut(
        BRepPrimAPI_MakeBox(30, 20, 10), BRepPrimAPI_MakeCylinder(gp_Ax2({15, 10, 0}, {0, 0, 1}), 5, 10));
    gp_Trsf placement;
    placement.SetRotation(gp::OX(), pi / 2);
    placement.SetTranslationPart({100, 0, 50});
    const BRep_Builder builder;
    TopoDS_Compound assembly;
    builder.MakeCompound(assembly);
    builder.Add(assembly, plate);
    builder.Add(assembly, plate.Moved(placement));

    Box box;
    double volume = 0;
    for (const auto& [a, b, c] : tessellate(converted(assembly), 0.002)) {
        box.add(a);
        volume += dot(a, cross(b, c)) / 6;
    }
    EXPECT_TRUE(near(box.low, {0, -10, 0}, kExact));
    EXPECT_TRUE(near(box.high, {130, 20, 70}, kExact));
    EXPECT_NEAR(volume, 2 * 10 * (600 - 25 * pi), 2);
}

TEST(Brep, AnOffsetFaceIsFollowedWithinTheStatedDistance) {
    const Handle(Geom_Curve) ellipse = new Geom_Ellipse(gp::XOY(), 20, 12);
    const Handle(Geom_Surface) wall = new Geom_SurfaceOfLinearExtrusion(ellipse, gp::DZ());
    const Handle(Geom_Surface) offset = new Geom_OffsetSurface(wall, 3);
    const Model model = read_bytes(saved(BRepBuilderAPI_MakeFace(offset, 0.5, 3, 0, 10, 1e-7), "BREP")).model;
    expect_on(model.surfaces.at(0), 1e-5, [](const Vec3& p) {
        const auto away = [&](double t) { return distance(p.xy(), {20 * std::cos(t), 12 * std::sin(t)}); };
        double nearest = 1.75;
        for (int halvings = 0; halvings < 30; ++halvings)
            for (const double step : {-1.0, 1.0})
                if (const double t = nearest + std::ldexp(step, -halvings); away(t) < away(nearest))
                    nearest = t;
        return away(nearest) - 3;
    });
}

TEST(Brep, ItsLineEndsDoNotMatter) {
    const std::string bytes = saved(BRepPrimAPI_MakeCylinder(10, 30), "BREP");
    for (const char* ending : {" \r", "\r\n"})
        EXPECT_EQ(read_bytes(with_line_ends(bytes, ending)).model, read_bytes(bytes).model);
}

TEST(Brep, OneThatIsCutShortIsRefused) {
    const std::string bytes = saved(BRepPrimAPI_MakeCylinder(10, 30), "BREP");
    for (std::size_t size = 100; size < bytes.size() - 10; size += bytes.size() / 6)
        EXPECT_NE(read_refusal(bytes.substr(0, size)), "") << size;
}

TEST(Step, AFaceThatItsShellHasLostIsMissed) {
    std::string bytes = saved(BRepPrimAPI_MakeBox(30, 20, 10), "STEP");
    const std::size_t first = bytes.find('#', bytes.find("CLOSED_SHELL"));
    bytes.erase(first, bytes.find(',', first) + 1 - first);
    EXPECT_TRUE(contains(read_refusal(bytes), "would be missing"));
}

}  // namespace
}  // namespace polecut::test
