#include <fmt/core.h>

#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

class Jobs : public testing::Test {
protected:
    Jobs() { EXPECT_EQ(folder.run("cp -r '" POLECUT_SOURCE_DIR "/data' data").status, 0); }

    /// What a job with these members after its part is refused with.
    std::string refusal_of(const std::string& members) {
        folder.write(
            "job.json",
            fmt::format("{{\"format\": \"polecut-job\", \"version\": 1, \"part\": \"data/cam.xyz\",\n{}}}",
                        members));
        const Outcome outcome = folder.run("polecut run job.json -o bad.nc");
        EXPECT_EQ(outcome.status, 2);
        EXPECT_FALSE(folder.has("bad.nc"));
        return outcome.err;
    }

    Scratch folder;
};

TEST_F(Jobs, TheExamplesRunFromAnotherFolder) {
    for (const char* name : {"mould", "rib", "cam"}) {
        const Outcome outcome = folder.run(fmt::format("polecut run data/{}.json -q", name));
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        EXPECT_EQ(outcome.err, "");
        EXPECT_TRUE(contains(outcome.out, "G1"));
    }
}

TEST_F(Jobs, APrintedJobGivesTheSameBytes) {
    ASSERT_EQ(folder.run(R"(cp data/cam.xyz 'my "cam".xyz')").status, 0);
    for (
        const char* options :
        {R"('my "cam".xyz' --structure closed-curves --rotate z30 --scale 1:2 -t flat-6 -t ball:1/8in --depth .5 --side inside --curves 1 --tabs 2 --no-arcs)",
         "data/mould.xyz -t ball-6 --rough flat:8,number=9 --tolerance 0.3 --scallop 0.5 "
         "--leave 0.1 --origin corner --stock 0,0,-15,72,52,1 "
         "--material mdf --feed 700 --strategy raster --boundary 10,10,30,30 --output-units in"}) {
        const std::string mill =
            fmt::format("POLECUT_MACHINE=mach3 POLECUT_TOOLS=data/tools.json polecut mill {}", options);
        const Outcome direct = folder.run(mill);
        ASSERT_EQ(direct.status, 0) << direct.err;
        EXPECT_EQ(folder.run(mill + " --print-job | polecut run -").out, direct.out);
    }
}

TEST_F(Jobs, MillSpellsOutRoughingAndRest) {
    const Outcome outcome = folder.run(
        "polecut mill a.stl -t ball:6 --rough flat:10 --rest ball:2 --leave 0.1 --stepdown 2 --print-job");
    EXPECT_TRUE(contains(outcome.out, R"(  "defaults": {"stepdown": 2},
  "operations": [
    {"tool": "flat:10", "strategy": "rough", "leave": 0.4},
    {"tool": "ball:6", "leave": 0.1},
    {"tool": "ball:2", "rest": true, "leave": 0.1}
)"));
}

TEST_F(Jobs, SpeedsAreTheOperationsThenTheToolsThenTheDefaults) {
    folder.write(
        "job.json",
        R"({"format": "polecut-job", "version": 1, "part": {"files": "data/cam.xyz", "structure": "closed-curves"},
        "tools": [{"name": "mine", "shape": "flat", "diameter": 3, "feed": 222}],
        "defaults": {"feed": 333, "side": "on", "depth": 1, "curves": 2},
        "operations": [{"tool": "mine", "feed": 111}, {"tool": "mine"}, {"tool": "flat:2"}]})");
    const std::string program = folder.run("polecut run job.json").out;
    EXPECT_LT(program.find("F111"), program.find("F222"));
    EXPECT_LT(program.find("F222"), program.find("F333"));
    EXPECT_TRUE(contains(program, "F333"));
}

TEST_F(Jobs, AFaultNamesItsLineAndKey) {
    EXPECT_TRUE(contains(refusal_of(R"("operations": [{"tool": "flat:6", "stepdwn": 1}])"),
                         "job.json:2: operations[0].stepdwn: unknown key; did you mean \"stepdown\""));
    EXPECT_TRUE(contains(refusal_of("\"operations\": [{\"tool\": \"flat:6\",\n\"side\": \"outsde\"}]"),
                         "job.json:3: operations[0].side: \"outsde\" is not known"));
    EXPECT_TRUE(contains(refusal_of(R"("defaults": {"tolerance": 9}, "operations": [{"tool": "flat:6"}])"),
                         "defaults.tolerance: must be from"));
    EXPECT_TRUE(contains(refusal_of(R"("operations": [{"tool": "flat:6", "one_way": "no"}])"),
                         "expected true or false"));
    EXPECT_TRUE(contains(refusal_of(R"("operations": [{"depth": 1}])"), "operations[0]: name its tool"));
    EXPECT_TRUE(contains(refusal_of(R"("operations": [])"), "list at least one"));
    EXPECT_TRUE(contains(refusal_of(R"("machine": "grlb", "operations": [{"tool": "flat:6"}])"),
                         "job.json:2: machine:"));
}

}  // namespace
}  // namespace polecut::test
