#include "core/box.h"
#include "support/checks.h"
#include "toolpath/groove.h"
#include "toolpath/iso_lines.h"
#include "toolpath/spacing.h"
#include "toolpath/tendencies.h"

namespace polecut::test {
namespace {

double cubic(const Tendencies& d, double t) { return t * (1 - t) * (d.start * (1 - t) + d.end * t); }

/// The tendencies of that cubic between two other parameters, by differences.
Tendencies between(const Tendencies& d, double a, double b) {
    const auto slope = [&](double t) { return (b - a) * (cubic(d, t + 1e-6) - cubic(d, t - 1e-6)) / 2e-6; };
    const double rise = cubic(d, b) - cubic(d, a);
    return {slope(a) - rise, rise - slope(b)};
}

TEST(Tendencies, PeakHasThePapersValuesAndMatchesBruteForce) {
    EXPECT_DOUBLE_EQ((Tendencies{1, 1}.peak()), 0.25);
    EXPECT_DOUBLE_EQ((Tendencies{1, 0}.peak()), 4.0 / 27);
    EXPECT_DOUBLE_EQ((Tendencies{1, -1}.peak()), std::sqrt(3) / 18);
    EXPECT_EQ(Tendencies{}.peak(), 0);
    Random random(1);
    for (int trial = 0; trial < 300; ++trial) {
        const Tendencies d{random.between(-1, 1), random.between(-1, 1)};
        double most = 0;
        for (int i = 0; i <= 4000; ++i) most = std::max(most, std::abs(cubic(d, i / 4000.0)));
        EXPECT_NEAR(d.peak(), most, 1e-7);
    }
}

TEST(Tendencies, PredictTheSameCubicOverAnotherStep) {
    const Tendencies d{0.7, -0.2};
    for (const double ratio : {0.4, 1.0, 2.5}) {
        EXPECT_NEAR(d.stretched(ratio).start, between(d, 0, ratio).start, 1e-7);
        EXPECT_NEAR(d.stretched(ratio).end, between(d, 0, ratio).end, 1e-7);
    }
    EXPECT_NEAR(d.following().start, between(d, 1, 2).start, 1e-7);
    EXPECT_NEAR(d.following().end, between(d, 1, 2).end, 1e-7);
}

/// A skew, twisted surface.
SurfaceJet skew(double u, double v) {
    return {{u + 0.6 * v, v, 0.3 * u + 0.02 * u * u + 0.05 * u * v - 0.04 * v * v},
            {1, 0, 0.3 + 0.04 * u + 0.05 * v},
            {0.6, 1, 0.05 * u - 0.08 * v},
            {0, 0, 0.04},
            {0, 0, 0.05},
            {0, 0, -0.08}};
}

TEST(Groove, LeavesTheScallopOnASkewTwistedSurface) {
    const Groove groove(Cutter::rounded(3, 3), 0.01, std::nullopt);
    const auto normal = [](const SurfaceJet& jet) { return unit(cross(jet.du, jet.dv)); };
    const double step = groove.step_across(skew(0, 0), normal(skew(0, 0)), false);
    double mean_gap = 0;
    for (const double v : {-step / 2, step / 2}) {
        double nearest = kInfinity;
        for (int i = -2000; i <= 2000; ++i) {
            const SurfaceJet jet = skew(i / 2000.0, v);
            nearest = std::min(nearest, norm(jet.point + 3 * normal(jet)));
        }
        mean_gap += (nearest - 3) / 2;
    }
    EXPECT_NEAR(mean_gap, 0.01, 5e-5);
}

TEST(Groove, SpacesPlanesByTheSlopeAndTheCuttersOwnCurvature) {
    const SurfaceJet ramp{{}, {1, 0, 0}, {0, 0.5, std::sqrt(0.75)}};  // 60°, rising along y
    const Vec3 normal = cross(ramp.du, ramp.dv);
    const Groove ball(Cutter::rounded(3, 3), 0.01, std::nullopt);
    const double level = 2 * std::sqrt(2 * 3 * 0.01 - 0.01 * 0.01);
    EXPECT_NEAR(ball.plane_spacing(ramp, normal, {1, 0, 0}), level, 1e-12);
    EXPECT_NEAR(ball.plane_spacing(ramp, normal, {0, 1, 0}), level * 0.5, 1e-12);
    EXPECT_NEAR(ball.plane_spacing(ramp, normal, kUp), level * std::sqrt(0.75), 1e-12);
    // Up the slope a bull nose cuts with its wide parallel, and along it with its corner.
    const Groove bull(Cutter::rounded(3, 1), 0.01, std::nullopt);
    EXPECT_NEAR(bull.plane_spacing(ramp, normal, {1, 0, 0}), std::sqrt(0.08 * (1 + 2 / std::sqrt(0.75))),
                1e-12);
    EXPECT_NEAR(bull.plane_spacing(ramp, normal, {0, 1, 0}), std::sqrt(0.08) * 0.5, 1e-12);
}

TEST(Spacing, NoStepIsWiderThanAllowedAnywhereInIt) {
    const std::vector<double> positions =
        place_passes({{0, 1}, {4.5, 1}, {4.6, 0.25}, {6, 0.25}, {6.1, 1}, {10, 1}});
    EXPECT_EQ(positions.front(), 0);
    EXPECT_EQ(positions.back(), 10);
    EXPECT_EQ(positions[4], 4);
    for (std::size_t i = 1; i < positions.size(); ++i)
        EXPECT_LE(positions[i] - positions[i - 1],
                  (positions[i] > 4.6 && positions[i - 1] < 6 ? 0.25 : 1) + 1e-12);
    EXPECT_EQ(positions.size(), 17);
    EXPECT_TRUE(contains(refusal([] { return place_passes({{0, 1e-9}, {1, 1e-9}}); }), "--units"));
}

TEST(IsoLines, RunClockwiseRoundHighGroundAndTheOtherWayRoundAHole) {
    Grid<double> values(7, 7);
    for (std::size_t i = 1; i < 6; ++i)
        for (std::size_t j = 1; j < 6; ++j) values(i, j) = i == 3 && j == 3 ? 0 : 1;
    std::vector<double> areas;
    for (const std::vector<GridCrossing>& line : iso_lines(values, 0.5)) {
        const auto middle = [&](std::size_t k) {
            const auto& [above, below] = line[k % line.size()];
            return 0.5 * Vec2{static_cast<double>(above.i + below.i), static_cast<double>(above.j + below.j)};
        };
        areas.push_back(0);
        for (std::size_t k = 0; k < line.size(); ++k) areas.back() += cross(middle(k), middle(k + 1)) / 2;
    }
    EXPECT_EQ(areas, (std::vector{-24.5, 0.5}));
}

}  // namespace
}  // namespace polecut::test
