#include <algorithm>

#include "points/reading.h"

namespace polecut::test {
namespace {

using Height = std::function<double(double, double)>;
using Lines = std::vector<std::size_t>;

double hill(double x, double y) { return 3 * std::sin(x / 9) * std::cos(y / 11); }

Rows grid_of(const Height& height) {
    return sample(31, 31, [&](double j, double i) { return Vec3{j - 15, i - 15, height(j - 15, i - 15)}; });
}

Rows cloud_of(const Height& height) {
    Random random(5);
    return sample(3000, 1, [&](double, double) {
        const Vec3 at = random.point(15);
        return Vec3{at.x, at.y, height(at.x, at.y)};
    });
}

TEST(DamagedLines, LeaveAListedGapInALattice) {
    for (const char* damage : {"0 4 abc", "0 4", "0 4 1 2.5 4 1", "0 4 inf", "0 4 1..5", "garbage", "7"}) {
        const Reading read(with_line(written(plate()), 9, damage));
        EXPECT_TRUE(contains(read.said, "f:9: damaged line left out")) << damage;
        EXPECT_TRUE(contains(read.said, "no height for 1 of 30 nodes: X0 Y4 (after line 8)"));
        EXPECT_EQ(read.missing(1, 2), 1);
    }
    EXPECT_TRUE(contains(Reading(with_line(written(plate()), 1, "-5 0 o")).said, "f:1: damaged"));
    EXPECT_TRUE(contains(Reading(with_line(written(plate()), 30, "7.5 16")).said, "f:30: damaged"));
    EXPECT_TRUE(contains(Reading(with_line(written(plate()), 9, "0 4 NaN")).said, "f:9: unmeasured"));
    EXPECT_TRUE(contains(Reading(with_line(written(cloud_of(hill)), 9, "1 2")).said, "f:9: damaged"));
}

TEST(DamagedLines, AreRefusedWhereTheGapWouldNotShowOrTheyAreMany) {
    EXPECT_EQ(refusal_of("0 0\n5 0\n5 x\n0 5\n"), "f:3: \"x\" is not a number; mend or delete the line");
    const Rows fan = sample(9, 6, [](double j, double i) {
        return Vec3{j * (1 + i / 7), i + j * j / 50, 1};
    });
    EXPECT_TRUE(contains(refusal_of(with_line(marked(fan), 14, "1 2")),
                         "f:14: 2 fields where the other lines have 3"));
    EXPECT_TRUE(
        contains(refusal_of(with_line(with_line(written(plate()), 9, "? 1 2"), 12, "1")), "and 1 more"));
}

TEST(Nodes, AScanThatStoppedEarlyHasTheRestMissing) {
    Rows rows = plate();
    rows.back().resize(2);
    const Reading read(written(rows));
    EXPECT_EQ(read.rows[4].points[5].xy(), (Vec2{7.5, 16}));
    EXPECT_EQ(std::ranges::count(read.missing.cells(), 1), 4);
}

TEST(Nodes, OneWithAMistypedXIsNamed) {
    EXPECT_TRUE(
        contains(Reading(with_line(written(plate()), 15, "100 8 0")).said, "to make a surface (line 15)"));
}

TEST(Nodes, OfTwoHeightsFarApartTheOneLikeItsNeighboursIsKept) {
    const Reading read(written(plate()) + "0 8 30\n");
    EXPECT_EQ(read.points(), plate());
    EXPECT_TRUE(contains(read.said, "line 31 left out"));
}

TEST(Nodes, ALogOfTouchAndReleaseIsMergedAndItsFalseTripsAreNamed) {
    const std::string rest = replaced("######\n", "#", " 0.000000");
    std::string log;
    for (int i = 0; i < 7; ++i)
        for (int j = 0; j < 9; ++j) {
            const bool false_trip = j == 0 && (i == 2 || i == 3);
            log += fmt::format("{:f} {:f} {:f}", 5.0 * j - (j > 3 ? 1e-6 : 0), 5.0 * i,
                               false_trip ? 0.3 : -0.5) +
                   rest;
            if (!false_trip) log += fmt::format("{:f} {:f} -0.502000", 5.0 * j, 5.0 * i) + rest;
        }
    const Reading read(with_line(log, 9, ".000000 0.000000 -0.500000" + rest.substr(0, rest.size() - 1)),
                       {.despike = true});
    ASSERT_EQ(read.rows.size(), 7);
    EXPECT_TRUE(contains(read.said, "f:9: damaged line left out: its first number has lost digits"));
    EXPECT_TRUE(contains(read.said, "differ by up to 0.002 mm"));
    EXPECT_EQ(read.spikes, (Lines{37, 54}));
    EXPECT_TRUE(near(read.rows[2].points[0], {0, 10, -0.501}, 1e-5));
}

TEST(Spikes, AreNamedAndKeptUnlessTheUserHasThemRemoved) {
    Random random(4);
    Rows grid = grid_of([&](double x, double y) { return hill(x, y) + random.normal(0.01); });
    grid[0][10].z += 2;
    grid[12][20].z -= 0.5;
    const Reading kept(written(grid));
    EXPECT_EQ(kept.spikes, (Lines{11, 393}));
    EXPECT_EQ(kept.points(), grid);
    EXPECT_TRUE(contains(kept.said, "f:393: spike at X5 Y-3"));
    EXPECT_TRUE(contains(kept.said, "--despike"));
    const Reading mended(written(grid), {.despike = true});
    EXPECT_TRUE(near(mended.rows[12].points[20], {5, -3, hill(5, -3)}, 0.05));
    EXPECT_TRUE(contains(mended.said, "removed"));
}

TEST(Spikes, AreFoundInAFewRunningAndInACorner) {
    Rows grid = grid_of(hill);
    grid[0][0].z = -9999;
    grid[5][7].z = grid[5][8].z = -25;
    const Reading read(written(grid), {.despike = true});
    EXPECT_EQ(read.spikes, (Lines{1, 163, 164}));
    EXPECT_TRUE(near(read.rows[5].points[8], {-7, -10, hill(-7, -10)}, 0.01));
}

TEST(Spikes, AreFoundInCurvesRowsAndClouds) {
    Rows rows = grid_of(hill);
    for (std::size_t i = 0; i < rows.size(); ++i)
        for (Vec3& point : rows[i]) point.x += std::sin(static_cast<double>(i)) / 2;
    rows[3].pop_back();
    Rows curve = {rows[0]};
    Rows cloud = cloud_of(hill);
    for (Rows* points : {&rows, &curve, &cloud}) {
        (*points)[0][14].z += 3;
        const Reading read(marked(*points), {.despike = true});
        EXPECT_EQ(read.spikes, Lines{15});
        EXPECT_EQ(read.rows[0].points[14], (*points)[0][15]);
    }
}

TEST(Spikes, AreNotSeenInSteepGroovedSteppedOrNoisyShapes) {
    Random random(6);
    const std::vector<Height> shapes = {
        [](double x, double y) { return std::sqrt(std::max(0.0, 150 - x * x - y * y)); },
        [](double x, double y) { return -3 * std::hypot(x, y); },
        [](double x, double y) { return -2 * std::max(std::abs(x), std::abs(y)); },
        [](double x, double y) { return 5 * std::abs(x - 0.3 * y); },
        [](double x, double y) { return -5 * std::exp(-square(y - 0.25 * x)); },
        [](double x, double y) { return 9 * std::exp(-(x * x + y * y) / 3); },
        [](double x, double y) { return x + 0.4 * y > 2 ? 5.0 : 0.0; },
        [](double x, double y) { return std::abs(x) < 5 && std::abs(y) < 7 ? 20.0 : 0.0; },
        [](double x, double y) { return x + y > 28.5 ? 5.0 : 0.0; },
        [](double x, double) { return x > 14.5 ? 5.0 : 0.0; },
        [](double x, double y) { return std::round(hill(x, y)); },
        [&](double x, double y) { return hill(x, y) + random.normal(0.05); },
    };
    for (std::size_t k = 0; k < shapes.size(); ++k) {
        EXPECT_EQ(Reading(written(grid_of(shapes[k]))).said, "") << k;
        EXPECT_EQ(Reading(written(cloud_of(shapes[k]))).said, "") << k;
    }
    for (const double slope : {0.0, 0.5, 1.0, 0.3})
        EXPECT_EQ(Reading(written(grid_of([&](double x, double y) {
                      return std::abs(y - slope * x) < 0.6 ? -4 : 0;
                  }))).said,
                  "");
}

TEST(Spikes, AreNotSeenAtASharpTrailingEdge) {
    const Rows rib = sample(81, 1, [](double j, double) {
        const double s = square(1 - j / 40);
        return Vec3{180 * s, 180 * (0.12 * s + 0.17 * (1 - j / 40)) * (1 - s), 0};
    });
    const Reading reading(written(rib, "{0} {1}\n"));
    EXPECT_TRUE(reading.rows.at(0).closed);
    EXPECT_EQ(reading.said, "");
}

TEST(Clouds, OfAWholeObjectAreReducedToWhatIsSeenFromAbove) {
    Random random(7);
    const std::string ball = written(sample(4000, 1, [&](double, double) {
        return 10 * unit({random.normal(1), random.normal(1), random.normal(1)});
    }));
    const Reading top(ball);
    EXPECT_TRUE(contains(top.said, "reduced to what is seen from above"));
    EXPECT_GT(top.rows[0].points.size(), 1700);  // of the upper 2000, all but the steepest
    EXPECT_GT(std::ranges::min(top.rows[0].points, {}, &Vec3::z).z, -3);
    const Reading turned(ball, {.on_table = [](const Vec3& point) {
                             return Vec3{point.x, -point.y, -point.z};
                         }});
    EXPECT_LT(std::ranges::max(turned.rows[0].points, {}, &Vec3::z).z, 3);
}

}  // namespace
}  // namespace polecut::test
