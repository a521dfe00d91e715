#include "contact/sweep.h"

#include "contact/part.h"
#include "contact/swept_volume.h"
#include "contact/tool.h"
#include "poles/vector_target.h"
#include "support/oracle.h"
#include "support/random_poles.h"

namespace polecut::test {
namespace {

const std::vector<DrawnTool> drawn_tools{{6, 3},     {6, 0},       {6, 1},     {6, 0, 90},
                                         {6, 0, 20}, {6, 0.8, 30}, {6, 1, 130}};

Cutter cutter_of(const DrawnTool& tool) { return parse_tool(tool.option()).cutter(); }

/// The most that any of a net of points on the triangle overtops the tool, at any of many places on the move.
double sampled_lift(const DrawnTool& tool, const Segment& move, const Triangle& triangle) {
    constexpr int kSteps = 14;
    double lift = -kInfinity;
    for (int i = 0; i <= kSteps; ++i) {
        for (int j = 0; i + j <= kSteps; ++j) {
            const Vec3 point = (i * triangle[0] + j * triangle[1] + (kSteps - i - j) * triangle[2]) / kSteps;
            for (int k = 0; k <= kSteps; ++k) {
                const Vec3 offset = point - lerp(move.from, move.to, 1.0 * k / kSteps);
                if (norm(offset.xy()) < tool.diameter / 2 - 1e-9)
                    lift = std::max(lift, offset.z - tool.height(norm(offset.xy())));
            }
        }
    }
    return lift;
}

/// No sample needs more lift, and the lift is no more than needed: at the contact, the triangle touches the
/// tool.
void expect_exact(const DrawnTool& tool, const Segment& move, const Triangle& triangle) {
    const Cutter cutter = cutter_of(tool);
    const Sweep sweep(move.from, move.to);
    const Hit hit = sweep.hit(cutter, triangle);
    ASSERT_GE(hit.lift + 1e-6, sampled_lift(tool, move, triangle));
    if (hit.lift == -kInfinity) return;
    ASSERT_NEAR(sweep.hit(cutter.enclosing(1e-12), triangle, hit.lift - 1e-6).lift, hit.lift, 1e-5)
        << "under a threshold";
    ASSERT_NEAR(tool.distance(move.from + hit.lift * kUp, move.to + hit.lift * kUp, hit.point), 0, 3e-5);
    const auto area = [](const Vec3& a, const Vec3& b, const Vec3& c) { return norm(cross(b - a, c - a)); };
    const auto& [a, b, c] = triangle;
    ASSERT_NEAR(area(hit.point, a, b) + area(hit.point, b, c) + area(hit.point, c, a), area(a, b, c), 1e-8);

    // A roof over it and two neighbours is a bound, under every instruction set.
    const Vec3 shift = cross(a, b) / 10;
    std::vector<Tile> tiles{{triangle}, {{a, b, c + shift}}, {{a - shift, b, c}}};
    for (Tile& tile : tiles) tile.top = box_of(tile.triangle).high.z;
    const std::array<std::uint32_t, 3> chosen{0, 1, 2};
    Roofs roofs{};
    for (std::size_t lane = 0; lane < Roofs::kCount; ++lane)
        roofs.set(lane, Roof::over(tiles, std::span(chosen).first(1 + lane % 3)));
    for (const VectorTarget target : vector_targets()) {
        const VectorTarget usual = std::exchange(vector_target, target);
        Roofs::Lanes ceilings;
        const unsigned above =
            roofs.measure(Roofs::kCount, cutter.enclosing(1e-9), sweep, hit.lift - 1e-7, ceilings);
        vector_target = usual;
        ASSERT_EQ(above, 0xffU) << name_of(target) << ": " << ceilings[0] << " under " << hit.lift;
    }
}

TEST(Sweep, IsExactOnRandomTriangles) {
    Random random(1);
    for (const DrawnTool& tool : drawn_tools) {
        for (int trial = 0; trial < 600; ++trial) {
            SCOPED_TRACE(testing::Message() << tool.option() << ", trial " << trial);
            const Vec3 from = random.point(3);
            const Vec3 centre = random.point(3);
            const double size = trial % 2 == 0 ? 1 : 6;
            ASSERT_NO_FATAL_FAILURE(expect_exact(
                tool, {from, trial % 3 == 0 ? from : random.point(5)},
                {centre + random.point(size), centre + random.point(size), centre + random.point(size)}));
        }
    }
}

// Whole numbers make walls, level faces, needles, slopes equal to a vee's flank, and moves along edges.
TEST(Sweep, IsExactOnDegenerateTriangles) {
    Random random(2);
    const auto whole = [&] {
        const Vec3 point = random.point(1.49);
        return Vec3{2 * std::round(point.x), 2 * std::round(point.y), 2 * std::round(point.z)};
    };
    for (const DrawnTool& tool : drawn_tools) {
        for (int trial = 0; trial < 1000; ++trial) {
            SCOPED_TRACE(testing::Message() << tool.option() << ", trial " << trial);
            ASSERT_NO_FATAL_FAILURE(expect_exact(tool, {whole(), whole()}, {whole(), whole(), whole()}));
        }
    }
}

TEST(Sweep, DistanceMatchesTheDrawing) {
    Random random(3);
    for (const DrawnTool& tool : drawn_tools) {
        std::vector<Segment> moves(5);
        for (Segment& move : moves) move = {random.point(20), random.point(20)};
        const SweptVolume volume(cutter_of(tool), moves);
        for (int trial = 0; trial < 200; ++trial) {
            const Vec3 point = lerp(moves[0].from, moves[0].to, random.between(0, 1)) + random.point(5);
            double least = kInfinity;
            for (const Segment& move : moves)
                least = std::min(least, tool.distance(move.from, move.to, point));
            ASSERT_NEAR(volume.gap(point), least, 3e-5) << tool.option();
            ASSERT_TRUE(volume.comes_within(point, least + 1e-4) &&
                        !volume.comes_within(point, least - 1e-4));
        }
    }
}

TEST(Cutter, ShrinksByNoMoreThanTheDepthAnywhere) {
    for (const DrawnTool& tool : drawn_tools) {
        const Cutter core = cutter_of(tool).offset(-cutter_of(tool).shrinkage(0.1));
        double deepest = 0;
        for (int i = 0; i <= 300; ++i)
            deepest = std::max(deepest, core.distance(i / 100.0, tool.height(i / 100.0)));
        EXPECT_NEAR(deepest, 0.1, 1e-9) << tool.option();
    }
}

TEST(Part, FindsWhatTryingEveryTriangleFinds) {
    Random random(5);
    for (const DrawnTool& tool : drawn_tools) {
        Model model;
        for (int i = 0; i < 700; ++i) {
            // Needles among them, and triangles that share a place.
            const Vec3 centre = i % 50 < 10 ? Vec3{} : random.point(25);
            model.triangles.push_back(
                {centre, centre + random.point(i % 3 == 0 ? 0.01 : 2), centre + random.point(8)});
        }
        const Part part(model, 0.01);
        const Cutter cutter = cutter_of(tool);
        for (int trial = 0; trial < 150; ++trial) {
            const Vec3 from = random.point(30);
            const Sweep move(from, from + random.point(4 * (trial % 3)));
            double lift = 0;
            for (const Triangle& triangle : model.triangles)
                lift = std::max(lift, move.hit(cutter, triangle).lift);
            const std::optional<Contact> highest = part.highest_contact(cutter, move);
            ASSERT_NEAR(highest ? highest->hit.lift : 0, lift, 1e-7) << tool.option();
            ASSERT_EQ(part.any_contact(cutter, move).has_value(), lift > 0) << tool.option();
            ASSERT_EQ(part.meets(cutter, move), lift > 0) << tool.option();
        }
    }
}

TEST(Part, NeverMissesACurvedSurfaceAndErrsByNoMoreThanItsError) {
    Random random(4);
    for (const DrawnTool& tool : drawn_tools) {
        const Knots u = random_knots(random, 3, 3);
        const Model model{
            .surfaces = {random_surface(random, u, random_knots(random, 4, 2), tool.angle > 0, 20, 4)}};
        const Part part(model, 0.2);
        const Part precise(model, 0.01);
        const Cutter cutter = cutter_of(tool);
        std::vector<Vec3> points(10'000);
        for (Vec3& point : points)
            point = part.faces()[0].evaluator.point(random_parameters(random, model.surfaces[0]));
        for (int trial = 0; trial < 6; ++trial) {
            const Vec3 from = Vec3{10, 10, -30} + random.point(9);
            const Vec3 to = from + random.point(trial % 3);
            const Vec3 lift = part.highest_contact(cutter, Sweep(from, to)).value().hit.lift * kUp;
            EXPECT_GE(std::ranges::min(gaps_of({{from + lift, to + lift, false, 1}}, {tool}, points, 1)),
                      -2e-5)
                << tool.option();
            EXPECT_FALSE(part.any_contact(cutter.offset(-part.error()), Sweep(from + lift, to + lift)));
            EXPECT_FALSE(part.meets(cutter.offset(-part.error()), Sweep(from + lift, to + lift)));
            EXPECT_TRUE(precise.meets(cutter.enclosing(1.01 * part.error()), Sweep(from + lift, to + lift)));
            // The same question, asked twenty times as precisely, finds the part that near.
            EXPECT_TRUE(
                precise.any_contact(cutter.enclosing(1.01 * part.error()), Sweep(from + lift, to + lift)));
        }
    }
}

TEST(Part, RestsABallOnAParaboloidAtTheClosedFormHeight) {
    // z = -(x² + y²) / 20 over ±10. Above the point at x = 5 the normal is (1, 0, 2) / √5.
    PoleSurface dome{Knots::simple(2), Knots::simple(2), Grid<Vec3>(3, 3)};
    for (int i = 0; i < 3; ++i)
        for (int j = 0; j < 3; ++j)
            dome.poles(i, j) = {10.0 * (i - 1), 10.0 * (j - 1), (i == 1 ? 5.0 : -5.0) + (j == 1 ? 5 : -5)};
    const Part part({.surfaces = {dome}}, 0.01);
    const Contact rest =
        part.highest_contact(Cutter::rounded(3, 3), Sweep({5 + 3 / std::sqrt(5), 0, -20})).value();
    const double exact = 20 - 1.25 + 6 / std::sqrt(5) - 3;
    EXPECT_GE(rest.hit.lift, exact);
    EXPECT_LE(rest.hit.lift, exact + part.error());
    EXPECT_TRUE(near(rest.hit.point, {5, 0, -1.25}, 0.03));
    EXPECT_NEAR(part.box().high.z, 0, 0.0025);
}

}  // namespace
}  // namespace polecut::test
