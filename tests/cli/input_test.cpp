#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>
#include <numbers>

#include "core/rotation.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

using nlohmann::json;

/// Heights over -10..10 by -6..6, as a log without marks.
std::string grid_text(const std::function<double(double, double)>& height) {
    std::string text;
    for (int y = -6; y <= 6; ++y)
        for (int x = -10; x <= 10; ++x) text += fmt::format("{} {} {:.9f}\n", x, y, height(x, y));
    return text;
}

class Input : public testing::Test {
protected:
    /// A bowl whose bottom, at (0.3, 0, 1), has radii of 20 along x and 50 along y.
    Input() {
        folder.write("bowl.xyz",
                     grid_text([](double x, double y) { return 1 + square(x - 0.3) / 40 + y * y / 100; }));
    }

    [[nodiscard]] json info(const std::string& arguments) const {
        const Outcome outcome = folder.run("polecut info --json " + arguments);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return json::parse(outcome.out);
    }

    static Vec3 point(const json& value) { return {value[0], value[1], value[2]}; }

    void expect_box(const std::string& arguments, const Vec3& low, const Vec3& high,
                    double tolerance = 1e-5) const {
        const json part = info(arguments)["part"];
        EXPECT_TRUE(near(point(part["min"]), low, tolerance)) << arguments;
        EXPECT_TRUE(near(point(part["max"]), high, tolerance)) << arguments;
    }

    static constexpr double kTop = 1 + 10.3 * 10.3 / 40 + 0.36;
    Scratch folder;
};

TEST(Rotation, TurnsInTheOrderGivenAndQuarterTurnsExactly) {
    EXPECT_EQ(parse_rotation("x90,Z90", "")({0.1, 0.2, 0.3}), (Vec3{0.3, 0.1, 0.2}));
    EXPECT_EQ(parse_rotation("y-180", "")({0.1, 0.2, 0.3}), (Vec3{-0.1, 0.2, -0.3}));
    EXPECT_TRUE(near(parse_rotation("z10,z20", "")({2, 0, 5}), {std::numbers::sqrt3, 1, 5}, 1e-14));
    EXPECT_TRUE(near(Rotation({1, 1, 1}, 120)({1, 2, 3}), {3, 1, 2}, 1e-14));
}

TEST_F(Input, InfoTellsWhatWasReadAndTheLargestBallThatFits) {
    const json told = info("bowl.xyz");
    EXPECT_EQ(told["format"], "polecut-info");
    EXPECT_EQ(told["version"], 1);
    EXPECT_EQ(told["points"]["structure"], "grid");
    EXPECT_EQ(told["points"]["count"], 21 * 13);
    EXPECT_NEAR(told["largest_ball"], 40, 0.002);
    EXPECT_TRUE(near(point(told["tightest_hollow_at"]), {0.3, 0, 1}, 0.05));
    EXPECT_TRUE(info("bowl.xyz --rotate x180")["largest_ball"].is_null());

    const Outcome text = folder.run("polecut info - < bowl.xyz");
    EXPECT_TRUE(contains(text.out, "a grid, 13 rows of 21 points"));
    EXPECT_TRUE(contains(text.out, "radius 20 mm"));
    EXPECT_EQ(text.err, "");
}

TEST_F(Input, InfoFindsACreaseAndACurvesTightestTurn) {
    folder.write("vee.xyz", grid_text([](double x, double) { return std::abs(x); }));
    EXPECT_EQ(info("vee.xyz --smooth 1,0,1")["largest_ball"], 0);
    EXPECT_TRUE(info("vee.xyz --smooth 1,0,1 --scale 1,1,-1")["largest_ball"].is_null());
    std::string ellipse;
    for (int i = 0; i < 360; ++i)
        ellipse += fmt::format("{} {}\n", 20 * std::cos(i * std::numbers::pi / 180),
                               10 * std::sin(i * std::numbers::pi / 180));
    folder.write("ellipse.txt", ellipse);
    EXPECT_NEAR(info("ellipse.txt")["tightest_turn"], 10.0 * 10 / 20, 0.02);
}

