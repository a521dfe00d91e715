#include <numbers>

#include "core/parallel.h"
#include "support/checks.h"
#include "verify/reader.h"
#include "verify/verify.h"

namespace polecut::verify {
namespace {

using test::contains;

/// The error of a measured depth at the default tolerance (mm).
constexpr double kPrecision = 0.0004;

/// A rectangle from the origin that rises by `slope` along x.
Model plate(double side, double slope = 0) {
    const Vec3 far{side, side, slope * side};
    return {.triangles = {{{{}, {side, 0, far.z}, far}}, {{{}, far, {0, side, 0}}}}};
}

void add_pin(Model& model, Vec2 at, double width, double height) {
    const auto corner = [&](int i) {
        return Vec3{at.x + (i / 2 % 2) * width, at.y + ((i + 1) / 2 % 2) * width, height};
    };
    model.triangles.insert(model.triangles.end(),
                           {{corner(0), corner(1), corner(2)}, {corner(0), corner(2), corner(3)}});
    for (int i = 0; i < 4; ++i)
        model.triangles.insert(model.triangles.end(),
                               {{corner(i), corner(i + 1), corner(i) - height * kUp},
                                {corner(i + 1), corner(i + 1) - height * kUp, corner(i) - height * kUp}});
}

/// A program whose own blocks begin on line 3, simulated.
struct Trial {
    Trial(const std::string& blocks, const std::string& tool, Setup given) : setup(std::move(given)) {
        if (!tool.empty()) setup.tools.emplace(1, parse_tool(tool));
        program = gcode::read_program({{"a.nc", "S9000 M3 F600\nG0 Z50\n" + blocks + "\nM2"}}, {}, warnings);
        found = simulate(program, setup, warnings);
    }

    [[nodiscard]] unsigned line(const Extreme& extreme) const { return program.moves[extreme.move].line; }
    /// Such as "gouge 4, rapid 7".
    [[nodiscard]] std::string faults() const {
        std::string text;
        for (const Fault& fault : found.faults)
            text.append(text.empty() ? "" : ", ")
                .append(fault_kind_names()[static_cast<int>(fault.kind)])
                .append(" ")
                .append(std::to_string(line(fault.worst)));
        return text;
    }

