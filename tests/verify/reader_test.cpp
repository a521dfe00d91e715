#include "verify/reader.h"

#include <filesystem>
#include <numbers>
#include <sstream>

#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::gcode {
namespace {

using test::contains;
using test::near;

constexpr double kPi = std::numbers::pi;
constexpr double kExact = 1e-9;

Program read(const std::string& text, const Conventions& conventions = {}) {
    Warnings warnings;
    return read_program({{"a.nc", text}}, conventions, warnings);
}

Vec3 middle_of_last(const Program& program) { return program.point(program.moves.back(), 0.5); }

TEST(Reader, KeepsModesUnitsAndLines) {
    const Program program =
        read("%\r\nO12 (name)\r\nn10 g20 g0 x1 y 1. 0 z+.5 ; up\r\nG91G1Z-1F10\r\n\r\n/X1\r\nM30\r\n%");
    ASSERT_EQ(program.moves.size(), 3U);
    EXPECT_FALSE(is_known(program.moves[0].from));
    EXPECT_TRUE(program.moves[0].rapid);
    EXPECT_TRUE(near(program.moves[2].to, {50.8, 25.4, -12.7}, kExact));
    EXPECT_DOUBLE_EQ(program.moves[2].feed, 254);
    EXPECT_EQ(program.source_of(2), "a.nc:6");
}

TEST(Reader, FollowsArcsInEveryPlane) {
    const std::string start = "G0 X0 Y0 Z0 F100\n";
    EXPECT_TRUE(near(middle_of_last(read(start + "G2 X2 I1")), {1, 1, 0}, kExact));
    EXPECT_TRUE(near(middle_of_last(read(start + "G18 G2 X2 I1")), {1, 0, -1}, kExact));
    EXPECT_TRUE(near(middle_of_last(read(start + "G19 G3 Y2 X4 J1")), {2, 1, -1}, kExact));
    EXPECT_TRUE(near(middle_of_last(read("G0 X5 Y0 Z0\nG90.1 G3 I6 J0 Z-2")), {7, 0, -1}, kExact));
    EXPECT_NEAR(read(start + "G3 X1 Y1 R1").arcs[0].sweep, kPi / 2, kExact);
    EXPECT_NEAR(read(start + "G2 X1 Y1 R-1").arcs[0].sweep, -1.5 * kPi, kExact);

    const Program helix = read(start + "G2 X0 Z-3 I2 P3");
    EXPECT_NEAR(helix.length(helix.moves[1]), std::hypot(12 * kPi, 3), kExact);
    std::vector<Vec3> corners;
    helix.trace(helix.moves[1], 0.001, corners);
    for (std::size_t i = 1; i < corners.size(); ++i)
        EXPECT_NEAR(distance(lerp(corners[i - 1], corners[i], 0.5).xy(), {2, 0}), 2, 0.001);
}

TEST(Reader, ForgetsWhereTheMachineGoesHome) {
    const std::string text = "G0 X1 Y2 Z3\nG28 G91 Z0\nG90 G53 X-10\n";
    const Program program = read(text);
    EXPECT_TRUE(std::isnan(program.moves[2].to.z));
    EXPECT_EQ(program.moves[2].to.xy(), (Vec2{1, 2}));
    EXPECT_TRUE(std::isnan(program.moves[3].to.x));
    EXPECT_EQ(read(text, {.work_offset = Vec3{-100, 0, 0}}).moves[3].to.x, 90);
}

TEST(Reader, TellsToolsSpeedsAndDwells) {
    const Program program = read(
        "(Rough)\nT1 M6\nT2\nS900 M3\nG4 P1.5\nG0 X0 Y0 Z1\nG95 G1 Z0 F0.1\nG0 Z1\n(Finish)\nM6\nG93 G1 X10 "
        "F2\nM2");
    ASSERT_EQ(program.sections.size(), 2U);
    EXPECT_EQ(program.sections[0].tool, 1);
    EXPECT_EQ(program.sections[0].rpm, 900);
    EXPECT_EQ(program.sections[0].dwell, 1.5);
    EXPECT_EQ(program.sections[1].tool, 2);
    EXPECT_EQ(program.sections[1].title, "Finish");
    EXPECT_DOUBLE_EQ(program.moves[1].feed, 90);
    EXPECT_TRUE(program.moves[1].spindle_on);
    EXPECT_DOUBLE_EQ(program.moves[3].feed, 20);
    EXPECT_FALSE(program.moves[3].spindle_on);

    const auto dwell = [](const std::string& block, Language language) {
        return read("G0 X0.\n" + block, {language}).sections[0].dwell;
    };
    EXPECT_EQ(dwell("G4 P500", Language::marlin), 0.5);
    EXPECT_EQ(dwell("G4 P500", Language::fanuc), 0.5);
    EXPECT_EQ(dwell("G4 X2.", Language::fanuc), 2);
    EXPECT_EQ(dwell("G4 F2", Language::sinumerik), 2);
}

TEST(Reader, FindsTheSameCubicInEveryDialect) {
    const std::string start = "G0 X0. Y0. Z0. F100.\n";
    const std::vector<Program> programs{
        read(start + "G5 X4 Y0 I1 J2 P-1 Q2"),
        read(start + "G06.2 P4 K0. X0. Y0. Z0.\nK0. X1. Y2.\nK0. X3.\nK0. X4. Y0.\nK1.\nK1.\nK1.\nK1.\n",
             {Language::fanuc}),
        read("G710\n" + start + "BSPLINE SD=3 X1 Y2 PL=0\nX=IC(2) PL=5\nX4 Y0 PL=0\nM30"),
        read("0 BEGIN PGM A MM\n1 L X+0 Y+0 Z+0 FMAX\n2 SPL X4 Y0 K3X+2 K2X-3 K1X-3 ~\nK3Y0 K2Y-6 K1Y+6 "
             "F100")};
    const PoleCurve cubic{Knots::simple(3), {{0, 0, 0}, {1, 2, 0}, {3, 2, 0}, {4, 0, 0}}};
    for (const Program& program : programs)
        for (const double t : {0.0, 0.3, 0.8, 1.0})
            EXPECT_TRUE(near(program.point(program.moves.back(), t), cubic.point(t), kExact));
    EXPECT_TRUE(near(middle_of_last(read(start + "G5.1 X2 I1 J2")), {1, 1, 0}, kExact));
    EXPECT_TRUE(near(middle_of_last(read(start + "G5 X4 I1 J2 P-1 Q2\nX8 P-1 Q-2")), {6, -1.5, 0}, kExact));
}

TEST(Reader, FollowsARationalSplineOfSeveralSpans) {
    const Program program = read(
        "G0 X1 Y0 Z0\nG6.2 P3 K0 X1 Y0\nK0 Y1 R0.70710678\nK0 X0\nK1 X-1 R0.70710678\nK1 Y0\nK2\nK2\nK2\nG1 "
        "Z1");
    ASSERT_EQ(program.moves.size(), 4U);
    for (const int span : {1, 2}) EXPECT_NEAR(norm(program.point(program.moves[span], 0.3)), 1, 1e-8);
    EXPECT_EQ(program.moves[3].to, (Vec3{-1, 0, 1}));
}

TEST(Reader, ReadsKlartext) {
    const Program program = read(
        "0 BEGIN PGM A INCH\n1 BLK FORM 0.1 Z X+0 Y+0 Z-1\n2 * - Finish\n3 TOOL CALL 4 Z S8000\n4 L M140 MB "
        "MAX\n"
        "5 L X+1 Y+0 Z+0,5 R0 FMAX M3\n6 CC X+0 Y+0\n7 C X-1 Y+0 DR- F100\n8 CP IPA+450 IZ-0.5 DR+\n"
        "9 CYCL DEF 9.1 DWELL 2\n10 CR X+1 Y+0 R+1 DR+\n11 M30\n12 END PGM A INCH\n");
    ASSERT_EQ(program.moves.size(), 5U);
    EXPECT_TRUE(near(program.point(program.moves[2], 0.5), {0, -25.4, 12.7}, kExact));
    EXPECT_DOUBLE_EQ(program.moves[2].feed, 254);
    EXPECT_TRUE(near(program.moves[3].to, {0, -25.4, 0}, kExact));
    EXPECT_NEAR(program.arcs[1].sweep, 2.5 * kPi, kExact);
    EXPECT_NEAR(program.arcs[2].sweep, kPi / 2, kExact);
    EXPECT_EQ(program.sections[0].tool, 4);
    EXPECT_EQ(program.sections[0].title, "Finish");
    EXPECT_EQ(program.sections[0].dwell, 2);
}

TEST(Reader, RefusesWhatItCannotInterpretWithTheLine) {
    const auto refusal = [](const std::string& block, Language language = Language::iso) {
        return test::refusal([&] { return read("G1 X0. Y0. Z0. F1.\n" + block, {language}); });
    };
    for (const auto& [block, cause] :
         std::initializer_list<std::pair<const char*, const char*>>{{"G41 D1 X1", "cutter compensation"},
                                                                    {"G81 Z-1 R1", "canned cycle"},
                                                                    {"#1=2", "macro"},
                                                                    {"X[1+2]", "macro"},
                                                                    {"o100 call", "macro"},
                                                                    {"M98 P1", "subprogram"},
                                                                    {"M123", "M123"},
                                                                    {"G92 X0", "origin"},
                                                                    {"G55", "second work offset"},
                                                                    {"A90", "A axis"},
                                                                    {"X1 X2", "twice"},
                                                                    {"X1e3", "E word"},
                                                                    {"X1,5", "no G-code"},
                                                                    {"X1.2.3", "no G-code"},
                                                                    {"(open", "not closed"},
                                                                    {"G0 G1 X1", "two motion codes"},
                                                                    {"G2 X3 I1", "from its centre"},
                                                                    {"G2 X3 R1", "too small"},
                                                                    {"G2 X2 I1 K1", "plane"},
                                                                    {"G5 X1 P1 Q1", "needs I and J"},
                                                                    {"X99999999", "kilometre"},
                                                                    {"F999999999999", "absurdly large"},
                                                                    {"G6.2 K0 X0 R.00000000001", "weight"},
                                                                    {"G6.2 K0 X0\nG28", "not whole"},
                                                                    {"G53 G6.2 K0 X0", "machine coordinates"},
                                                                    {"G6.2 K0 X0", "not whole"}}) {
        EXPECT_TRUE(contains(refusal(block), "a.nc:2: ")) << block;
        EXPECT_TRUE(contains(refusal(block), cause));
    }
    EXPECT_TRUE(contains(refusal("X10", Language::fanuc), "write X10."));
    EXPECT_TRUE(contains(refusal("M30", Language::marlin), "deletes a file"));
    EXPECT_TRUE(contains(refusal("CYCLE81(1,2)", Language::sinumerik), "CYCLE81"));
    EXPECT_TRUE(contains(refusal("BSPLINE X1\nX2\nX3\nX4", Language::sinumerik), "PL"));
    EXPECT_TRUE(contains(test::refusal([] { return read("BEGIN PGM A MM\nL X+1 RL F1"); }),
                         ":2: cannot interpret cutter"));
    EXPECT_TRUE(contains(test::refusal([] { return read(""); }), "no move"));
}

TEST(Reader, WarnsOfWhatItAssumesAndOfAFileCutShort) {
    Warnings warnings;
    read_program({{"a.nc", "G91 G1 X1 F1\n"}, {"b.nc", "G0 X1\nM2\nG0 Z-9\n"}}, {}, warnings);
    ASSERT_EQ(warnings.size(), 3U);
    EXPECT_TRUE(contains(warnings[0], "a.nc:1: this move depends on where X stands"));
    EXPECT_TRUE(contains(warnings[1], "without M2"));
    EXPECT_TRUE(contains(warnings[2], "b.nc:3: the program has ended"));
}

/// The moves of LinuxCNC's own interpreter, as the numbers of its calls.
struct Call {
    std::string name;
    std::vector<double> numbers;
    double unit = 1;
};

std::vector<Call> calls_of(const std::string& output) {
    std::vector<Call> calls;
    std::istringstream lines(output);
    double unit = 1;
    for (std::string line; std::getline(lines, line);) {
        if (line.find("USE_LENGTH_UNITS") != std::string::npos) unit = line.ends_with("INCHES)") ? 25.4 : 1;
        for (const std::string name : {"STRAIGHT_TRAVERSE(", "STRAIGHT_FEED(", "ARC_FEED("}) {
            if (line.find(name) == std::string::npos) continue;
            calls.push_back({name, {}, unit});
            std::istringstream numbers(line.substr(line.find('(') + 1));
            for (double number = 0; numbers >> number; numbers.ignore())
                calls.back().numbers.push_back(number);
        }
    }
    return calls;
}

void expect_same_move(const Program& program, const Move& move, const Call& call) {
    const std::vector<double>& n = call.numbers;
    const double printed = 1e-4 * call.unit;
    EXPECT_EQ(move.rapid, call.name == "STRAIGHT_TRAVERSE(");
    ASSERT_EQ(move.shape == Shape::arc, call.name == "ARC_FEED(");
    if (move.shape == Shape::line) {
        EXPECT_TRUE(near(move.to, call.unit * Vec3{n[0], n[1], n[2]}, printed));
        return;
    }
    const Arc& arc = program.arcs[move.curve];
    EXPECT_TRUE(near(into_plane(move.to, arc.plane), call.unit * Vec3{n[0], n[1], n[5]}, printed));
    EXPECT_LE(distance(arc.centre, call.unit * Vec2{n[2], n[3]}), printed);
    EXPECT_EQ(std::copysign(std::ceil(std::abs(arc.sweep) / (2 * kPi) - kExact), arc.sweep), n[4]);
}

TEST(Reader, AgreesWithLinuxCncOnItsExamples) {
    const std::string folder = "/usr/share/linuxcnc/ncfiles/";
    if (!std::filesystem::exists(folder)) FAIL() << "linuxcnc-uspace is not installed";
    for (const char* name : {"3dtest", "arcspiral", "cds", "lathe_pawn", "plasmatest", "skeleton", "tort"}) {
        const test::Scratch scratch;
        const std::string path = folder + name + ".ngc";
        scratch.write("tools", "T1 P1 Z0\n");
        scratch.write("variables", "");
        const test::Outcome outcome =
            scratch.run("HOME=. rs274 -g -t tools -v variables " + path + " </dev/null");
        ASSERT_EQ(outcome.status, 0) << outcome.err;
        std::vector<Call> calls = calls_of(outcome.out);
        const Program program = read(read_file(path).bytes, {.work_offset = Vec3{}, .start = {}});
        // A motion code without coordinates is a move of no length there, and none here.
        if (name == std::string("plasmatest")) calls.erase(calls.begin());
        ASSERT_EQ(program.moves.size(), calls.size()) << name;
        for (std::size_t i = 0; i < calls.size(); ++i) {
            SCOPED_TRACE(name + (":" + std::to_string(program.moves[i].line)));
            expect_same_move(program, program.moves[i], calls[i]);
        }
    }
}

}  // namespace
}  // namespace polecut::gcode
