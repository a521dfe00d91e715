#include <numbers>

#include "support/checks.h"
#include "toolpath/plan.h"
#include "toolpath/regions.h"

namespace polecut::test {
namespace {

constexpr double kTolerance = 0.01;
constexpr double kDepth = 4;

PoleCurve line(const Polyline& corners) {
    std::vector<Vec3> points(corners.size());
    std::ranges::transform(corners, points.begin(), [](Vec2 corner) { return Vec3{corner.x, corner.y, 0}; });
    return PoleCurve::polyline(points);
}

/// Counter-clockwise.
PoleCurve rectangle(Vec2 low, Vec2 high) { return line({low, {high.x, low.y}, high, {low.x, high.y}, low}); }

PoleCurve circle(double radius) {
    PoleCurve curve = line({{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}});
    curve.knots = {2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}};
    for (Vec3& pole : curve.poles) pole = radius * pole;
    for (std::size_t i = 0; i < curve.poles.size(); ++i)
        curve.weights.push_back(i % 2 == 0 ? 1 : std::sqrt(0.5));
    return curve;
}

Operation cut(Side side, const char* tool = "flat:6") {
    return {.tool = parse_tool(tool), .stepdown = 1.5, .contour = {side, kDepth}};
}

Plan planned(const std::vector<PoleCurve>& curves, const Operation& operation,
             const std::optional<Box>& stock = {}) {
    Warnings warnings;
    return plan({.curves = curves}, {operation}, stock, {0.001, 5}, warnings).operations.front();
}

/// Points along the feed moves, at most 0.2 apart, that are no higher than `z`.
std::vector<Vec3> samples(const Plan& plan, double z = 0) {
    std::vector<Vec3> points;
    for (const auto& [from, to] : plan.toolpath.feeds())
        for (int i = 0, count = 1 + static_cast<int>(5 * distance(from, to)); i <= count; ++i)
            if (const Vec3 point = lerp(from, to, 1.0 * i / count); point.z <= z + 1e-9)
                points.push_back(point);
    return points;
}

double nearest(const std::vector<Vec3>& points, Vec2 to) {
    double least = kInfinity;
    for (const Vec3& point : points) least = std::min(least, distance(point.xy(), to));
    return least;
}

double turning_area(const Plan& plan) {
    Polygon loop;
    for (const Vec3& point : samples(plan, -kDepth)) loop.push_back(point.xy());
    return signed_area(loop);
}

TEST(Contour, FollowsTheOffsetOfACircleOnEverySide) {
    for (const auto& [side, radius] :
         {std::pair{Side::outside, 23.5}, {Side::right, 23.5}, {Side::inside, 16.5}, {Side::left, 16.5}}) {
        Operation operation = cut(side);
        operation.leave = 0.5;
        operation.contour.lead = 0;
        const Plan result = planned({circle(20)}, operation);
        double worst = 0;
        for (const Vec3& point : samples(result))
            worst = std::max(worst, std::abs(norm(point.xy()) - radius));
        EXPECT_LT(worst, kTolerance / 2);
        // Climbing keeps the wall on the right: clockwise outside.
        EXPECT_NEAR(turning_area(result), (radius > 20 ? -1 : 1) * std::numbers::pi * square(radius), 1);
        operation.direction = Direction::conventional;
        EXPECT_NEAR(turning_area(planned({circle(20)}, operation)), -turning_area(result), 1);
    }
}

TEST(Contour, KeepsOutOfRandomStarsWithEveryCutter) {
    Random random(5);
    // Each tool with its radius at the surface.
    for (const auto& [tool, radius] : {std::pair{"flat:6", 3.0},
                                       {"ball:10", std::sqrt(24.0)},
                                       {"bull:6,1", 3.0},
                                       {"vee:12,60", kDepth / std::numbers::sqrt3},
                                       {"taper:6,0,10", kDepth * std::tan(std::numbers::pi / 36)}})
        for (const Side side : {Side::outside, Side::inside, Side::left, Side::right}) {
            Polygon star;
            for (int i = 0; i < 25; ++i)
                star.push_back(random.between(12, 40) * Vec2{std::cos(i / 4.0), std::sin(i / 4.0)});
            const Domain outline{{star}};
            star.push_back(star.front());
            const bool inside = side == Side::inside || side == Side::left;
            double least = kInfinity;
            for (const Vec3& point : samples(planned({line(star)}, cut(side, tool))))
                least = std::min(least, outline.distance_to_border(point.xy()) *
                                            (outline.contains(point.xy()) == inside ? 1 : -1));
            EXPECT_NEAR(least, radius, kTolerance) << tool;
        }
}

TEST(Contour, RollsRoundCornersAndReportsThoseItCannotReach) {
    const PoleCurve wedge = line({{0, -5}, {80, 0}, {0, 5}, {0, -5}});
    const Plan outside = planned({wedge}, cut(Side::outside));
    EXPECT_NEAR(outside.toolpath.box().high.x, 83, kTolerance);
    EXPECT_NEAR(nearest(samples(outside), {80, 0}), 3, kTolerance);
    EXPECT_FALSE(outside.leftover.out_of_reach);

    const Plan inside = planned({rectangle({0, 0}, {30, 20})}, cut(Side::inside));
    EXPECT_NEAR(inside.leftover.out_of_reach.value_or(Remainder{}).depth, 3 * (std::numbers::sqrt2 - 1),
                kTolerance);
}

TEST(Contour, RampsDownInStepsAndNeverPlungesIntoStock) {
    for (const Side side : {Side::outside, Side::inside, Side::on}) {
        const Plan result =
            planned({rectangle({0, 0}, {40, 6.5})}, cut(side), Box{{-20, -20, -9}, {60, 30, 2}});
        EXPECT_EQ(result.passes, 4U);
        EXPECT_NEAR(result.toolpath.box().low.z, -kDepth, 1e-9);
        for (const auto& [from, to] : result.toolpath.feeds())
            EXPECT_TRUE(to.z >= 2 || from.z - to.z <= 0.09 * distance(from.xy(), to.xy()) + 0.002);
    }
}

TEST(Contour, CutsIslandsAndHolesBeforeWhatHoldsThem) {
    const Plan result = planned({circle(50), circle(5), circle(30), circle(50)}, cut(Side::outside));
    std::vector<int> radii;
    for (const Vec3& point : samples(result, -kDepth))
        radii.push_back(static_cast<int>(norm(point.xy()) / 20));
    radii.erase(std::unique(radii.begin(), radii.end()), radii.end());
    EXPECT_EQ(radii, (std::vector{0, 1, 2}));
    EXPECT_NEAR(nearest(samples(result), {0, 0}), 8, kTolerance);
}

TEST(Contour, TakesOverlappingCurvesAsOneShapeAndJoinsLoosePieces) {
    const Plan result = planned({rectangle({0, 0}, {40, 40}), line({{20, 20}, {60, 20}, {60, 60}}),
                                 line({{20, 20}, {20, 60}, {60, 60}})},
                                cut(Side::outside));
    EXPECT_NEAR(nearest(samples(result), {30, 30}), std::hypot(13, 13), 0.1);
}

TEST(Contour, LeavesTabsOfTheSizeAskedFor) {
    Operation operation = cut(Side::outside);
    operation.contour = {.side = Side::outside, .depth = kDepth, .tabs = 4, .tab_width = 5, .tab_height = 2};
    const std::vector<Vec3> low = samples(planned({rectangle({0, 0}, {60, 60})}, operation), -2.001);
    std::vector<double> gaps;
    for (std::size_t i = 1; i < low.size(); ++i)
        if (const double gap = distance(low[i - 1], low[i]); gap > 0.3) gaps.push_back(gap);
    ASSERT_EQ(gaps.size(), 8U);  // on the two levels below their top
    for (const double gap : gaps) EXPECT_NEAR(gap - 6, 5.2, 0.21);
}

TEST(Contour, LeadsOntoAnOpenCurveFromItsSide) {
    for (const Side side : {Side::left, Side::right}) {
        const Box box = planned({line({{0, 0}, {30, 0}})}, cut(side)).toolpath.box();
        const double sign = side == Side::left ? 1 : -1;
        EXPECT_NEAR(std::min(sign * box.low.y, sign * box.high.y), 3, kTolerance);
        EXPECT_NEAR(box.size().y, 1.5, kTolerance);
        EXPECT_NEAR(box.size().x, 33, kTolerance);
    }
}

TEST(Contour, EngravesBelowACurveThatRises) {
    const Plan result = planned({PoleCurve::polyline({{0, 0, 0}, {40, 0, 10}})}, cut(Side::on, "vee:6,60"));
    double deepest = 0;
    for (const Vec3& point : samples(result, kInfinity)) deepest = std::max(deepest, point.x / 4 - point.z);
    EXPECT_NEAR(deepest, kDepth, kTolerance);
    EXPECT_EQ(totals(result.toolpath).retracts, 1U);
}

TEST(Contour, WarnsOfShapesThatItCannotPartAndOfCuttingTheTable) {
    Warnings warnings;
    (void)plan({.curves = {rectangle({0, 0}, {30, 30}), rectangle({34, 0}, {60, 30})}}, {cut(Side::outside)},
               Box{{-9, -9, -2}, {70, 40, 0}}, {0.001, 5}, warnings);
    ASSERT_EQ(warnings.size(), 2U);
    EXPECT_TRUE(contains(warnings[0], "2 mm below the stock"));
    EXPECT_TRUE(contains(warnings[1], "cannot get near the curve at X3"));
}

TEST(Contour, RefusesWithTheReason) {
    const auto broken = [](const std::vector<PoleCurve>& curves, const Operation& operation,
                           const std::optional<Box>& stock = {}) {
        return refusal<PromiseError>([&] { return planned(curves, operation, stock); });
    };
    EXPECT_TRUE(contains(broken({circle(2.9)}, cut(Side::inside)), "does not fit"));
    EXPECT_TRUE(contains(broken({circle(20), circle(2)}, cut(Side::outside)), "does not fit"));
    EXPECT_TRUE(
        contains(broken({circle(20)}, cut(Side::on), Box{{0, 0, -9}, {1, 1, -5}}), "nothing would be cut"));
    EXPECT_TRUE(
        contains(broken({circle(20)}, cut(Side::on, "flat:6,stickout=3,holder=20")), "holder would hit"));

    const auto refused = [](const PoleCurve& curve, const Operation& operation) {
        return refusal([&] { return planned({curve}, operation); });
    };
    EXPECT_TRUE(contains(refused(line({{0, 0}, {9, 0}, {9, 9}}), cut(Side::inside)), "no inside or outside"));
    EXPECT_TRUE(
        contains(refused(PoleCurve::polyline({{0, 0, 0}, {9, 0, 1}}), cut(Side::left)), "only level ones"));
    EXPECT_TRUE(contains(refused(circle(9), {.tool = parse_tool("flat:6")}), "give --depth"));
    EXPECT_TRUE(contains(refused(circle(9), {.tool = parse_tool("flat:6"), .contour = {.depth = 1e9}}),
                         "too many blocks"));
    EXPECT_TRUE(contains(refused(circle(9), {.tool = parse_tool("flat:6"), .strategy = Strategy::raster}),
                         "needs a surface"));
}

}  // namespace
}  // namespace polecut::test
