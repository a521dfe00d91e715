#include "contact/stock.h"
#include "support/checks.h"
#include "toolpath/plan.h"
#include "toolpath/regions.h"

namespace polecut::test {
namespace {

constexpr double kRoughTolerance = 0.02;
constexpr double kAllowance = 0.3;
constexpr double kStepdown = 2;
constexpr Box kBlock{{0, 0, -8}, {50, 30, 0}};

/// The tops and sides of boxes that stand on the table.
Model model_of(const std::vector<Box>& boxes) {
    Model model;
    const auto add = [&](const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d) {
        model.triangles.insert(model.triangles.end(), {{a, b, c}, {a, c, d}});
    };
    for (const auto& [low, high] : boxes) {
        const std::array<Vec3, 4> top{
            {{low.x, low.y, high.z}, {high.x, low.y, high.z}, high, {low.x, high.y, high.z}}};
        const Vec3 down = (low.z - high.z) * kUp;
        add(top[0], top[1], top[2], top[3]);
        for (std::size_t i = 0; i < 4; ++i)
            add(top[i], top[i] + down, top[(i + 1) % 4] + down, top[(i + 1) % 4]);
    }
    return model;
}

Box standing(Vec2 low, Vec2 high, double top) {
    return {{low.x, low.y, kBlock.low.z}, {high.x, high.y, top}};
}

/// A boss on a plate.
std::vector<Box> boss() { return {standing({0, 0}, {50, 30}, -7), standing({20, 10}, {30, 20}, -2.5)}; }

/// Two closed pockets: a wide one left of x = 38, and a slot of 7 mm.
std::vector<Box> pockets() {
    return {standing({0, 0}, {50, 30}, -7), standing({0, 0}, {50, 2}, 0),   standing({0, 28}, {50, 30}, 0),
            standing({0, 0}, {2, 30}, 0),   standing({38, 0}, {41, 30}, 0), standing({48, 0}, {50, 30}, 0)};
}

Operation roughing(const char* tool = "flat:6") {
    return {.tool = parse_tool(tool),
            .strategy = Strategy::rough,
            .tolerance = kRoughTolerance,
            .leave = kAllowance,
            .stepdown = kStepdown};
}

Operation finishing(const char* tool) {
    return {.tool = parse_tool(tool),
            .strategy = Strategy::waterline,
            .tolerance = kRoughTolerance,
            .scallop = 0.3};
}

struct Planned {
    std::vector<Plan> plans;
    std::string warnings;
};

Planned planned(const Model& model, const std::vector<Operation>& operations, const Box& block = kBlock) {
    Warnings warnings;
    Planned result{plan(model, operations, block, {0.001, 5}, warnings).operations};
    for (const std::string& warning : warnings) result.warnings += warning + "\n";
    return result;
}

/// Runs plans on a block, on another grid than the planner's.
struct Replay {
    explicit Replay(const std::vector<Plan>& plans, const Box& block = kBlock) : stock(block, 0.17) {
        for (const Plan& plan : plans) {
            const Cutter cutter = plan.operation.tool.cutter();
            const std::vector<Move>& moves = plan.toolpath.moves;
            for (std::size_t i = 1; i < moves.size(); ++i)
                run(cutter, {moves[i - 1].to, moves[i].to}, moves[i].motion);
        }
    }

    void run(const Cutter& cutter, const Segment& move, Motion motion) {
        // Without the rim, which grazes the walls.
        const double depth = stock.depth_of_cut(cutter.offset(-kRoughTolerance), move).depth;
        const double length = distance(move.from, move.to);
        if (motion == Motion::rapid) {
            rapid_depth = std::max(rapid_depth, depth);
            return;
        }
        deepest = std::max(deepest, depth);
        if (move.from.z - move.to.z > 0.1 * length + 0.002) deepest_plunge = std::max(deepest_plunge, depth);
        (stock.depth_of_cut(cutter, move).depth > 0 ? cutting : idle) += length;
        stock.cut(cutter, move);
    }

    /// The highest material between two corners.
    [[nodiscard]] double top_within(Vec2 low, Vec2 high) const {
        double top = -kInfinity;
        for (std::size_t row = 0; row < stock.heights().rows(); ++row)
            for (std::size_t column = 0; column < stock.heights().columns(); ++column)
                if (const Vec3 node = stock.node(row, column);
                    node.x >= low.x && node.x <= high.x && node.y >= low.y && node.y <= high.y)
                    top = std::max(top, node.z);
        return top;
    }

