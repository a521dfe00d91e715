#include <nlohmann/json.hpp>

#include "support/checks.h"
#include "support/scratch.h"

namespace polecut {
namespace {

using test::contains;

class VerifyCommand : public testing::Test {
protected:
    VerifyCommand() {
        std::string points;
        for (int y = 0; y <= 10; ++y)
            for (int x = 0; x <= 10; ++x)
                points += std::to_string(x) + " " + std::to_string(y) + " " +
                          std::to_string(-0.02 * (square(x - 5) + square(y - 5))) + "\n";
        scratch.write("cap.xyz", points);
    }

    [[nodiscard]] nlohmann::json report() const { return nlohmann::json::parse(scratch.read("r.json")); }

    test::Scratch scratch;
};

TEST_F(VerifyCommand, PassesOurProgramAndNamesASpoiledLine) {
    const test::Outcome milled = scratch.run("polecut mill cap.xyz -t ball:6 --no-arcs --verify -o a.nc");
    ASSERT_EQ(milled.status, 0) << milled.err;
    EXPECT_TRUE(contains(milled.err, "verified"));

    const test::Outcome spoiled = scratch.run(
        "sed '40i G1 Z5\\nG0 X5 Y5\\nG1 Z-0.05\\nZ5\\nM2' a.nc | polecut verify - --part cap.xyz -t ball:6 "
        "--report r.json");
    EXPECT_EQ(spoiled.status, 1);
    EXPECT_EQ(spoiled.out, "");
    EXPECT_TRUE(contains(spoiled.err, "standard input:42: the tool cuts 0.050"));
    EXPECT_NEAR(report()["gouge"], 0.05, 0.0005);
    EXPECT_EQ(report()["gouge_line"], 42);
    EXPECT_EQ(report()["rapid_into_stock"], 0);
    EXPECT_GT(report()["leftover"], 0.1);
    EXPECT_EQ(report()["passed"], false);
}

TEST_F(VerifyCommand, TellsOfAForgottenPlacement) {
    const std::string verify = "polecut verify a.nc --part cap.xyz -t ball:6";
    for (const std::string origin : {" --origin 0,0,2", " --origin 0,0,-2"}) {
        ASSERT_EQ(scratch.run("polecut mill cap.xyz -t ball:6 --scallop 0.2 -o a.nc" + origin).status, 0);
        EXPECT_TRUE(contains(scratch.run(verify).err, "--origin, give the same"));
        EXPECT_TRUE(scratch.run(verify + origin).err.ends_with("result    no fault\n"));
    }
}

TEST_F(VerifyCommand, WarnsOfAMoveBelowTheStock) {
    scratch.write("a.nc", "S9000 M3 F100\nG0 Z5\nX5 Y5\nG1 Z-3\nZ-3.5\nZ5\nM2\n");
    const std::string verify = "polecut verify a.nc -t flat:3 --stock 0,0,0,10,10,";
    EXPECT_TRUE(contains(scratch.run(verify + "-3").err, "a.nc:5: the tool goes below the stock"));
    EXPECT_FALSE(contains(scratch.run(verify + "-3.5").err, "below"));
}

TEST_F(VerifyCommand, TakesAJobAndAFileForEachTool) {
    const test::Outcome outcome = scratch.run(
        "polecut mill cap.xyz -m grbl --rough flat:6 -t ball:3 --stock 0,0,-2,10,10,2 --print-job > job.json "
        "&& polecut run job.json -o a.nc && polecut verify a-1-T1.nc a-2-T2.nc --job job.json --report "
        "r.json");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_LE(report()["gouge"], 0.0104);
    EXPECT_LE(report()["leftover"], 0.021);
    EXPECT_EQ(report()["operations"][1]["tool"], "ball 3 mm");
}

TEST_F(VerifyCommand, NeedsNoPartAndRefusesBadUsage) {
    scratch.write("a.nc", "G0 X0 Y0 Z1\nS1000 M3\nG1 X10 F600\nM2\n");
    EXPECT_EQ(scratch.run("polecut verify a.nc --report r.json --preview a.png").status, 0);
    EXPECT_TRUE(report()["gouge"].is_null());
    EXPECT_NEAR(report()["seconds"], 1, 0.1);
    EXPECT_TRUE(scratch.read("a.png").starts_with("\x89PNG"));

    for (const auto& [command, cause] : std::initializer_list<std::pair<const char*, const char*>>{
             {"polecut verify a.nc --part cap.xyz", "give the tool"},
             {"polecut verify a.nc --preview a.gif", ".html or .png"},
             {"polecut verify a.nc --report a.nc", "also an input"},
             {"polecut verify a.nc --max-leftover 1", "needs the part"},
             {"echo G81 Z-1 | polecut verify -", "standard input:1: cannot interpret G81"}}) {
        const test::Outcome outcome = scratch.run(command);
        EXPECT_EQ(outcome.status, 2) << command;
        EXPECT_TRUE(contains(outcome.err, cause));
    }
}

TEST_F(VerifyCommand, WritesNothingIfAProfileSpoilsTheProgram) {
    scratch.write("m.json", R"({"format": "polecut-profile", "version": 1, "extends": "linuxcnc",
                                "dialect": {"end": ["G0 X5 Y5", "G0 Z-1", "M2"]}})");
    const test::Outcome outcome = scratch.run("polecut mill cap.xyz -t ball:6 -m m.json --verify -o a.nc");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(contains(outcome.err, "rapid speed"));
    EXPECT_FALSE(scratch.has("a.nc"));
}

}  // namespace
}  // namespace polecut
