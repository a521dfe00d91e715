#include <algorithm>
#include <csignal>
#include <numbers>

#include "cad/shapes.h"
#include "cad/subprocess.h"
#include "cad/tessellation.h"

namespace polecut::test {
namespace {

using namespace std::chrono_literals;

/// The parameter is the name of the file.
class CadFile : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(, CadFile, testing::Values("part.step", "part.igs"),
                         [](const auto& test) { return test.param.substr(5); });

TEST_P(CadFile, ASurfaceReadsBackUnchanged) {
    const PoleSurface sheet = rolling_sheet();
    const ModelFile file = read_bytes(written({.surfaces = {sheet}}, GetParam()));
    EXPECT_TRUE(file.states_unit);
    ASSERT_EQ(file.model.surfaces.size(), 1U);
    EXPECT_TRUE(file.model.surfaces[0].trims.empty());
    Random random(1);
    for (int i = 0; i < 200; ++i) {
        const Vec2 at{random.between(0, 2), random.between(1, 3)};
        EXPECT_TRUE(near(file.model.surfaces[0].point(at), sheet.point(at), 1e-9));
    }
}

TEST_P(CadFile, TrimsAndPatchesReadBack) {
    const TrianglePatch corner{1, {{0, 0, 0}, {0, 10, 0}, {10, 0, 0}}};
    const Model model = read_bytes(written({.surfaces = {washer()}, .patches = {corner}}, GetParam())).model;
    EXPECT_NEAR(area_of(tessellate(model, 0.001)), std::numbers::pi * (16 * 16 - 8 * 8) + 50, 0.1);
}

TEST_P(CadFile, CurvesReadBack) {
    const PoleCurve unclamped{{2, {0, 1, 2, 3, 4, 5, 6}}, {{0, 0, 0}, {9, 1, 0}, {9, 8, 3}, {1, 9, 0}}};
    const Model model = read_bytes(written({{circle({3, 4}, 50), unclamped}}, GetParam())).model;
    ASSERT_EQ(model.curves.size(), 2U);
    for (const double t : {2.0, 2.4, 3.0}) {
        EXPECT_TRUE(near(model.curves[0].point(t), circle({3, 4}, 50).point(t), 1e-9));
        EXPECT_TRUE(near(model.curves[1].point(t), unclamped.point(t), 1e-9));
    }
}

TEST_P(CadFile, CarriesNoDate) {
    EXPECT_TRUE(contains(written({.surfaces = {washer()}}, GetParam()), "1970"));
}

TEST_P(CadFile, OneThatIsCutShortIsRefused) {
    const std::string bytes = written({.surfaces = {rolling_sheet(), washer()}}, GetParam());
    for (const std::size_t size : {std::size_t{100}, bytes.size() / 3, bytes.size() - 81})
        EXPECT_TRUE(contains(read_refusal(bytes.substr(0, size), GetParam()), "cut short")) << size;
}

TEST_P(CadFile, OneThatLostALineIsRefusedOrUnharmed) {
    const std::string bytes = written({.surfaces = {washer()}}, GetParam());
    const Model whole = read_bytes(bytes).model;
    for (std::size_t place = bytes.size() / 20; place < bytes.size() - 100; place += bytes.size() / 10) {
        const std::size_t start = bytes.find('\n', place);
        const std::string damaged = std::string(bytes).erase(start, bytes.find('\n', start + 1) - start);
        if (read_refusal(damaged).empty()) EXPECT_EQ(read_bytes(damaged).model, whole) << place;
    }
}

TEST(Step, ItsUnitIsApplied) {
    const std::string bytes = written({.surfaces = {rolling_sheet()}}, "a.step");
    const Model model = read_bytes(replaced(bytes, ".MILLI.", ".CENTI.")).model;
    EXPECT_TRUE(near(model.surfaces.at(0).poles(7, 4), 10 * rolling_sheet().poles(7, 4), 1e-9));
}

TEST(Step, AStrayBracketIsRefused) {
    const std::string bytes = written({.surfaces = {washer()}}, "a.step");
    EXPECT_TRUE(
        contains(read_refusal(replaced(bytes, "CARTESIAN_POINT('',(", "CARTESIAN_POINT('',((")), "damaged"));
}

TEST(Step, ANumberSplitInTwoIsRefused) {
    std::string bytes = written({.surfaces = {rolling_sheet()}}, "a.step");
    bytes.insert(bytes.find('.', bytes.rfind("CARTESIAN_POINT", bytes.size() / 2)) + 3, ",");
    EXPECT_TRUE(contains(read_refusal(bytes), "damaged at entity #"));
}

TEST(Iges, AGarbledNumberIsRefused) {
    std::string bytes = written({.surfaces = {rolling_sheet()}}, "a.igs");
    bytes[bytes.find("E+02") - 12] = '?';
    EXPECT_TRUE(contains(read_refusal(bytes), "is not a number"));
}

TEST(Iges, ARecordThatNamesNoEntityIsRefused) {
    const std::string bytes = written({.surfaces = {rolling_sheet()}}, "a.igs");
    EXPECT_TRUE(contains(read_refusal(replaced(bytes, "0000003P0000009", "9000003P0000009")), "damaged"));
}

TEST(Iges, ItsUnitIsApplied) {
    const std::string bytes = written({.surfaces = {rolling_sheet()}}, "a.igs");
    const Model model = read_bytes(replaced(bytes, ",2,2HMM,", ",1,2HIN,")).model;
    EXPECT_TRUE(near(model.surfaces.at(0).poles(7, 4), 25.4 * rolling_sheet().poles(7, 4), 1e-9));
}

TEST(Iges, NeedsNoLineEnds) {
    const std::string bytes = written({.surfaces = {washer()}}, "a.igs");
    EXPECT_EQ(read_bytes(with_line_ends(bytes, "")).model, read_bytes(bytes).model);
}

TEST(Dxf, HoldsEachCurveExactly) {
    const std::string text =
        written({{circle({0, 0}, 0.125), PoleCurve::polyline({{1, 2, 3}, {4, 5, 6}})}}, "a.DXF");
    EXPECT_TRUE(contains(text, "$INSUNITS\n 70\n4\n"));
    EXPECT_TRUE(contains(text, " 70\n12\n 71\n2\n 72\n10\n 73\n7\n"));
    EXPECT_TRUE(contains(text, " 10\n0.125\n 20\n0\n 30\n0\n 41\n1\n"));
    EXPECT_TRUE(contains(text, "AcDbLine\n 10\n1\n 20\n2\n 30\n3\n 11\n4\n 21\n5\n 31\n6\n"));
    EXPECT_TRUE(text.ends_with("EOF\n"));
}

TEST(ModelOutput, AFormatThatCannotHoldTheModelIsRefused) {
    const auto error = [](const Model& model, const std::string& path) {
        return refusal([&] { return written(model, path); });
    };
    EXPECT_TRUE(contains(error({.surfaces = {washer()}}, "a.dxf"), "DXF is for curves"));
    EXPECT_TRUE(contains(error({{circle({}, 1)}}, "a.stl"), "cannot hold curves"));
    EXPECT_TRUE(contains(error({.triangles = {Triangle{}}}, "a.step"), "flat facets"));
    EXPECT_TRUE(contains(error({.surfaces = {washer()}}, "a.stepp"), "\".step\""));
}

TEST(Subprocess, TellsAnExitFromACrashAndAHang) {
    const Finished copied = run_program({"/bin/sh", "-c", "cat; echo why >&2; exit 3"}, "input", 60s);
    EXPECT_EQ(copied.status, 3);
    EXPECT_EQ(copied.out, "input");
    EXPECT_EQ(copied.err, "why\n");
    const Finished crashed = run_program({"/bin/sh", "-c", "kill -TERM $$"}, "", 60s);
    EXPECT_EQ(crashed.how, Finished::How::crashed);
    EXPECT_EQ(crashed.status, SIGTERM);
    EXPECT_EQ(run_program({"/bin/sleep", "600"}, "", 20ms).how, Finished::How::timed_out);
    EXPECT_TRUE(contains(refusal([] { return run_program({"/no/such/program"}, "", 60s); }), "cannot start"));
}

TEST(Converter, OpenCascadeIsNeverLoadedHere) {
    (void)read_bytes(written({.surfaces = {washer()}}, "a.step"));
    EXPECT_FALSE(contains(read_file("/proc/self/maps").bytes, "libTK"));
}

}  // namespace
}  // namespace polecut::test
