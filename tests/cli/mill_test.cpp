// `polecut mill` as a user runs it, with each finished program measured by brute force.
#include <fmt/core.h>

#include <algorithm>

#include "support/checks.h"
#include "support/parts.h"

namespace polecut::test {
namespace {

constexpr DrawnTool kBall{6, 3};
/// T and E_S by default, and what the smoothing of these parts may add to either.
constexpr double kTolerance = 0.01;
constexpr double kPromised = 0.02;
constexpr double kFitError = 2e-4;

Vec3 hills(double u, double v) { return {30 * u, 24 * v, 2 * std::sin(6 * u + 2 * v) * std::cos(5 * v)}; }

/// Along u it is straight and twists: the tendencies see nothing there.
Vec3 twisted(double u, double v) { return {40 * u, 12 * v, 2 * (v - 0.5) * std::sin(9 * u)}; }

Vec3 fan(double u, double v) {
    return {(12 + 20 * v) * std::sin(u - 0.5), (12 + 20 * v) * std::cos(u - 0.5),
            3 * std::sin(3 * u) + 5 * u * v};
}

/// Its floor has a radius of 1.5, and runs at a slight angle to the rows.
Vec3 trough(double u, double v) { return {24 * u, 16 * v, -3 * std::exp(-square((16 * v - 7 - 2 * u) / 3))}; }

KnownPart islands() {
    KnownPart part = KnownPart::plate({30, 22, 0});
    part.add_tower({9, 11, 0}, {4, 6}, {3, 4}, 5, 0.3);
    part.add_tower({22, 8, 0}, {0.05, 4}, {0.05, 4}, 4, 0.1);
    part.add_tower({23, 17, 0}, {0.1, 0.1}, {0.1, 0.1}, 6, 0);
    return part;
}

class Mill : public testing::Test {
protected:
    std::vector<Stroke> mill(const KnownPart& part, const std::string& options) {
        scratch.write("part", part.text);
        const bool is_mesh = part.text.starts_with("solid");
        last = scratch.run(
            fmt::format("polecut mill part -o part.nc {} {}", is_mesh ? "" : "--smooth 5,3,5", options));
        if (last.status != 0) throw std::runtime_error(last.err);
        return strokes_of(scratch, "part.nc");
    }

    void expect_promise(const KnownPart& part, const std::string& options) {
        const Cut cut = measure(mill(part, "-t ball:6 " + options), {kBall}, part);
        EXPECT_LE(cut.gouge, kTolerance + kFitError) << options;
        EXPECT_LE(cut.leftover, kPromised + kFitError) << options;
        EXPECT_GT(cut.leftover, 0.005) << "the passes are needlessly close";
    }