    Stock stock;
    double deepest = 0;
    double deepest_plunge = 0;
    double rapid_depth = 0;
    double cutting = 0;
    double idle = 0;
};

/// The least distance from the tool to the boxes, by the closed form, along every move.
double least_gap(const Plan& plan, const std::vector<Box>& boxes) {
    const Cutter cutter = plan.operation.tool.cutter();
    const std::vector<Move>& moves = plan.toolpath.moves;
    double least = kInfinity;
    for (std::size_t i = 1; i < moves.size(); ++i) {
        for (int k = 0, count = 1 + static_cast<int>(5 * distance(moves[i - 1].to, moves[i].to)); k <= count;
             ++k) {
            const Vec3 tip = lerp(moves[i - 1].to, moves[i].to, 1.0 * k / count);
            for (const Box& box : boxes)
                least = std::min(
                    least, cutter.distance(distance(box.nearest(tip).xy(), tip.xy()), box.high.z - tip.z));
        }
    }
    return least;
}

double feed_length(const Plan& plan) { return totals(plan.toolpath).feed_length; }

TEST(Rough, EveryCutterKeepsTheAllowanceAndTheStepdown) {
    for (const char* tool : {"flat:6", "bull:6,1", "ball:6", "vee:6,120", "taper:6,2,30"}) {
        for (const std::vector<Box>& boxes : {boss(), pockets()}) {
            SCOPED_TRACE(std::string(tool) + " on " + std::to_string(boxes.size()) + " boxes");
            const Planned result = planned(model_of(boxes), {roughing(tool)});
            const Replay replay(result.plans);
            EXPECT_EQ(result.warnings, "");
            EXPECT_NEAR(least_gap(result.plans[0], boxes), kAllowance, kRoughTolerance);
            EXPECT_LE(replay.deepest, kStepdown);
            EXPECT_EQ(replay.rapid_depth, 0);
            // Only an end that leaves ridges may sink straight into them.
            EXPECT_LE(replay.deepest_plunge, 1.2 * result.plans[0].cusp);
            EXPECT_LE(replay.top_within({6, 6}, {15, 24}),
                      -7 + kAllowance + result.plans[0].cusp + kRoughTolerance);
        }
    }
}

TEST(Rough, LeavesJustTheAllowanceOnFlatsAndWalls) {
    const Replay replay(planned(model_of(boss()), {roughing()}).plans);
    const double beside = kAllowance + kRoughTolerance;
    EXPECT_NEAR(replay.top_within({0, 0}, {50, 30}), -2.5 + kAllowance, 0.002);
    EXPECT_NEAR(replay.top_within({0, 0}, {20 - beside, 30}), -7 + kAllowance, 0.002);
    EXPECT_NEAR(replay.top_within({0, 20 + beside}, {50, 30}), -7 + kAllowance, 0.002);
    EXPECT_LT(replay.idle, 0.2 * replay.cutting);
}

TEST(Rough, ClimbsUnlessAskedOtherwise) {
    // With the material on its right, the tool goes clockwise round a boss.
    const auto turning = [](Direction direction) {
        Operation operation = roughing();
        operation.direction = direction;
        const Vec2 middle = kBlock.centre().xy();
        double sum = 0;
        for (const auto& [from, to] : planned(model_of(boss()), {operation}).plans[0].toolpath.feeds())
            sum += cross(from.xy() - middle, to.xy() - middle);
        return sum;
    };
    EXPECT_LT(turning(Direction::climb), 0);
    EXPECT_GT(turning(Direction::conventional), 0);
}

TEST(Rough, FinishesOnePocketBeforeTheNext) {
    const Planned result = planned(model_of(pockets()), {roughing()});
    int crossings = 0;
    const std::vector<Move>& moves = result.plans[0].toolpath.moves;
    for (std::size_t i = 1; i < moves.size(); ++i)
        if ((moves[i - 1].to.x < 40) != (moves[i].to.x < 40)) ++crossings;
    EXPECT_EQ(crossings, 1);
    EXPECT_NEAR(Replay(result.plans).top_within({43, 8}, {46, 22}), -7 + kAllowance, 0.002);
}

TEST(Rough, ASecondToolTakesOnlyWhatIsLeft) {
    const Planned both = planned(model_of(pockets()), {roughing("flat:10"), roughing("flat:4")});
    const Planned alone = planned(model_of(pockets()), {roughing("flat:4")});
    const Replay replay(both.plans);
    EXPECT_EQ(both.warnings, "");
    EXPECT_LT(feed_length(both.plans[1]), 0.5 * feed_length(alone.plans[0]));
    EXPECT_LE(replay.deepest, kStepdown);
    EXPECT_EQ(replay.rapid_depth, 0);
    EXPECT_EQ(replay.deepest_plunge, 0);
    EXPECT_NEAR(replay.top_within({3, 3}, {37, 27}), -7 + kAllowance, 0.002);
    EXPECT_NEAR(replay.top_within({42, 3}, {47, 27}), -7 + kAllowance, 0.002);
    EXPECT_TRUE(contains(planned(model_of(pockets()), {roughing(), roughing()}).warnings, "finds no stock"));
}

TEST(Rough, KeepsInsideTheBoundary) {
    Operation operation = roughing();
    operation.boundary = Domain{{{{5, 5}, {45, 5}, {45, 6}, {15, 6}, {15, 25}, {5, 25}}}};
    const Planned result = planned(model_of(boss()), {operation});
    for (const auto& [from, to] : result.plans[0].toolpath.feeds())
        EXPECT_TRUE(stays_inside(*operation.boundary, from.xy(), to.xy(), kRoughTolerance));
    const Replay replay(result.plans);
    EXPECT_NEAR(replay.top_within({5, 5}, {15, 25}), -7 + kAllowance, 0.002);
    EXPECT_EQ(replay.deepest_plunge, 0);
}

TEST(Rough, StopsAtASheetsLowestPointAndSparesItsHoles) {
    // The plane z = -2 - x/10, with a hole of 20 by 18 mm.
    PoleSurface sheet{Knots::simple(1), Knots::simple(1), Grid<Vec3>(2, 2)};
    for (int i = 0; i < 2; ++i)
        for (int j = 0; j < 2; ++j) sheet.poles(i, j) = {50.0 * i, 30.0 * j, -2.0 - 5 * i};
    const auto frame = [](double a, double b) {
        return TrimLoop{
            PoleCurve::polyline(std::vector<Vec3>{{a, a, 0}, {b, a, 0}, {b, b, 0}, {a, b, 0}, {a, a, 0}})};
    };
    sheet.trims = {frame(0, 1), frame(0.2, 0.8)};
    const Box block{{-10, -10, -20}, {60, 40, 0}};
    const Replay replay(planned({.surfaces = {sheet}}, {roughing()}, block).plans, block);
    EXPECT_NEAR(replay.top_within({-10, -10}, {60, -1}), -7 + kAllowance, 0.002);
    for (const double x : {15, 25, 35}) {
        const double over_plane = replay.top_within({x, 15}, {x + 0.2, 15.2}) + 2 + x / 10;
        EXPECT_GE(over_plane, kAllowance - kRoughTolerance);
        EXPECT_LE(over_plane, kAllowance + kStepdown);
    }
}

TEST(Rough, StepsNoDeeperThanTheFlutes) {
    const Planned result = planned(model_of(boss()), {roughing("flat:6,flute=1.2")});
    EXPECT_TRUE(contains(result.warnings, "steps of 1.2 mm"));
    EXPECT_LE(Replay(result.plans).deepest, 1.2);
}

TEST(Rough, WarnsOfAPartThatIsNotInTheStock) {
    EXPECT_TRUE(contains(planned(model_of(boss()), {roughing()}, {{0, 0, -8}, {15, 30, 0}}).warnings,
                         "not lie wholly inside the stock"));
}

TEST(Rough, RefusesWithTheReason) {
    const auto refused = [](const std::vector<Box>& boxes, const Operation& operation) {
        return refusal<PromiseError>([&] { return planned(model_of(boxes), {operation}); });
    };
    EXPECT_TRUE(contains(refused(pockets(), roughing("flat:30")), "finds no stock"));
    EXPECT_TRUE(contains(refused(boss(), roughing("vee:6,0.1")), "times round the stock"));
    // Only the stock beyond the boundary stands in the holder's way.
    Operation operation = roughing("flat:6,stickout=5,holder=20");
    EXPECT_EQ(refused(boss(), operation), "");
    operation.boundary = Domain::of(Cell{{0, 0}, {8, 30}});
    EXPECT_TRUE(contains(refused(boss(), operation), "holder would hit the stock"));
}

TEST(RemainingStock, FinishingLiftsOnlyOverWhatIsLeft) {
    const Model model = model_of(
        {standing({0, 0}, {50, 30}, -7), standing({4, 10}, {8, 20}, -4), standing({42, 10}, {46, 20}, -4)});
    const Planned result = planned(model, {roughing(), finishing("ball:3")});
    const std::vector<Move>& moves = result.plans[1].toolpath.moves;
    int rapids = 0;
    for (std::size_t i = 1; i + 1 < moves.size(); ++i) {
        EXPECT_LT(moves[i].to.z, -2);
        if (moves[i].motion == Motion::rapid) ++rapids;
    }
    EXPECT_GT(rapids, 2);
    EXPECT_EQ(Replay(result.plans).rapid_depth, 0);
}

TEST(RemainingStock, WarnsWhereFinishingCutsTooDeep) {
    Operation raster = finishing("ball:4,flute=4");
    raster.strategy = Strategy::raster;
    EXPECT_TRUE(contains(planned(model_of(boss()), {raster}).warnings,
                         "more than its flutes are long (4 mm); clear it first"));

    Operation stepped = finishing("ball:4");
    stepped.stepdown = kStepdown;
    EXPECT_FALSE(contains(planned(model_of(boss()), {roughing(), stepped}).warnings, "of stock"));
    stepped.strategy = Strategy::raster;
    EXPECT_TRUE(contains(planned(model_of(pockets()), {roughing("flat:10"), stepped}).warnings,
                         "more than the step-down (2 mm); rough again"));
}

}  // namespace
}  // namespace polecut::test
