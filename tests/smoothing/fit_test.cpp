#include "core/parallel.h"
#include "shapes.h"
#include "support/checks.h"

namespace polecut::test {
namespace {

constexpr double kNoise = 0.02;
/// The worst error is at a corner, where few points have a say, and is about as large as the noise.
constexpr double kCornerError = 1.5 * kNoise;

Digitised noisy_grid() {
    Random random(1);
    return height_grid([&](double x, double y) { return hills(x, y) + random.normal(kNoise); });
}

/// Those of 6000 noisy points, thrown on 40 × 30 mm, that fall in `region`.
Digitised cloud(const std::function<bool(Vec2)>& region = [](Vec2) { return true; }) {
    Random random(2);
    Digitised result{Structure::cloud, {{}}};
    for (int i = 0; i < 6000; ++i) {
        const Vec2 at{random.between(0, 40), random.between(0, 30)};
        if (region(at))
            result.rows[0].points.push_back({at.x, at.y, hills(at.x, at.y) + random.normal(kNoise)});
    }
    return result;
}

TEST(Fit, FindsTheNoiseAndFiltersIt) {
    const Outcome ruled = run(noisy_grid());
    EXPECT_TRUE(ruled.warns("--smooth fit"));
    EXPECT_NEAR(ruled.report.noise, kNoise, 0.003);
    EXPECT_TRUE(run(noisy_grid(), "", {.tolerance = 0.05}).warnings.empty());
    for (const char* method : {"fit", "fit:0.02"}) {
        const Outcome fitted = run(noisy_grid(), method);
        EXPECT_NEAR(fitted.report.noise, kNoise, 0.002);
        EXPECT_LT(fitted.height_error(hills), 0.4 * ruled.height_error(hills));
        EXPECT_TRUE(fitted.warnings.empty());
    }
}

TEST(Fit, FollowsExactPointsAsCloselyAsItIsAsked) {
    EXPECT_LT(run(height_grid(hills), "fit").height_error(hills), 2e-4);
    const Outcome loose = run(height_grid(hills), "fit:0.5");
    EXPECT_GT(loose.report.rms_deviation, 0.001);
    EXPECT_LT(loose.report.rms_deviation, 0.5);
}

TEST(Fit, LeavesOutStraysAndNamesThem) {
    Digitised points = cloud();
    for (std::size_t i = 0; i < 6000; i += 50) points.rows[0].points[i].z += i == 500 ? 30 : 1;
    const Outcome outcome = run(points);
    EXPECT_TRUE(outcome.warns("leaves out 120 stray points"));
    EXPECT_EQ(outcome.report.worst_at, points.rows[0].points[500]);
    EXPECT_LT(outcome.height_error(hills), kCornerError);
}

TEST(Fit, DoesNotRingAtAStep) {
    const Outcome outcome =
        run(height_grid([](double x, double y) { return x + 0.4 * y > 25.5 ? 5.0 : 0.0; }), "fit");
    EXPECT_LT(outcome.greatest([](const Vec3& p) { return std::abs(p.z - 2.5); }), 2.51);
}

TEST(Fit, IsTheSameOnAnyNumberOfThreads) {
    use_threads(1);
    const Model alone = run(cloud()).model;
    use_threads(0);
    EXPECT_TRUE(alone == run(cloud()).model);
}

TEST(Cloud, ThatFillsARectangleIsKeptToItsEdge) {
    const Outcome outcome = run(cloud());
    EXPECT_EQ(outcome.report.method, "fit");
    EXPECT_TRUE(outcome.surface().trims.empty());
    EXPECT_GT(outcome.area(), 0.995 * 40 * 30);
    EXPECT_LT(outcome.height_error(hills), kCornerError);
}

TEST(Cloud, IsTrimmedToItsOutlineAndHoles) {
    const auto from_middle = [](const Vec3& p) { return distance(p.xy(), {20, 15}); };
    const Outcome washer = run(cloud([&](Vec2 at) {
        return std::abs(from_middle({at.x, at.y, 0}) - 9.5) < 4.5;
    }));
    EXPECT_EQ(washer.surface().trims.size(), 2);
    EXPECT_LT(washer.greatest([&](const Vec3& p) { return std::abs(from_middle(p) - 9.5); }), 4.8);
    EXPECT_GT(washer.area(), 0.88 * kPi * (14 * 14 - 5 * 5));

    const Outcome corner = run(cloud([](Vec2 at) { return at.x < 15 || at.y < 10; }));
    EXPECT_LT(corner.greatest([](const Vec3& p) { return std::min(p.x - 15, p.y - 10); }), 1);
}

TEST(Cloud, NamesTheGapsThatAreTooNarrowToTrim) {
    EXPECT_TRUE(run(cloud()).warnings.empty());
    // The points are 0.45 mm apart on average, and this hole is five times that.
    const Outcome thrown = run(cloud([](Vec2 at) { return distance(at, {12, 20}) > 1.12; }));
    EXPECT_TRUE(thrown.surface().trims.empty());
    EXPECT_TRUE(thrown.warns("gaps in the points are bridged"));

    // Among points 1 mm apart, those that are left lie √5 mm from the middle of the hole.
    Digitised even{Structure::cloud, {{}}};
    for (int y = 0; y <= 30; ++y)
        for (int x = 0; x <= 40; ++x)
            if (distance(Vec2{1.0 * x, 1.0 * y}, {12, 20}) > 2)
                even.rows[0].points.push_back({1.0 * x, 1.0 * y, 3});
    const Outcome spaced = run(even);
    EXPECT_NEAR(spaced.widest_gap, 2 * std::sqrt(5), 0.71);  // the diagonal of the raster's cell
    EXPECT_TRUE(spaced.warns("mm wide at X1"));
}

TEST(Cloud, OfScanLinesHasNoHolesBetweenThem) {
    Digitised lines{Structure::cloud, {{}}};
    for (int i = 0; i <= 10; ++i)
        for (int j = 0; j <= 400; ++j)
            lines.rows[0].points.push_back({0.1 * j, 3.0 * i, hills(0.1 * j, 3.0 * i)});
    const Outcome outcome = run(lines);
    EXPECT_TRUE(outcome.surface().trims.empty());
    EXPECT_TRUE(outcome.warnings.empty());
    EXPECT_NEAR(outcome.widest_gap, 3, 0.3);
    EXPECT_LT(outcome.height_error(hills), 0.005);
}

TEST(Cloud, NeedsAnAreaAndLeastSquares) {
    const Digitised wall{Structure::cloud, {{{{0, 0, 0}, {1, 1, 5}, {2, 2, 1}, {3, 3, 4}}}}};
    EXPECT_TRUE(contains(refusal([&] { return run(wall); }), "--rotate"));
    EXPECT_TRUE(contains(refusal([] { return run(cloud(), "5,3,3"); }), "use fit"));
}

}  // namespace
}  // namespace polecut::test