TEST_F(Input, PointsAndPoleFilesArePlacedAlike) {
    ASSERT_EQ(folder.run("polecut fit bowl.xyz -o bowl.json").status, 0);
    for (const std::string file : {"bowl.xyz", "bowl.json"}) {
        expect_box(file, {-10, -6, 1}, {10, 6, kTop});
        expect_box(file + " --scale 1:2,2,-1", {-5, -12, -kTop}, {5, 12, -1});
        expect_box(file + " --origin corner", {0, 0, 1 - kTop}, {20, 12, 0});
        expect_box(file + " --origin 1in,max,min --rotate z90 --scale 2,1,1", {-31.4, -40, 0},
                   {-19.4, 0, kTop - 1});
    }
    expect_box("bowl.xyz --units cm --origin top", {-100, -60, 10 - 10 * kTop}, {100, 60, 0});
}

TEST_F(Input, TheStylusIsUndoneInTheFrameThatItProbed) {
    // The tip of a ball of radius 2 on a slope of 45° stands 2(√2 - 1) above it.
    folder.write("log", grid_text([](double x, double) { return x + 2 * (std::numbers::sqrt2 - 1); }));
    for (const auto& [placement, slope] : {std::pair("", 1), {" --rotate x180 --scale 3", -1}}) {
        const json part = info(std::string("log --probe-radius 2") + placement)["part"];
        EXPECT_NEAR(point(part["max"]).x * slope, point(part[slope > 0 ? "max" : "min"]).z, 1e-4);
    }
}

TEST_F(Input, FitWritesTheSamePolesFromStandardInputAndReportsApart) {
    const Outcome piped = folder.run("tr ' .' ';,' < bowl.xyz | polecut fit -");
    const Outcome filed = folder.run("polecut fit bowl.xyz -o bowl.json --report report.json");
    EXPECT_EQ(piped.out, folder.read("bowl.json"));
    EXPECT_EQ(filed.out, "");
    EXPECT_TRUE(contains(filed.err, "by 5,3,3"));
    const json report = json::parse(folder.read("report.json"));
    EXPECT_EQ(report["format"], "polecut-fit");
    EXPECT_LT(report["fit"]["max_deviation"], 1e-6);
}

TEST_F(Input, SeveralFilesAreSectionsAndMeshesTakeAUnit) {
    ASSERT_EQ(folder.run("split -l 21 bowl.xyz rib- && polecut fit bowl.xyz -o bowl.stl").status, 0);
    EXPECT_EQ(folder.run("polecut fit rib-*").out, folder.run("polecut fit bowl.xyz").out);
    expect_box("bowl.stl --units cm", {-100, -60, 10}, {100, 60, 10 * kTop}, 0.1);
    EXPECT_GT(info("bowl.stl --smooth-mesh 30")["shape"]["patches"], 0);
}

TEST_F(Input, BadInputAndOptionsAreNamedAndWriteNothing) {
    folder.write("bad.txt", "0 0\n1 1\n2 l\n3 0\n");
    ASSERT_EQ(folder.run("polecut fit bowl.xyz -o bowl.json").status, 0);
    for (const auto& [arguments, message] : {
             std::pair("bad.txt", "bad.txt:3: \"l\" is not a number"),
             {"bowl.xyz --units inchs", "--units"},
             {"bowl.xyz --scale 0", "--scale"},
             {"bowl.xyz --scale 0,5", "decimals take a point"},
             {"bowl.xyz --rotate 90", "--rotate"},
             {"bowl.xyz --origin middle", "--origin"},
             {"bowl.xyz --corner-angle 200", "--corner-angle"},
             {"bowl.xyz --structure grid", "--structure"},
             {"bowl.xyz --probe-radius 1 --scale 1,1,2", "same along all axes"},
             {"bowl.xyz --smooth-mesh 30", "does not apply"},
             {"bowl.json --smooth fit", "does not apply"},
             {"bowl.json --units in", "states its own unit"},
             {"bowl.json bowl.xyz", "cannot be given together"},
             {"- - < bowl.xyz", "only once"},
         }) {
        const Outcome outcome = folder.run(std::string("polecut fit -o out.json ") + arguments);
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_TRUE(contains(outcome.err, message));
        EXPECT_FALSE(folder.has("out.json"));
    }
}

}  // namespace
}  // namespace polecut::test
