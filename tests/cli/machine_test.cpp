#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "core/lengths.h"
#include "core/spelling.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

double rolling(double x, double y) { return 3 * std::sin(x / 3) * std::cos(y / 5) - 4; }

class Machines : public testing::Test {
protected:
    Machines() {
        std::string grid;
        for (int y = 0; y <= 12; ++y)
            for (int x = 0; x <= 20; ++x) grid += fmt::format("{} {} {:.6f}\n", x, y, rolling(x, y));
        folder.write("rolling.xyz", grid);
        std::string oval;
        for (int i = 0; i <= 36; ++i)
            oval += fmt::format("{:.6f} {:.6f}\n", 20 * std::cos(i * std::numbers::pi / 18),
                                12 * std::sin(i * std::numbers::pi / 18));
        folder.write("oval.xyz", oval);
        folder.write("tools", "T1 P1 Z0 D0\nT2 P2 Z0 D0\n");
        folder.write("strict.ini",
                     "[RS274NGC]\nCENTER_ARC_RADIUS_TOLERANCE_MM = 0.005\nCENTER_ARC_RADIUS_TOLERANCE_INCH = "
                     "0.000196\n");
    }

    /// Runs polecut with these arguments, and LinuxCNC's interpreter, with grbl's arc tolerance, on its
    /// output.
    [[nodiscard]] std::string interpreted(const std::string& arguments) const {
        const Outcome outcome = folder.run(fmt::format(
            "polecut {} >out.ngc && : >vars && HOME=. rs274 -g -i strict.ini -t tools -v vars out.ngc calls",
            arguments));
        EXPECT_EQ(outcome.status, 0) << arguments << "\n" << outcome.err;
        return outcome.status == 0 ? folder.read("calls") : "";
    }

    [[nodiscard]] bool has_rs274() const { return folder.run("command -v rs274").status == 0; }

    Scratch folder;
};

TEST_F(Machines, LinuxcncAcceptsEveryStrategy) {
    if (!has_rs274()) FAIL() << "rs274, of linuxcnc-uspace, is not installed";
    for (const char* machine : {"linuxcnc", "grbl", "grbl --output-units in"}) {
        for (const char* job : {"rolling.xyz --strategy flow", "rolling.xyz --strategy raster",
                                "rolling.xyz --strategy waterline", "rolling.xyz --strategy scallop",
                                "rolling.xyz --strategy pencil", "rolling.xyz --rough flat:4",
                                "oval.xyz --side on --depth 2", "oval.xyz --side outside --depth 2"})
            EXPECT_TRUE(
                contains(interpreted(fmt::format("mill {} -t ball:8 --scallop 0.3 -m {}", job, machine)),
                         "PROGRAM_END"));
        EXPECT_TRUE(contains(
            interpreted(fmt::format("probe --area 0,0,9,6 --pitch 3 --top 2 --bottom -9 -m {}", machine)),
            "STRAIGHT_PROBE"));
    }
}

TEST_F(Machines, ArcsAreOnUnlessRefusedAndSplinesOnlyByProfile) {
    const std::string job = "polecut mill oval.xyz --side on --depth 1 -t flat:3 ";
    folder.write(
        "g5.json",
        R"({"format": "polecut-profile", "version": 1, "extends": "linuxcnc", "dialect": {"splines": "g5"}})");
    EXPECT_EQ(folder.run(job + "| grep -q '^G[23] '").status, 0);
    EXPECT_EQ(folder.run(job + "-m g5.json | grep -q '^G5 '").status, 0);
    EXPECT_EQ(folder.run(job + "-m g5.json --no-arcs -o out.ngc && ! grep '^G[235] ' out.ngc").status, 0);
    if (!has_rs274()) return;
    EXPECT_TRUE(
        contains(interpreted("mill oval.xyz --side on --depth 1 -t flat:3 -m g5.json"), "NURBS_FEED"));
}

TEST_F(Machines, DecimalsThatCannotHoldTheToleranceAreRefused) {
    const Outcome outcome = folder.run("polecut mill rolling.xyz -t ball:6 -m fanuc --tolerance 0.001");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(contains(outcome.err, "more decimals"));
}

TEST_F(Machines, MillReadsTheLogOfAProbingProgram) {
    const Outcome outcome =
        folder.run("polecut probe --area 0,0,20,12 --pitch 1 --top 2 --bottom -9 -m grbl");
    std::string linuxcnc;
    std::string grbl;
    Vec2 at;
    for (const std::string_view line : split(outcome.out, '\n')) {
        if (line.starts_with("G38.2 Z-9")) {
            linuxcnc += fmt::format("{0:f} {1:f} {2:f} {3:f} {3:f} {3:f} {3:f} {3:f} {3:f}\n", at.x, at.y,
                                    rolling(at.x, at.y), 0.0);
            grbl += fmt::format("[PRB:{:.3f},{:.3f},{:.3f}:1]\nok\n", at.x, at.y, rolling(at.x, at.y));
        }
        if (!line.starts_with("G0 ")) continue;
        for (const std::string_view word : split(line, ' '))
            if (word[0] == 'X' || word[0] == 'Y')
                (word[0] == 'X' ? at.x : at.y) = parse_number(word.substr(1)).value();
    }
    for (const std::string& log : {linuxcnc, grbl}) {
        folder.write("log.txt", log);
        const Outcome milled = folder.run("polecut mill log.txt -t ball:3 --scallop 0.2");
        EXPECT_EQ(milled.status, 0);
        EXPECT_TRUE(contains(milled.err, "273 points"));
        EXPECT_TRUE(contains(milled.out, "PART X 0 TO 20, Y 0 TO 12"));
    }
}

TEST_F(Machines, ProbeRefusesWhatCannotBeProbed) {
    for (const auto& [arguments, remedy] : {std::pair{"--bottom 3", "below --top"},
                                            {"--pitch 0.01", "points"},
                                            {"--area 0,0,9", "X0,Y0,X1,Y1"},
                                            {"--log 'a) G0 Z-50 ('", "letters"},
                                            {"-m fanuc", "grbl"}}) {
        const Outcome outcome = folder.run(
            std::string("polecut probe --area 0,0,90,60 --pitch 3 --top 2 --bottom -9 ") + arguments);
        EXPECT_EQ(outcome.status, 2);
        EXPECT_TRUE(contains(outcome.err, remedy));
    }
}

}  // namespace
}  // namespace polecut::test
