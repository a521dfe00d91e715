#include "poles/pole_file.h"

#include "cad/shapes.h"
#include "cad/stl.h"

namespace polecut::test {
namespace {

std::string pole_refusal(const std::string& text) {
    return refusal([&] { return read_pole_file({"part.json", text}); });
}

const std::string small_file = R"({"format": "polecut-poles", "version": 1, "units": "mm",
 "curves": [{"degree": 1,
             "knots": [0, 0, 1, 1],
             "poles": [[0, 0, 0], [1, 2, 3]]}],
 "patches": [{"degree": 1,
              "poles": [[[0, 0, 0], [0, 1, 0]], [[1, 0, 0]]]}]})";

TrianglePatch random_patch(int degree, Random& random) {
    TrianglePatch patch{degree, std::vector<Vec3>((degree + 1) * (degree + 2) / 2)};
    for (Vec3& pole : patch.poles) pole = random.point(10);
    return patch;
}

TEST(PoleFile, EveryKindOfShapeReadsBackToTheSameBits) {
    Random random(1);
    PoleSurface rational = rolling_sheet();
    rational.weights = Grid<double>(8, 5);
    for (double& weight : rational.weights.cells()) weight = random.between(0.5, 2);
    const Model model{{circle({1e-300, 1.0 / 3}, 1e10), PoleCurve::polyline({{-0.0, 0, 0}, {5e-324, 1, 2}})},
                      {rolling_sheet(), rational, washer()},
                      {{random.point(1), random.point(1), random.point(1)}},
                      {random_patch(1, random), random_patch(4, random)}};
    const std::string text = pole_file_text(model);
    const Model back = read_pole_file({"part.json", text});
    EXPECT_EQ(back, model);
    EXPECT_EQ(pole_file_text(back), text);
}

TEST(PoleFile, InchesBecomeMillimetres) {
    const Model model = read_pole_file({"part.json", replaced(small_file, "\"mm\"", "\"in\"")});
    EXPECT_TRUE(near(model.curves[0].poles[1], {25.4, 50.8, 76.2}, 1e-12));
    EXPECT_EQ(model.patches[0].pole(1, 0), (Vec3{25.4, 0, 0}));
}

TEST(PoleFile, AnErrorNamesTheLineAndTheKey) {
    const auto error = [](std::string_view old, std::string_view with) {
        return pole_refusal(replaced(small_file, old, with));
    };
    EXPECT_TRUE(contains(error("[0, 0, 1, 1]", "[0, 0, 1]"),
                         "part.json:3: curves[0].knots: 2 poles of degree 1 need 4"));
    EXPECT_TRUE(contains(error("[1, 2, 3]", "[1, 2]"), "part.json:4: curves[0].poles[1]: expected 3 items"));
    EXPECT_TRUE(contains(error("[[1, 0, 0]]", "[]"), "part.json:6: patches[0].poles[1]: expected 1 items"));
    EXPECT_TRUE(contains(error("\"knots\"", "\"knotts\""),
                         "part.json:3: curves[0].knotts: unknown key; did you mean \"knots\"?"));
    EXPECT_TRUE(contains(error("\"knots\"", "\"weights\": [1, 0], \"knots\""),
                         "curves[0].weights[1]: expected a number above 0"));
    EXPECT_TRUE(contains(error("\"knots\"", "\"weights\": [1, 1e-300], \"knots\""), "a weight must be from"));
    EXPECT_TRUE(contains(error("[1, 2, 3]", "[1, 2, 1e300]"), "poles[1][2]: 1e+300 is too large"));
    EXPECT_TRUE(contains(error("[0, 0, 1, 1]", "[0, 0, 1e-300, 1e-300]"), "all but coincide"));
    EXPECT_TRUE(contains(pole_refusal(small_file.substr(0, 100)), "not valid JSON"));
}

TEST(PoleFile, ABinaryStlFileIsNotTakenForOne) {
    EXPECT_TRUE(is_pole_file({"", small_file}));
    EXPECT_FALSE(is_pole_file({"", stl_bytes({Triangle{}}, "{part 7}")}));
}

TEST(PoleFile, IsKnownAfterACommentAndInWideCharacters) {
    EXPECT_TRUE(is_pole_file({"", "// the lid\n" + small_file}));
    std::string wide = "\xFF\xFE";
    for (const char letter : small_file) wide += {letter, '\0'};
    EXPECT_TRUE(is_pole_file({"", wide}));
}

TEST(PoleFile, ANewerVersionIsRefused) {
    EXPECT_TRUE(
        contains(pole_refusal(replaced(small_file, "\"version\": 1", "\"version\": 2")), "upgrade polecut"));
}

TEST(TrianglePatch, ItsPolesAreValuesOfItsPolarForm) {
    Random random(2);
    const TrianglePatch patch = random_patch(3, random);
    const Barycentric a{1, 0, 0};
    const Barycentric b{0, 1, 0};
    const Barycentric c{0, 0, 1};
    EXPECT_EQ(patch.polar_value(std::array{a, b, c}), patch.pole(1, 1));
    EXPECT_EQ(patch.polar_value(std::array{c, b, c}), patch.pole(1, 2));
    EXPECT_TRUE(near(patch.polar_value(std::array{a, a, Barycentric{-1, 1, 0}}),
                     patch.pole(1, 0) - patch.pole(0, 0), 1e-12));
}

TEST(TrianglePatch, ItsTensorFormIsTheSameShape) {
    Random random(3);
    for (int degree = 1; degree <= 7; ++degree) {
        const TrianglePatch patch = random_patch(degree, random);
        const PoleSurface surface = patch.as_surface();
        for (int i = 0; i < 20; ++i) {
            const double u = random.between(0, 1);
            const double v = random.between(0, 1);
            const Barycentric at{(1 - u) * (1 - v), u, (1 - u) * v};
            EXPECT_TRUE(near(surface.point({u, v}), patch.point(at), 1e-12));
            std::vector indices(degree, at);
            indices.front() = {v - 1, 1, -v};
            EXPECT_TRUE(near(surface.jet({u, v}).du, degree * patch.polar_value(indices), 1e-11));
        }
    }
}

}  // namespace
}  // namespace polecut::test
