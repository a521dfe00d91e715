#include <algorithm>

#include "shapes.h"
#include "support/checks.h"

namespace polecut::test {
namespace {

Vec3 polar_point(double turns, double radius, double z = 0) {
    return {radius * std::cos(2 * kPi * turns), radius * std::sin(2 * kPi * turns), z};
}

PointCurve circle(int count) {
    return trace(count, true, [](double t) { return polar_point(t, 20); });
}

double off_circle(const Vec3& p) { return std::abs(norm(p) - 20); }

/// The upper half of a disc of radius 20, starting at the top.
Vec3 half_disc(double t) {
    if (t > 0.3 && t < 0.7) return {100 * (t - 0.5), 0, 0};
    return polar_point(0.25 + (t < 0.5 ? t : t - 1) / 1.2, 20);
}

double off_half_disc(const Vec3& p) { return std::max(-p.y, std::min(std::abs(p.y), off_circle(p))); }

TEST(Curve, ClosesSmoothly) {
    const Outcome outcome = run(one_curve(circle(24)));
    const PoleCurve& curve = outcome.curve();
    EXPECT_EQ(curve.poles.front(), curve.poles.back());
    EXPECT_TRUE(near(curve.jet(curve.knots.start()).dtt, curve.jet(curve.knots.end()).dtt, 1e-10));
    EXPECT_LT(outcome.greatest(off_circle), 0.003);
}

TEST(Curve, ReportsTrueDistances) {
    const Digitised points = one_curve(circle(12));
    const Outcome outcome = run(points, "3,2,1");
    // At a knot, the cubic B-spline of a regular polygon has the radius R (2 + cos φ) / 3.
    EXPECT_NEAR(outcome.report.max_deviation, 20 * (1 - std::cos(kPi / 6)) / 3, 1e-9);
    EXPECT_NEAR(outcome.report.rms_deviation, outcome.report.max_deviation, 1e-9);
    EXPECT_EQ(outcome.report.points, 12);
}

TEST(Curve, FollowsUnevenSpacing) {
    Random random(1);
    const PointCurve uneven =
        trace(60, true, [&](double t) { return polar_point(t + random.between(-0.4, 0.4) / 60, 20); });
    EXPECT_LT(run(one_curve(uneven)).greatest(off_circle), 0.002);
}

TEST(Curve, KeepsItsCornersSharp) {
    const Outcome outcome = run(one_curve(trace(50, true, half_disc)));
    EXPECT_LT(outcome.greatest(off_half_disc), 0.001);
    EXPECT_TRUE(near(outcome.curve().poles.front(), {-20, 0, 0}, 1e-9));
    ASSERT_EQ(outcome.curve().knots.corners().size(), 1);
    EXPECT_TRUE(near(outcome.curve().point(outcome.curve().knots.corners()[0]), {20, 0, 0}, 1e-9));
}

TEST(Curve, KeepsStraightASideThatHasFewPoints) {
    for (const bool with_middle : {false, true}) {
        PointCurve slot{{}, {}, true};
        for (const double side : {1.0, -1.0}) {
            for (int k = -6; k <= 6; ++k)
                slot.points.push_back(side * (Vec3{50, 0, 0} + polar_point(k / 24.0, 10)));
            if (with_middle) slot.points.push_back({0, 10 * side, 0});
        }
        EXPECT_LT(run(one_curve(slot)).greatest([](const Vec3& p) {
            return std::abs(distance(p, {std::clamp(p.x, -50.0, 50.0), 0, 0}) - 10);
        }),
                  0.005);
    }
    PointCurve gapped = circle(72);
    gapped.points.erase(gapped.points.begin() + 10, gapped.points.begin() + 14);
    EXPECT_TRUE(run(one_curve(gapped)).curve().knots.corners().empty());
}

TEST(Curve, TakesTheCornerAngleAtItsWord) {
    const Digitised octagon = one_curve(circle(8));
    EXPECT_TRUE(run(octagon).curve().knots.corners().empty());
    EXPECT_EQ(run(octagon, "", {.corner_angle = 40}).curve().knots.corners().size(), 7);
    EXPECT_TRUE(run(one_curve(trace(50, true, half_disc)), "", {.corner_angle = 120})
                    .curve()
                    .knots.corners()
                    .empty());
}

TEST(Curve, IsFittedThroughNoiseBetweenItsCorners) {
    Random random(2);
    const Outcome outcome =
        run(one_curve(trace(1000, true,
                            [&](double t) {
                                return half_disc(t) + Vec3{random.normal(0.02), random.normal(0.02), 0};
                            })),
            "fit");
    EXPECT_EQ(outcome.curve().knots.corners().size(), 1);
    EXPECT_LT(outcome.greatest(off_half_disc), 0.04);
    EXPECT_NEAR(outcome.report.noise, 0.02, 0.003);
}

TEST(Curve, OfTwoPointsIsTheirLine) {
    for (const char* method : {"5,3,3", "fit", "focal"}) {
        const Outcome outcome = run(one_curve({{{10, 0, 0}, {0, 10, 0}}}), method);
        EXPECT_LT(outcome.greatest([](const Vec3& p) { return std::abs(p.x + p.y - 10); }), 1e-9) << method;
    }
}

TEST(Trig, DoesNotOvershootASquareWave) {
    Digitised cam = one_curve(trace(72, true, [](double t) { return polar_point(t, t < 0.5 ? 35 : 30); }));
    cam.polar = true;
    EXPECT_NEAR(run(cam, "trig:6").greatest([](const Vec3& p) { return std::abs(norm(p) - 32.5); }), 2.5,
                1e-6);
    const Digitised crown =
        one_curve(trace(72, true, [](double t) { return polar_point(t, 30, t < 0.5 ? 2 : -2); }));
    EXPECT_NEAR(run(crown, "trig:6").greatest([](const Vec3& p) { return std::abs(p.z); }), 2, 1e-6);
}

TEST(Trig, WeightsTheHarmonicsAsThePaperDoes) {
    Digitised cam =
        one_curve(trace(360, true, [](double t) { return polar_point(t, 30 + std::cos(6 * kPi * t)); }));
    cam.polar = true;
    const double third = square(std::tgamma(6.5)) / (std::tgamma(8) * std::tgamma(5));
    EXPECT_NEAR(run(cam, "trig:6").greatest([](const Vec3& p) { return norm(p); }), 30 + third, 1e-6);
}

TEST(Trig, KeepsACirclesSizeInAnyPlane) {
    PointCurve tilted = circle(90);
    for (Vec3& p : tilted.points) p = {p.x, 0.8 * p.y, 0.6 * p.y};
    EXPECT_LT(run(one_curve(tilted), "trig:3").greatest(off_circle), 1e-4);
}

TEST(Trig, NeedsAClosedCurve) {
    EXPECT_TRUE(contains(refusal([] { return run(one_curve(trace(9, false, half_disc)), "trig:6"); }),
                         "part.xyz: trig smooths closed"));
    EXPECT_TRUE(contains(refusal([] { return run(height_grid(hills), "trig:6"); }), "is for curves"));
}

TEST(Focal, ReproducesAnEllipseAboutItsFocus) {
    for (const bool closed : {true, false}) {
        const Digitised ellipse = one_curve(trace(9, closed, [&](double t) {
            const double turns = (closed ? -1 : 0.7) * (t + 0.03 * std::sin(2 * kPi * t));
            return polar_point(turns, 20 / (1 + 0.7 * std::cos(2 * kPi * turns)));
        }));
        EXPECT_LT(
            run(ellipse, "focal").greatest([](const Vec3& p) { return std::abs(norm(p) + 0.7 * p.x - 20); }),
            1e-7);
    }
}

TEST(Focal, KeepsTheDropOfASnailCam) {
    PointCurve snail = trace(37, false, [](double t) { return polar_point(t, 20 + 10 * t); });
    snail.closed = true;
    const Outcome outcome = run(one_curve(snail), "focal");
    EXPECT_LT(outcome.report.max_deviation, 1e-4);
    EXPECT_LT(outcome.greatest([](const Vec3& p) { return std::abs(norm(p) - 25); }), 5 + 1e-6);
}

TEST(Focal, NeedsPointsThatGoRoundTheOrigin) {
    PointCurve aside = circle(12);
    for (Vec3& p : aside.points) p.x += 50;
    EXPECT_TRUE(contains(refusal([&] { return run(one_curve(aside), "focal"); }), "round the origin"));
}

TEST(Stylus, IsUndoneOutsideOrInsideAnOutline) {
    for (const double radius : {2.0, -2.0})
        EXPECT_LT(run(one_curve(circle(72)), "", {.probe_radius = radius}).greatest([&](const Vec3& p) {
            return std::abs(norm(p) - 20 + radius);
        }),
                  1e-4);
}

TEST(Stylus, LeavesTheCornersOfAPocketSharp) {
    const Digitised square_path = one_curve({{{5, 5, 0}, {5, -5, 0}, {-5, -5, 0}, {-5, 5, 0}}, {}, true});
    const Outcome outcome = run(square_path, "", {.probe_radius = -1});
    EXPECT_TRUE(near(outcome.curve().poles.front(), {6, 6, 0}, 1e-9));
    EXPECT_LT(
        outcome.greatest([](const Vec3& p) { return std::abs(std::max(std::abs(p.x), std::abs(p.y)) - 6); }),
        1e-9);
}

TEST(Stylus, IsUndoneBelowAProfile) {
    const Digitised centres = one_curve(trace(41, false, [](double t) {
        return Vec3{22 * std::sin(2 * t - 1), 0, 22 * std::cos(2 * t - 1)};
    }));
    EXPECT_LT(run(centres, "", {.probe_radius = 2, .probe_point = ProbePoint::center}).greatest(off_circle),
              1e-4);
}

}  // namespace
}  // namespace polecut::test