    verify::Setup setup;
    Warnings warnings;
    gcode::Program program;
    Findings found;
};

TEST(Gouge, IsTheDepthOfTheLowestPointWhateverTheTool) {
    const Model part = plate(20);
    for (const char* tool : {"ball:6", "flat:6", "bull:6,1", "vee:6,60", "taper:6,0.5,20"}) {
        const Trial trial("X2 Y10\nG1 Z0\nX10 Z-0.05\nX18 Z0", tool, {&part});
        EXPECT_NEAR(trial.found.gouge->amount, 0.05, kPrecision) << tool;
        EXPECT_EQ(trial.faults(), "gouge 5") << tool;
    }
}

TEST(Gouge, CountsASharpCornerInASlope) {
    const Model part = plate(20, 1);
    const Trial trial("X7 Y10\nG1 Z9.9", "flat:6", {&part});
    EXPECT_NEAR(trial.found.gouge->amount, 0.1 / std::numbers::sqrt2, kPrecision);
}

TEST(Gouge, PassesAtTheToleranceAndCountsFromWhatIsToBeLeft) {
    const Model part = plate(20);
    EXPECT_EQ(Trial("X5 Y5\nG1 Z-0.01\nG2 I3", "ball:6", {&part}).faults(), "");
    EXPECT_EQ(Trial("X5 Y5\nG1 Z-0.011", "ball:6", {&part}).faults(), "gouge 4");
    EXPECT_NEAR(Trial("X5 Y5\nG1 Z0.2", "flat:6", {.part = &part, .leave = 0.3}).found.gouge->amount, 0.1,
                kPrecision);
}

TEST(Gouge, IsFoundOnAPinThatNoSampleWouldHit) {
    Model part = plate(500);
    add_pin(part, {123.4, 234.5}, 0.2, 8);
    const Trial trial("X0 Y231.53\nG1 Z0\nX500", "ball:6", {&part});
    EXPECT_NEAR(trial.found.gouge->amount, 0.03, kPrecision);
    EXPECT_EQ(trial.faults(), "gouge 5");
    EXPECT_NEAR(trial.found.gouge->at.y, 234.5, 0.01);
}

TEST(Gouge, IsFoundOnAMoveBuriedBeyondTheRadiusAndInTheMiddleOfAnArc) {
    const Model part = plate(20);
    const Trial buried("X-10 Y10\nG1 Z-30\nX30", "ball:6", {&part});
    ASSERT_EQ(buried.faults(), "gouge 5");
    EXPECT_EQ(buried.found.gouge->amount, 3);
    EXPECT_TRUE(contains(buried.found.faults[0].text, "30.000 mm too low"));
    EXPECT_EQ(Trial("X5 Y10\nG1 Z4\nG18 G3 X15 I5", "ball:6", {&part}).faults(), "");
    EXPECT_NEAR(Trial("X5 Y10\nG1 Z4\nG18 G2 X15 I5", "ball:6", {&part}).found.gouge->amount, 1, kPrecision);
}

/// Passes 1 mm apart over a plate of 10 mm, without the one at `missing`.
std::string passes(int missing) {
    std::string blocks;
    for (int y = 0; y <= 10; ++y)
        if (y != missing) blocks.append("G0 X0 Y").append(std::to_string(y)).append("\nG1 Z0\nX10\nG0 Z5\n");
    return blocks;
}

TEST(Leftover, IsTheCuspAndFailsOnlyPastAGivenLimit) {
    const Model part = plate(10);
    const Trial whole(passes(-1), "ball:6", {&part});
    EXPECT_NEAR(whole.found.leftover->amount, std::hypot(3, 0.5) - 3, 1e-4);
    EXPECT_FALSE(whole.found.unreached);
    EXPECT_EQ(whole.faults(), "");

    const Trial spoiled(passes(4), "ball:6", {.part = &part, .max_leftover = 0.1});
    EXPECT_NEAR(spoiled.found.leftover->amount, std::hypot(3, 1) - 3, 1e-4);
    EXPECT_NEAR(spoiled.found.leftover->at.y, 4, 0.001);
    ASSERT_EQ(spoiled.found.faults.size(), 1U);
    EXPECT_NEAR(std::abs(spoiled.program.moves[spoiled.found.leftover->move].to.y - 4), 1, 1e-9);
}

TEST(Leftover, ShowsApartWhatTheToolCannotReachAndIgnoresHiddenFaces) {
    Model part = plate(10);
    add_pin(part, {-10, 0}, 10, 8);
    part.triangles.push_back({{{0, 0, -5}, {10, 0, -5}, {10, 10, -5}}});
    const Trial trial("X-5 Y5\nG1 Z8\nX6\nZ0", "flat:12", {&part});
    EXPECT_NEAR(trial.found.leftover->amount, std::hypot(6, 5) - 6, 0.01);

    const std::string along_wall = "G1 X3 Y0\nZ0\nY10\nZ50\n";
    const Trial fillet(along_wall + "X-5 Y5\nZ8", "ball:6",
                       {.part = &part, .stock = Box{{0, 0, -5}, {3, 10, 8}}});
    EXPECT_NEAR(fillet.found.unreached->amount, 3 * (std::numbers::sqrt2 - 1), 0.01);
    EXPECT_LT(fillet.found.leftover->amount, 0.001);
}

TEST(Findings, DoNotDependOnTheThreads) {
    const Model part = plate(10, 0.1);
    use_threads(1);
    const Trial alone(passes(3), "bull:4,1", {&part});
    use_threads(0);
    const Trial shared(passes(3), "bull:4,1", {&part});
    EXPECT_EQ(alone.faults(), shared.faults());
    EXPECT_EQ(alone.found.gouge->amount, shared.found.gouge->amount);
}

Setup block() { return {.stock = Box{{0, 0, -30}, {40, 40, 0}}}; }

TEST(Stock, LetsRapidsPassOnlyWhereItHasBeenCut) {
    const std::string slot = "X-5 Y20\nG1 Z-4\nX30\n";
    const Trial clear(slot + "G0 X10\nZ5", "flat:6", block());
    EXPECT_EQ(clear.faults(), "");
    EXPECT_NEAR(clear.found.deepest_cut->amount, 4, 1e-9);

    const Trial crash(slot + "G0 Z-1.5\nY35", "flat:6", block());
    EXPECT_EQ(crash.faults(), "rapid 7");
    EXPECT_NEAR(crash.found.rapid_into_stock->amount, 1.5, 1e-9);
}

TEST(Stock, IsMetByARapidThatDogLegs) {
    const std::string descent = "X20 Y20\nZ10\nX100 Z-5";
    verify::Setup setup = block();
    setup.profile.machine.rapid = {5000, 5000, 5000};
    setup.profile.dialect.rapids = Rapids::straight;
    EXPECT_EQ(Trial(descent, "flat:6", setup).faults(), "");
    setup.profile.dialect.rapids = Rapids::dogleg;
    EXPECT_EQ(Trial(descent, "flat:6", setup).faults(), "rapid 5");
}

TEST(Stock, IsMetByTheShankTheHolderAndAToolAtRest) {
    EXPECT_EQ(Trial("X20 Y20\nG1 Z-15", "flat:6,flute=10", block()).faults(), "");
    EXPECT_EQ(Trial("X20 Y20\nG1 Z-15\nX25", "flat:6,flute=10", block()).faults(), "shank 5");
    EXPECT_EQ(Trial("X20 Y20\nG1 Z-21", "flat:6,stickout=20,holder=20", block()).faults(), "holder 4");
    EXPECT_EQ(Trial("X20 Y20\nM5\nG1 Z1\nZ-1", "flat:6", block()).faults(), "spindle 6");

    Model part = plate(40);
    add_pin(part, {28, 20}, 1, 22);
    const Trial trial("X20 Y20\nG1 Z0", "flat:6,stickout=20,holder=20", {&part});
    ASSERT_EQ(trial.faults(), "holder 4");
    EXPECT_NEAR(trial.found.faults[0].worst.amount, 2, 1e-6);
}

TEST(Stock, HoldsTheHeightsThatAMoveSweeps) {
    test::Random random(7);
    for (const Cutter& cutter :
         {Cutter::rounded(3, 3), Cutter::rounded(3, 0), Cutter::rounded(3, 1), Cutter::pointed(3, 0.5, 0.6)})
        for (int trial = 0; trial < 20; ++trial) {
            Stock stock({{-10, -10, -20}, {10, 10, 20}}, 0.7);
            const Segment move{random.point(9), random.point(9)};
            stock.cut(cutter, move);
            EXPECT_EQ(stock.depth_of_cut(cutter, move).depth, 0);
            for (std::size_t node = 0; node < stock.heights().cells().size(); ++node) {
                const Vec3 top =
                    stock.node(node / stock.heights().columns(), node % stock.heights().columns());
                const double gap = Sweep(move.from, move.to).distance(cutter, top);
                EXPECT_NEAR(top.z < 20 ? gap : std::min(gap, 0.0), 0, 1e-5);
            }
        }
}

TEST(Machine, ChecksTravelFeedAndTimeWithoutAPart) {
    verify::Setup setup;
    setup.profile.machine.travel = {{-100, -100, -100}, {0, 0, 0}};
    setup.profile.machine.acceleration = {100, 100, 100};
    const Trial fits("X0 Y0\nG4 P2\nG1 X100", "", setup);
    EXPECT_EQ(fits.faults(), "");
    EXPECT_FALSE(fits.found.gouge);
    EXPECT_NEAR(fits.found.seconds(), 2 + 100.0 / 10 + 10.0 / 100, 0.01);

    EXPECT_EQ(Trial("X0 Y0\nG1 X10\nG2 I-51", "", setup).faults(), "travel 5");
    EXPECT_EQ(Trial("X0 Y0\nG1 X10 F0", "", setup).faults(), "feed 4");
    setup.profile.machine.work_origin = {-50, -50, -60};
    const Trial beyond("X0 Y0\nG1 Y53\nY0", "", setup);
    ASSERT_EQ(beyond.faults(), "travel 4");
    EXPECT_NEAR(beyond.found.faults[0].worst.amount, 3, 1e-9);
}

TEST(Tools, AreChosenByTheirNumbers) {
    verify::Setup setup = block();
    setup.tools.emplace(2, parse_tool("flat:10"));
    const auto changing_to = [&](const std::string& tool) {
        return Trial("T1 M6 M3\nX20 Y20\nG1 Z-1\nG0 Z5\n" + tool + " M6 M3\nZ-1", "flat:6", setup).faults();
    };
    EXPECT_EQ(changing_to("T1"), "");
    EXPECT_EQ(changing_to("T2"), "rapid 8");
    EXPECT_TRUE(contains(test::refusal([&] { return Trial("T3 M6\nG1 X0 Y0", "flat:6", setup).faults(); }),
                         "a.nc:4: the program cuts with T3"));
}

}  // namespace
}  // namespace polecut::verify
