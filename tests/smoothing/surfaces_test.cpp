#include <algorithm>

#include "shapes.h"
#include "smoothing/outline.h"
#include "support/checks.h"

namespace polecut::test {
namespace {

Vec3 on_sphere(double from_top, double round, double radius = 20) {
    return radius * Vec3{std::sin(from_top) * std::cos(round), std::sin(from_top) * std::sin(round),
                         std::cos(from_top)};
}

double off_sphere(const Vec3& p) { return std::abs(norm(p) - 20); }

/// Each node moved in plan, with the height of its new place.
Digitised moved(const Height& height, const std::function<Vec2(Vec2)>& move) {
    Digitised grid = height_grid(height);
    for (PointCurve& row : grid.rows) {
        for (Vec3& point : row.points) {
            const Vec2 at = move(point.xy());
            point = {at.x, at.y, height(at.x, at.y)};
        }
    }
    return grid;
}

Digitised jittered(const Height& height) {
    Random random(1);
    return moved(height, [&](Vec2 at) { return at + random.point(0.2).xy(); });
}

bool in_washer(Vec2 at) { return distance(at, {20, 15}) < 14.5 && distance(at, {20, 15}) > 4.5; }

TEST(Grid, ReproducesACubicAtUnevenPitchAndStaysAHeightField) {
    const Height cubic = [](double x, double y) { return 1e-4 * x * x * x - 2e-4 * x * y * y + 0.3 * y; };
    const Outcome outcome = run(moved(cubic, [](Vec2 at) {
        return Vec2{at.x + 0.45 * std::sin(2 * at.x), at.y * (1 + at.y / 30)};
    }));
    EXPECT_LT(outcome.height_error(cubic), 1e-9);
    EXPECT_TRUE(near(outcome.surface().point({17, 23}), {17, 23, cubic(17, 23)}, 1e-9));
    EXPECT_TRUE(outcome.warnings.empty());
}

TEST(Grid, LosesNothingToJitterAndKeepsItsLinesStraight) {
    const Outcome outcome = run(jittered(hills));
    EXPECT_LT(outcome.height_error(hills), 2e-4);
    EXPECT_LT(outcome.report.max_deviation, 0.001);
    EXPECT_LT(norm(outcome.surface().jet({17.3, 11.6}).duu.xy()), 1e-9);
}

TEST(Grid, TooSmallForTheWindowLowersRAndSaysSo) {
    const Height bowl = [](double x, double y) { return 0.01 * (x * x + y * y); };
    Digitised grid = height_grid(bowl);
    grid.rows.resize(3);
    const Outcome outcome = run(grid, "5,3,5");
    EXPECT_EQ(outcome.report.method, "5,3,2");
    EXPECT_TRUE(outcome.warns("3 rows are too few"));
    EXPECT_LT(outcome.height_error(bowl), 1e-9);
}

TEST(Grid, DoesNotRingAtAStep) {
    const auto overshoot = [](const Vec3& p) { return std::abs(p.z - 2.5) - 2.5; };
    for (const double slant : {0.0, 0.4, 1.0}) {
        const Height step = [=](double x, double y) { return x + slant * y > 25.5 ? 5.0 : 0.0; };
        for (const char* method : {"5,3,3", "5,3,5", "3,2,3"})
            EXPECT_LT(run(height_grid(step), method).greatest(overshoot), 1e-9);
        EXPECT_LT(run(jittered(step)).greatest(overshoot), 0.01);
    }
}

TEST(Grid, KeepsARidgeAlongALineOfNodesSharp) {
    const Height roof = [](double x, double y) { return 0.1 * y - std::abs(x - 17); };
    EXPECT_LT(run(height_grid(roof)).height_error(roof), 1e-9);
}

TEST(Grid, IsTrimmedToItsMeasuredNodes) {
    Digitised grid = height_grid([](double x, double y) { return in_washer({x, y}) ? hills(x, y) : -9999; });
    grid.missing = Grid<char>(31, 41);
    for (std::size_t i = 0; i < 31; ++i)
        for (std::size_t j = 0; j < 41; ++j)
            grid.missing(i, j) = in_washer(grid.rows[i].points[j].xy()) ? 0 : 1;
    for (const char* method : {"5,3,3", "fit"}) {
        const Outcome outcome = run(grid, method);
        EXPECT_EQ(outcome.surface().trims.size(), 2);
        EXPECT_FALSE(outcome.holds({20, 15}));
        EXPECT_GT(outcome.area(), kPi * (square(13.5) - square(5.5)));
        EXPECT_LT(outcome.area(), kPi * (square(14.5) - square(4.5)));
        EXPECT_LT(outcome.height_error(hills), 0.001);
    }
}

TEST(Outline, NeverCrossesOrTouchesItself) {
    Random random(3);
    std::vector<double> parameters(25);
    for (std::size_t k = 0; k < parameters.size(); ++k)
        parameters[k] = static_cast<double>(k) + random.between(0, 0.3);
    for (const double filled : {0.5, 0.7, 0.9}) {
        Grid<char> present(25, 25);
        for (char& node : present.cells()) node = random.between(0, 1) < filled ? 1 : 0;
        std::vector<std::pair<Vec2, Vec2>> sides;
        for (const TrimLoop& loop : trace_outline(present, parameters, parameters))
            for (std::size_t k = 1; k < loop[0].poles.size(); ++k)
                sides.emplace_back(loop[0].poles[k - 1].xy(), loop[0].poles[k].xy());
        ASSERT_GT(sides.size(), 50);
        for (const auto& [a, b] : sides) {
            for (const auto& [c, d] : sides) {
                if (a == c && b == d) continue;
                ASSERT_FALSE(cross(b - a, c - a) * cross(b - a, d - a) < 0 &&
                             cross(d - c, a - c) * cross(d - c, b - c) < 0);
                ASSERT_TRUE(c == b || distance(c, nearest_on(a, b, c)) > 0);
            }
        }
    }
}

TEST(Outline, CutsAStaircaseToOneSide) {
    Grid<char> present(13, 13);
    for (std::size_t i = 0; i < 13; ++i) std::fill_n(present.row(i).begin(), 13 - i, 1);
    const std::vector<double> parameters{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    const std::vector<TrimLoop> loops = trace_outline(present, parameters, parameters);
    ASSERT_EQ(loops.size(), 1);
    EXPECT_EQ(loops[0][0].poles.size(), 4);
}

TEST(Rows, OfAScanKeepTheirGapsAndRaggedEnds) {
    Digitised scan = height_grid(hills);
    scan.structure = Structure::rows;
    for (PointCurve& row : scan.rows)
        std::erase_if(row.points, [](const Vec3& p) { return !in_washer(p.xy()); });
    std::erase_if(scan.rows, [](const PointCurve& row) { return row.points.empty(); });
    const Outcome outcome = run(scan);
    EXPECT_EQ(outcome.surface().trims.size(), 2);
    EXPECT_LT(outcome.height_error(hills), 0.001);
}

TEST(Rows, OfAnyCountSpacingAndDirectionMakeOneSurface) {
    Random random(4);
    Digitised zone{Structure::rows};
    for (int i = 0; i <= 12; ++i) {
        const int count = static_cast<int>(random.between(15, 40));
        zone.rows.push_back(trace(count, false, [&](double t) {
            const double jitter = t > 0 && t < 1 ? random.between(-0.3, 0.3) / count : 0;
            return on_sphere(0.4 + i / 12.0, 2 * (t + jitter));
        }));
        if (i % 3 == 1) std::ranges::reverse(zone.rows.back().points);
    }
    const Outcome outcome = run(zone);
    EXPECT_LT(outcome.greatest(off_sphere), 0.001);
    EXPECT_LT(outcome.report.max_deviation, 0.001);
}

TEST(Rows, ThatAreRingsFromAnyStartMakeADome) {
    Random random(5);
    Digitised dome{Structure::rows, {{{{0, 0, 20}}}}};
    for (int i = 1; i <= 10; ++i) {
        const double start = random.between(0, 2 * kPi);
        dome.rows.push_back(trace(20 + 3 * (i % 4), true, [&](double t) {
            return on_sphere(i * kPi / 20, start + (i % 2 == 0 ? 2 : -2) * kPi * t);
        }));
    }
    for (const char* method : {"5,3,3", "fit"}) {
        const Outcome outcome = run(dome, method);
        EXPECT_LT(outcome.greatest(off_sphere), 0.002);
        const PoleSurface& surface = outcome.surface();
        EXPECT_TRUE(near(surface.jet({surface.u.start(), 9}).du, surface.jet({surface.u.end(), 9}).du, 1e-9));
    }
}

TEST(Rows, ThatAreMeridiansCloseOnlyIfTheyGoAllRound) {
    for (const int count : {13, 24, 25}) {
        Digitised dome{Structure::rows};
        for (int i = 0; i < count; ++i)
            dome.rows.push_back(
                trace(13, false, [&](double t) { return on_sphere(t * kPi / 2, i * kPi / 12); }));
        const Outcome outcome = run(dome);
        const PoleSurface& surface = outcome.surface();
        EXPECT_LT(outcome.greatest(off_sphere), 0.005);
        EXPECT_NEAR(
            distance(surface.point({surface.u.end(), 0}), surface.point({surface.u.end(), surface.v.end()})),
            count == 13 ? 40 : 0, 1e-9);
    }
}

TEST(Rows, KeepAChineSharp) {
    // A flat bottom out to y = 10 + x/4, then a side at 45°.
    const Height hull = [](double x, double y) { return std::max(0.0, y - 10 - x / 4); };
    Digitised sections{Structure::rows};
    for (int i = 0; i < 6; ++i) {
        const double x = 8.0 * i;
        const double chine = 10 + x / 4;
        PointCurve row = trace(4 + i, false, [&](double t) { return Vec3{x, t * chine, 0}; });
        for (int j = 1; j <= 9 - i; ++j)
            row.points.push_back({x, chine + 6.0 * j / (9 - i), 6.0 * j / (9 - i)});
        sections.rows.push_back(row);
    }
    const Outcome outcome = run(sections);
    EXPECT_EQ(outcome.surface().u.corners().size(), 1);
    EXPECT_LT(outcome.height_error(hull), 1e-6);
}

TEST(Rows, ThatAreSquaresFromAnyStartKeepTheirEdges) {
    Digitised tower{Structure::rows};
    for (int i = 0; i < 4; ++i) {
        PointCurve row = trace(8 * (i + 2), true, [&](double t) {
            const Vec3 round = on_sphere(kPi / 2, 2 * kPi * t);
            return (10 - i) * round / std::max(std::abs(round.x), std::abs(round.y)) + 5 * i * kUp;
        });
        std::ranges::rotate(row.points, row.points.begin() + 7 * i);
        tower.rows.push_back(row);
    }
    EXPECT_LT(run(tower).greatest([](const Vec3& p) {
        return std::abs(std::max(std::abs(p.x), std::abs(p.y)) - 10 + p.z / 5);
    }),
              1e-6);
}

TEST(Rows, NeedASecond) {
    Digitised grid = height_grid(hills);
    grid.rows.resize(1);
    EXPECT_TRUE(contains(refusal([&] { return run(grid); }), "part.xyz: a surface needs at least two rows"));
}

TEST(Stylus, IsUndoneAlongTheNormalOfASurface) {
    for (const ProbePoint logged : {ProbePoint::tip, ProbePoint::center}) {
        const Digitised log = moved(
            [&](double x, double y) {
                return std::sqrt(square(21.5) - x * x - y * y) - (logged == ProbePoint::tip ? 1.5 : 0);
            },
            [](Vec2 at) {
                return 0.5 * (at - Vec2{20, 15});
            });
        for (const char* method : {"5,3,3", "fit"}) {
            const Outcome outcome = run(log, method, {.probe_radius = 1.5, .probe_point = logged});
            EXPECT_LT(outcome.greatest(off_sphere), 2e-4);
            EXPECT_LT(outcome.report.max_deviation, 2e-4);
        }
    }
}

TEST(Stylus, TooLargeForTheTraceIsNamedAndFoldsNothing) {
    const Outcome outcome =
        run(height_grid([](double x, double) { return 3 * std::exp(-square((x - 20) / 3)); }), "",
            {.probe_radius = 3});
    EXPECT_TRUE(outcome.warns("as tightly as the stylus"));
    const Grid<Vec3>& poles = outcome.surface().poles;
    for (std::size_t i = 1; i < poles.rows(); ++i) EXPECT_GT(poles(i, 0).x, poles(i - 1, 0).x - 0.01);
    // No ball that rested on the part can have overlapped it.
    EXPECT_LT(outcome.greatest([](const Vec3& p) {
        double overlap = 0;
        for (int x = 0; x <= 40; ++x)
            overlap =
                std::max(overlap, 3 - std::hypot(p.x - x, p.z - 3 - 3 * std::exp(-square((x - 20) / 3.0))));
        return overlap;
    }),
              0.05);
}

TEST(Grid, IsNoRingForARepeatedFirstRowOrAWildSpike) {
    Digitised repeated = height_grid(hills);
    repeated.rows.push_back(repeated.rows.front());
    EXPECT_TRUE(run(repeated).model == run(height_grid(hills)).model);

    Digitised spiked = height_grid(hills);
    spiked.rows[5].points[5].z = 1e9;
    EXPECT_EQ(run(spiked).report.points, 41 * 31);
}

}  // namespace
}  // namespace polecut::test
