#include <functional>
#include <numbers>

#include "programs.h"
#include "support/checks.h"
#include "toolpath/curve_check.h"
#include "toolpath/curve_fitting.h"
#include "toolpath/printed_arc.h"

namespace polecut::test {
namespace {

constexpr double kTolerance = 0.01;
constexpr double kPi = std::numbers::pi;

using Curve = std::function<Vec3(double)>;

std::vector<Vec3> sampled(const Curve& curve, int chords) {
    std::vector<Vec3> points;
    for (int i = 0; i <= chords; ++i) points.push_back(curve(1.0 * i / chords));
    return points;
}

Toolpath through(const std::vector<Vec3>& points, double resolution) {
    Toolpath path;
    for (const Vec3& point : points)
        path.moves.push_back({printed(point, resolution), path.moves.empty() ? Motion::rapid : Motion::cut});
    return path;
}

Toolpath fitted(const std::vector<Vec3>& points, const std::string& machine = "linuxcnc") {
    const CurveRules rules = travel_of(profile_of(machine)).curves;
    return fit_curves(through(points, rules.resolution), kTolerance, rules);
}

std::vector<Vec3> points_of(const Toolpath& path) {
    std::vector<Vec3> points{path.moves.front().to};
    for (const Segment& chord : path.feeds()) points.push_back(chord.to);
    return points;
}

Vec3 helix(double t) { return {10 * std::cos(4 * kPi * t), 10 * std::sin(4 * kPi * t), -2 * t}; }

TEST(Curves, ChordsOfAHelixLieOnItAndWithinTheirSag) {
    const Move move{helix(0.375), Motion::cut, Arc{Plane::xy, {0, 0}, false}};
    const std::vector<Vec3> chords = move.chords(helix(0), 0.001);
    const auto count = static_cast<double>(chords.size());
    for (std::size_t i = 0; i < chords.size(); ++i)
        EXPECT_TRUE(near(chords[i], helix(0.375 * static_cast<double>(i + 1) / count), 1e-11));
    EXPECT_NEAR(10 * (1 - std::cos(0.75 * kPi / count)), 0.00098, 0.00002);
}

TEST(Curves, ACircleInAnyPlaneBecomesThreeArcsAboutItsCentre) {
    for (const Plane plane : {Plane::xy, Plane::zx, Plane::yz}) {
        const Toolpath path = fitted(sampled(
            [&](double t) {
                return from_plane({3 + 20 * std::cos(2 * kPi * t), 20 * std::sin(2 * kPi * t), 1}, plane);
            },
            120));
        ASSERT_EQ(totals(path).blocks, 3U);
        for (std::size_t i = 1; i <= 3; ++i) {
            const Arc& arc = std::get<Arc>(path.moves[i].curve);
            EXPECT_TRUE(arc.plane == plane && !arc.clockwise);
            EXPECT_LT(distance(arc.centre, {3, 0}), 0.005);
        }
        EXPECT_NEAR(totals(path).feed_length, 40 * kPi, 0.005);
        EXPECT_TRUE(near(path.box().high, from_plane({23, 20, 1}, plane), 0.002));
    }
}

TEST(Curves, AHelixIsFittedOnlyWhereTheControlHasThem) {
    const Toolpath path = fitted(sampled(helix, 170));
    EXPECT_LE(totals(path).blocks, 5U);
    EXPECT_LT(farthest(points_of(path), sampled(helix, 2000)), kTolerance);
    EXPECT_EQ(totals(fitted(sampled(helix, 170), "heidenhain")).arcs, 0U);
}

TEST(Curves, ArcsAlongAnEllipseAreTangentAndWithinTheTolerance) {
    const Curve ellipse = [](double t) { return Vec3{40 * std::cos(6 * t), 15 * std::sin(6 * t), 0}; };
    const Toolpath path = fitted(sampled(ellipse, 300));
    ASSERT_LE(totals(path).blocks, 30U);
    EXPECT_LT(farthest(points_of(path), sampled(ellipse, 3000)), kTolerance);
    for (std::size_t i = 1; i + 1 < path.moves.size(); ++i) {
        const auto ray = [&](std::size_t move) {
            const Vec2 centre = std::get<Arc>(path.moves[move].curve).centre;
            return unit(path.moves[i].to - Vec3{centre.x, centre.y, 0});
        };
        EXPECT_LT(distance(ray(i), ray(i + 1)), 0.002);
    }
}

TEST(Curves, CornersAndStraightRunsStay) {
    const std::vector<Vec3> polygon = sampled(
        [](double t) {
            return Vec3{20 * std::cos(2 * kPi * t), 20 * std::sin(2 * kPi * t), 0};
        },
        36);
    EXPECT_EQ(totals(fitted(polygon)).arcs, 0U);

    std::vector<Vec3> rounded = sampled(
        [](double t) {
            return Vec3{5 * std::sin(kPi / 2 * t), 5 - 5 * std::cos(kPi / 2 * t), 0};
        },
        16);
    rounded.insert(rounded.begin(), {-50, 0, 0});
    rounded.push_back({5, 55, 0});
    const Toolpath path = fitted(rounded);
    ASSERT_EQ(totals(path).blocks, 3U);
    EXPECT_TRUE(path.moves[1].is_straight() && path.moves[3].is_straight());
}

TEST(Curves, TheCheckRefusesAnArcThatGougesOrIsLazy) {
    Model plate;
    plate.triangles = {{{{-50, -50, 0}, {50, -50, 0}, {0, 50, 0}}},
                       {{{-50, -50, 0}, {50, -50, 0}, {0, -50, -5}}}};
    const Part part(plate, kTolerance);
    const Clearance clearance(part, Cutter::rounded(3, 3), kTolerance, 1e-4);
    // Both the chord and the arc are `height` above the plate at their ends, and the arc `sag` higher
    // between.
    const auto passes = [&](double height, double sag) {
        const std::vector<Vec3> chord{{-2, 0, height}, {2, 0, height}};
        const Arc arc{Plane::zx, {height + sag / 2 - 2 / sag, 0}, sag < 0};
        return CurveCheck(clearance).passes(chord, {chord[1], Motion::cut, arc});
    };
    EXPECT_TRUE(passes(0, -0.008));
    EXPECT_TRUE(passes(0, 0.008));
    EXPECT_TRUE(passes(1, 0.008));
    EXPECT_FALSE(passes(-0.005, -0.0055));
    EXPECT_FALSE(passes(0.005, 0.007));
    EXPECT_FALSE(passes(1, 0.011));
}

TEST(Curves, FittedPassesKeepTheToleranceOnADome) {
    PoleSurface dome{Knots::simple(2), Knots::simple(2), Grid<Vec3>(3, 3)};
    for (int i = 0; i < 3; ++i)
        for (int j = 0; j < 3; ++j) dome.poles(i, j) = {20.0 * i, 3.0 * j, (i == 1 ? 15 : 0) + 0.5 * j};
    const Operation operation{.tool = parse_tool("ball:6"), .strategy = Strategy::raster, .scallop = 0.05};
    const Cutter cutter = operation.tool.cutter();
    for (const char* members :
         {"", R"("dialect": {"splines": "nurbs"})", R"("machine": {"output_units": "in"})"}) {
        Travel travel = travel_of(profile_of("fanuc", members));
        Warnings warnings;
        const Plan curved = plan({.surfaces = {dome}}, {operation}, {}, travel, warnings).operations[0];
        travel.curves = {};
        const Plan straight = plan({.surfaces = {dome}}, {operation}, {}, travel, warnings).operations[0];
        EXPECT_LT(2 * totals(curved.toolpath).blocks, totals(straight.toolpath).blocks) << members;

        const SweptVolume cut(cutter, curved.toolpath.feeds());
        Random random(1);
        for (int i = 0; i < 5000; ++i) {
            const double gap = cut.gap(dome.point({random.between(0, 1), random.between(0, 1)}));
            ASSERT_GE(gap, -kTolerance - kMeasuringSag) << members;
            ASSERT_LE(gap, operation.scallop + kTolerance + kMeasuringSag) << members;
        }
    }
}

/// Whether grbl, in its 32-bit arithmetic, takes the arc that was read and turns through this angle.
testing::AssertionResult grbl_turns(const gcode::Move& move, const gcode::Arc& arc, double sweep) {
    const auto ray = [&](const Vec3& point) {
        const Vec3 seen = gcode::into_plane(point, arc.plane);
        return Vec2{static_cast<float>(seen.x) - static_cast<float>(arc.centre.x),
                    static_cast<float>(seen.y) - static_cast<float>(arc.centre.y)};
    };
    const Vec2 start = ray(move.from);
    const Vec2 end = ray(move.to);
    const double difference = std::abs(norm(start) - norm(end));
    if (difference > 0.005 && (difference > 0.5 || difference > 0.001 * norm(start)))
        return testing::AssertionFailure() << "error 33 in line " << move.line;
    double angle = std::atan2(cross(start, end), dot(start, end));
    if (angle * std::copysign(1, arc.sweep) <= 5e-7) angle += std::copysign(2 * kPi, arc.sweep);
    if (std::abs(angle / sweep - 1) < 0.05) return testing::AssertionSuccess();
    return testing::AssertionFailure() << angle << " for " << sweep << " in line " << move.line;
}

TEST(Curves, NoSmallArcBreaksGrblsRuleOrChangesItsSweep) {
    constexpr std::size_t kArcs = 100'000;
    for (const char* members : {"", R"("machine": {"output_units": "in"})",
                                R"("dialect": {"decimals": {"in": 4}}, "machine": {"output_units": "in"})"}) {
        const Profile profile = profile_of("grbl", members);
        const CurveRules rules = travel_of(profile).curves;
        Random random(6);
        std::vector<Move> moves{{{}, Motion::rapid}};
        std::vector<double> sweeps;
        while (sweeps.size() < kArcs) {
            const auto plane = static_cast<Plane>(sweeps.size() % 3);
            const double half_angle =
                std::copysign(std::pow(10, random.between(-4, 0.25)), random.between(-1, 1));
            const double chord = 2 * std::pow(10, random.between(-2, 0.7)) * std::sin(half_angle);
            const double heading = random.between(-kPi, kPi);
            const Vec3 from = moves.back().to;
            const Vec3 to =
                printed(from + from_plane({chord * std::cos(heading), chord * std::sin(heading), 0}, plane),
                        rules.resolution);
            const std::optional<Arc> arc = printed_arc(from, to, plane, half_angle, rules);
            if (!arc) continue;
            moves.push_back({to, Motion::cut, *arc});
            sweeps.push_back(2 * half_angle);
        }
        const gcode::Program program = read_back(post_files({plan_of(moves)}, profile), profile);
        ASSERT_EQ(program.arcs.size(), kArcs);
        for (const gcode::Move& move : program.moves) {
            if (move.shape != gcode::Shape::arc) continue;
            ASSERT_TRUE(grbl_turns(move, program.arcs[move.curve], sweeps[move.curve]));
        }
    }
}

}  // namespace
}  // namespace polecut::test