    Scratch scratch;
    Outcome last;
};

double feed_length(const std::vector<Stroke>& strokes) {
    double length = 0;
    for (const Stroke& stroke : strokes) length += stroke.rapid ? 0 : distance(stroke.from, stroke.to);
    return length;
}

TEST_F(Mill, FlowKeepsThePromiseOnSmoothSheetsWithOneRetract) {
    for (const auto shape : {hills, twisted, fan}) {
        expect_promise(KnownPart::sheet(shape, 41), "--strategy flow");
        EXPECT_TRUE(contains(last.err, "1 retract"));
    }
}

TEST_F(Mill, FlowRidesOverAHollowFinishesUpToItAndSaysWhatStays) {
    expect_promise(KnownPart::sheet(trough, 81), "--strategy flow");
    EXPECT_TRUE(contains(last.err, "stays where the tool does not fit"));
}

TEST_F(Mill, FlowHoldsACoarseScallopInABowl) {
    const KnownPart bowl = KnownPart::sheet(
        [](double u, double v) {
            return Vec3{48 * u, 36 * v,
                        -10 * std::exp(-square(square(2.6 * u - 1.3) + square(2.6 * v - 1.3)))};
        },
        81);
    EXPECT_LE(measure(mill(bowl, "-t ball:6 --scallop 0.2"), {kBall}, bowl).leftover,
              0.2 + kTolerance + kFitError);
}

TEST_F(Mill, RasterAndScallopFinishASheetToItsEdgeAndDoNotFallOff) {
    const KnownPart part = KnownPart::sheet(hills, 41);
    for (const char* options : {"--strategy raster", "--strategy raster --angle 30", "--strategy scallop"}) {
        expect_promise(part, options);
        for (const Stroke& stroke : strokes_of(scratch, "part.nc")) ASSERT_GT(stroke.to.z, -2.5) << options;
    }
}

TEST_F(Mill, AutoFinishesWallsFlatsAndCreasesRoundAFinAndAPin) { expect_promise(islands(), ""); }

TEST_F(Mill, PencilFollowsTheFootOfEachWall) {
    KnownPart part = KnownPart::plate({30, 30, 0});
    part.add_tower({15, 15, 0}, {5, 5}, {5, 5}, 6, 0);
    double level_length = 0;
    for (const Stroke& stroke : mill(part, "-t ball:6 --strategy pencil"))
        if (stroke.from.z < 1e-3 && stroke.to.z < 1e-3) level_length += distance(stroke.from, stroke.to);
    EXPECT_NEAR(level_length, 40 + 6 * M_PI, 0.5);
}

TEST_F(Mill, WaterlinesClimbAndComeFromTheTopDown) {
    KnownPart part = KnownPart::plate({30, 30, 0});
    part.add_tower({15, 15, 0}, {6, 6}, {4, 4}, 6, 0.2);
    for (const auto& [direction, sense] : {std::pair{"climb", -1}, {"conventional", 1}}) {
        double last_level = 1e9;
        for (const Stroke& stroke :
             mill(part, fmt::format("-t ball:6 --strategy waterline --direction {}", direction))) {
            if (stroke.rapid || stroke.from.z != stroke.to.z || stroke.to.z < 0.5) continue;
            ASSERT_LE(stroke.to.z, last_level);
            last_level = stroke.to.z;
            ASSERT_GT(sense * cross(stroke.from.xy() - Vec2{15, 15}, stroke.to.xy() - stroke.from.xy()), 0)
                << direction;
        }
        EXPECT_LT(last_level, 1.1);
    }
}

TEST_F(Mill, ASmallerToolTakesOnlyWhatIsLeft) {
    const KnownPart part = KnownPart::sheet(trough, 81);
    const double alone = feed_length(mill(part, "-t ball:2"));
    std::vector<Stroke> strokes = mill(part, "-t ball:6 --rest ball:2");
    EXPECT_LE(measure(strokes, {kBall, {2, 1}}, part).leftover, kPromised + kFitError);
    std::erase_if(strokes, [](const Stroke& stroke) { return stroke.tool == 1; });
    EXPECT_LT(feed_length(strokes), alone / 3);
}

TEST_F(Mill, LeavesTheAllowance) {
    const KnownPart part = KnownPart::sheet(hills, 41);
    const Cut cut = measure(mill(part, "-t ball:6 --leave 0.3"), {kBall}, part, 0.3);
    EXPECT_LE(cut.gouge, kTolerance + kFitError);
    EXPECT_LE(cut.leftover, kPromised + kFitError);
}

TEST_F(Mill, PassesAlongEdgesAndThroughCornersAreSafeAlsoOnAFlankOfTheirOwnSlope) {
    // Passes a millimetre apart from the boundary's side meet every edge; the pyramid's faces slope at 45°.
    KnownPart part = KnownPart::plate({24, 20, 0});
    part.add_tower({7, 10, 0}, {4, 4}, {1, 1}, 3, 0);
    part.add_tower({18, 10, 0}, {2, 4}, {2, 4}, 4, 0);
    for (const DrawnTool& tool : {kBall, DrawnTool{6, 0}, {6, 1}, {6, 0, 90}, {6, 1, 90}}) {
        const std::vector<Stroke> strokes =
            mill(part, "--strategy raster --stepover 1 --boundary 0,-0.0001,24,20 -t " + tool.option());
        EXPECT_LE(measure(strokes, {tool}, part).gouge, kTolerance) << tool.option();
    }
}

TEST_F(Mill, AStraightRunIsOneBlockAndStaysInsideTheBoundary) {
    int along = 0;
    for (const Stroke& stroke : mill(KnownPart::plate({50, 30, 0}),
                                     "-t flat:6 --strategy raster --stepover 2 --boundary 5,5,45,15")) {
        if (stroke.rapid) continue;
        EXPECT_TRUE(stroke.to.x >= 5 && stroke.to.x <= 45 && stroke.to.y >= 5 && stroke.to.y <= 15);
        along += std::abs(stroke.to.x - stroke.from.x) == 40 && stroke.to.z == 0 ? 1 : 0;
    }
    EXPECT_EQ(along, 6);
}

TEST_F(Mill, AFlatEndDropsIntoASlotThatItBarelyFits) {
    KnownPart part = KnownPart::plate({60, 10, 0});
    part.add_tower({12, 5, 0}, {12, 5}, {12, 5}, 3, 0);
    part.add_tower({45.05, 5, 0}, {14.95, 5}, {14.95, 5}, 3, 0);
    const std::vector<Stroke> strokes = mill(part, "-t flat:6 --strategy raster --stepover 3");
    EXPECT_LE(gaps_of(strokes, {{6, 0}}, {{27, 5, 0}}, 5)[0], kTolerance);
}

TEST_F(Mill, WaterlinesFindTheWallsOfASlotAndAHoleThatTheToolBarelyFits) {
    // Between four blocks lie slots 6.1 wide along x and y, wherever the planner's grid may fall.
    for (const double shift : {0.0, 0.17, 0.33}) {
        KnownPart part = KnownPart::plate({30, 30, 0});
        for (const Vec2 side : {Vec2{-1, -1}, {-1, 1}, {1, -1}, {1, 1}})
            part.add_tower({15 + shift + 7.05 * side.x, 15 + shift + 7.05 * side.y, 0}, {4, 4}, {4, 4}, 6, 0);
        const std::vector<Vec3> walls{
            {11.95 + shift, 8, 4}, {18.05 + shift, 22, 4.3}, {7, 11.95 + shift, 3.4}};
        EXPECT_LE(std::ranges::max(gaps_of(mill(part, "-t ball:6 --strategy waterline"), {kBall}, walls, 1)),
                  kPromised)
            << shift;

        // And here they close round a square hole of that width.
        part = KnownPart::plate({30, 30, 0});
        for (const Vec2 side : {Vec2{-1, 0}, {1, 0}, {0, -1}, {0, 1}})
            part.add_tower({15 + shift + 7.05 * side.x, 15 + shift + 7.05 * side.y, 0}, {4, 4}, {4, 4}, 6, 0);
        const std::vector<Vec3> sides{{11.95 + shift, 15 + shift, 4}, {15 + shift, 18.05 + shift, 4.3}};
        EXPECT_LE(std::ranges::max(gaps_of(mill(part, "-t ball:6 --strategy waterline"), {kBall}, sides, 1)),
                  kPromised)
            << shift;
    }
}

TEST_F(Mill, AHolderThatWouldHitStopsTheJobAndTellsTheStickOut) {
    KnownPart part = KnownPart::plate({30, 22, 0});
    part.add_tower({15, 11, 0}, {3, 3}, {3, 3}, 12, 0);
    scratch.write("part", part.text);
    const std::string command =
        "polecut mill part --strategy raster --stepover 2 -o part.nc -t flat:6,holder=20,stickout=";
    const Outcome refused = scratch.run(command + "10");
    EXPECT_EQ(refused.status, 1);
    EXPECT_TRUE(contains(refused.err, "a stick-out of 12.1 mm instead of 10 mm"));
    EXPECT_FALSE(scratch.has("part.nc"));
    EXPECT_EQ(scratch.run(command + "12.1").status, 0);
}

TEST_F(Mill, AHolderMustClearStockThatWasGiven) {
    scratch.write("part", KnownPart::plate({18, 18, 0}).text);
    const Outcome outcome =
        scratch.run("polecut mill part -t ball:4,stickout=8,holder=20 --stock 0,0,-2,18,18,10 --scallop 0.1");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(contains(outcome.err, "holder"));
}

TEST_F(Mill, TheTipStaysAboveTheStocksBottomAndNearASheetsLowestEdge) {
    const KnownPart vault = KnownPart::sheet(
        [](double u, double v) {
            return Vec3{10 * std::cos(M_PI * u), 8 * v, 10 * std::sin(M_PI * u)};
        },
        31);
    const auto lowest = [&](const std::string& options) {
        const std::vector<Stroke> strokes = mill(vault, "--scallop 0.1 " + options);
        return std::ranges::min(strokes, {}, [](const Stroke& stroke) { return stroke.to.z; }).to.z;
    };
    EXPECT_GE(lowest("-t taper:6,0.5,10 --stock -10,0,0,10,8,10"), -kTolerance);
    EXPECT_GE(lowest("-t taper:6,0.5,10 --strategy raster"), -3 - kTolerance);
    EXPECT_LT(lowest("-t ball:6"), -2.5);
    EXPECT_TRUE(contains(last.err, "below the part"));
}

TEST_F(Mill, ANegativeAllowanceTakesAPointNoDeeperThanItSays) {
    for (const char* tool : {"vee:6,30", "taper:6,0.05,10", "ball:6"}) {
        const std::vector<Stroke> strokes =
            mill(KnownPart::plate({10, 10, 0}),
                 fmt::format("-t {} --leave -0.1 --strategy raster --stepover 1 --boundary 3,3,7,7", tool));
        EXPECT_NEAR(std::ranges::min(strokes, {}, [](const Stroke& stroke) { return stroke.to.z; }).to.z,
                    -0.1, kTolerance)
            << tool;
    }
}

TEST_F(Mill, RapidsClearZeroWhenThePartIsSunkBelowIt) {
    const KnownPart part = KnownPart::sheet([](double u, double v) { return hills(u, v) - 9 * kUp; }, 21);
    for (const Stroke& stroke : mill(part, "-t ball:6 --scallop 0.2"))
        if (stroke.rapid && stroke.from.xy() != stroke.to.xy())
            ASSERT_GT(std::min(stroke.from.z, stroke.to.z), 0);
}

TEST_F(Mill, TheSameBytesComeFromAnyNumberOfThreadsAndFromThePoleFile) {
    scratch.write("sheet.xyz", KnownPart::sheet(trough, 41).text);
    scratch.write("solid.stl", islands().text);
    const auto moves = [&](const std::string& command) {
        return scratch.run(command + " -t ball:6 --scallop 0.05 | grep -v '^('").out;
    };
    const std::string sheet = moves("polecut mill sheet.xyz -j1");
    EXPECT_GT(sheet.size(), 1000);
    EXPECT_EQ(moves("polecut mill sheet.xyz -j2"), sheet);
    EXPECT_EQ(moves("polecut fit sheet.xyz | polecut mill -"), sheet);
    EXPECT_EQ(moves("polecut mill solid.stl -j1"), moves("polecut mill solid.stl -j2"));
}

TEST_F(Mill, RefusesWhatCannotBeDoneAndWritesNothing) {
    scratch.write("sheet.xyz", KnownPart::sheet(hills, 21).text);
    scratch.write("solid.stl", islands().text);
    const std::vector<std::tuple<std::string, int, std::string>> refusals{
        {"sheet.xyz -t ball:0", 2, "the diameter must be"},
        {"sheet.xyz -t ball:6 --tolerance 1e-12", 2, "--tolerance: must be from"},
        {"sheet.xyz -t ball:6 --tolerence 0.1", 2, "did you mean \"--tolerance\""},
        {"sheet.xyz -t ball:6 -m grbl --tolerance 0.001", 1, "cannot hold a tolerance"},
        {"sheet.xyz -t ball:6 --strategy pencil", 1, "no crease"},
        {"sheet.xyz -t ball:6 --scale 10000", 2, "--units"},
        {"sheet.xyz -t ball:6 --boundary 100,100,110,110", 1, "inside the boundary"},
        {"solid.stl -t ball:6 --strategy flow", 2, "a mesh has none"},
        {"missing.xyz -t ball:6", 2, "missing.xyz: cannot open it"}};
    for (const auto& [arguments, status, cause] : refusals) {
        const Outcome outcome = scratch.run("polecut mill -o part.nc " + arguments);
        EXPECT_EQ(outcome.status, status) << arguments;
        EXPECT_TRUE(contains(outcome.err, cause));
        EXPECT_FALSE(scratch.has("part.nc")) << arguments;
    }
}

}  // namespace
}  // namespace polecut::test
