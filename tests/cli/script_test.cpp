// polecut among other programs: make, pipes, signals, and files that must not be lost.
#include <fmt/core.h>

#include <csignal>

#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

class Scripts : public testing::Test {
protected:
    Scripts() {
        std::string points;
        for (int y = 0; y <= 6; ++y)
            for (int x = 0; x <= 6; ++x) points += fmt::format("{} {} {}\n", x, y, -0.02 * (x * x + y * y));
        folder.write("cap.xyz", points);
        folder.write("fence.xyz", "1 1\n5 1\n5 5\n1 5\n1 1\n");
        folder.write("base.json", R"({"format": "polecut-profile", "version": 1, "extends": "grbl"})");
        folder.write("mine.json", R"({"format": "polecut-profile", "version": 1, "extends": "base.json"})");
        folder.write("tools.json", R"({"format": "polecut-tools", "version": 1, "units": "mm",
                                       "tools": [{"name": "ball", "shape": "ball", "diameter": 3}]})");
        folder.write("job.json",
                     R"({"format": "polecut-job", "version": 1, "part": "cap.xyz", "machine": "mine.json",
            "tools": "tools.json", "operations": [{"tool": "ball", "scallop": 0.1, "boundary": "fence.xyz"}]})");
        folder.write("old.nc", kOld);
    }

    /// The output of a script that must succeed.
    std::string shell(const std::string& script) {
        const Outcome outcome = folder.run(script);
        EXPECT_EQ(outcome.status, 0) << script << "\n" << outcome.err;
        return outcome.out;
    }

    void expect_nothing_changed() {
        EXPECT_EQ(folder.read("old.nc"), kOld);
        EXPECT_EQ(shell("find . -name '.polecut-*'"), "");
    }

    static constexpr const char* kOld = "G0 Z5\nM2\n";
    const std::string mill = "polecut mill cap.xyz -q -t ball:3 ";
    Scratch folder;
};

TEST_F(Scripts, TheDepfileListsAllThatWasRead) {
    for (const auto& [command, rule] :
         {std::pair{"mill cap.xyz -t ball --boundary fence.xyz -o a.nc",
                    "a.nc: cap.xyz tools.json fence.xyz base.json mine.json"},
          {"mill cap.xyz -t ball -m fanuc --boundary 1,1,5,5 --report r.json", "r.json: cap.xyz tools.json"},
          {"mill cap.xyz -t ball --rough flat:4 -o b.nc",
           "b-1-T1.nc b-2-T2.nc: cap.xyz tools.json base.json mine.json"},
          {"run job.json -o a.nc --report r.json",
           "a.nc r.json: cap.xyz tools.json fence.xyz job.json base.json mine.json"},
          {"fit cap.xyz -o poles.json", "poles.json: cap.xyz"},
          {"verify a.nc --part cap.xyz -t ball --report r.json",
           "r.json: a.nc cap.xyz tools.json base.json mine.json"},
          {"verify a.nc --job job.json --report r.json",
           "r.json: a.nc cap.xyz tools.json fence.xyz job.json base.json mine.json"}})
        EXPECT_EQ(shell(fmt::format(": >fanuc; POLECUT_MACHINE=mine.json POLECUT_TOOLS=tools.json polecut {} "
                                    "--depfile a.d >/dev/null && head -n1 a.d",
                                    command)),
                  std::string(rule) + "\n");
}

TEST_F(Scripts, TheExampleMakefileMillsOnlyWhatHasChanged) {
    folder.write("two.json", R"({"format": "polecut-job", "version": 1, "part": "cap.xyz", "machine": "grbl",
                                 "operations": [{"tool": "flat:4", "strategy": "rough"}, {"tool": "ball:3"}]})");
    shell("cp '" POLECUT_SOURCE_DIR
          "/data/Makefile' . && mv fence.xyz fence.txt && sed -i s/fence.xyz/fence.txt/ job.json");
    // Each file is dated back afterwards, as the clock may not have ticked before the next change.
    const auto milled_after = [&](const std::string& change) {
        return shell(
            change +
            " && MAKEFLAGS= make -j4 >log && touch -d '-2 hours' * && touch -d '-1 hour' programs/* && "
            "grep ^polecut log | cut -d' ' -f3 | sort | xargs");
    };
    EXPECT_EQ(milled_after(":"), "cap.xyz job.json two.json\n");
    EXPECT_EQ(shell("cd programs && echo *.nc"), "cap.nc job.nc two-1-T1.nc two-2-T2.nc\n");
    EXPECT_EQ(milled_after(":"), "\n");
    EXPECT_EQ(milled_after("touch base.json"), "job.json\n");
    EXPECT_EQ(milled_after("rm programs/cap.nc"), "cap.xyz\n");
    EXPECT_EQ(milled_after(":"), "\n");
}

TEST_F(Scripts, OptionsAndFilesMayComeInAnyOrderAndTheLastValueCounts) {
    EXPECT_TRUE(
        contains(shell("polecut mill -t ball:1 a.xyz --leave -0.1 --tool=ball:2 b.xyz --print-job -- -c.xyz"),
                 R"(["a.xyz", "b.xyz", "-c.xyz"]},
  "operations": [
    {"tool": "ball:2", "leave": -0.1})"));
}

TEST_F(Scripts, PipesWorkBothWays) {
    const std::string direct = shell(mill + "| grep -v '^('");
    EXPECT_TRUE(contains(direct, "G1"));
    EXPECT_EQ(shell("cat cap.xyz | polecut fit - | polecut mill - -t ball:3 | grep -v '^('"), direct);
    shell(mill + "| polecut verify - --part cap.xyz -t ball:3");
    EXPECT_TRUE(shell("echo first >log && " + mill + "-o /dev/stdout >>log && cat log")
                    .starts_with("first\n(POLECUT"));
}

TEST_F(Scripts, AClosedPipeEndsItQuietly) {
    // Its input comes only when the reader has gone.
    for (const char* parent : {"", "trap '' PIPE;"}) {
        const Outcome outcome =
            folder.run(fmt::format("{} rm -f in; mkfifo in; {{ polecut mill in -t ball:3; echo $? >status; "
                                   "}} | {{ exec <&-; cat cap.xyz >in; }}",
                                   parent));
        EXPECT_EQ(outcome.err, "");
        EXPECT_EQ(folder.read("status"), fmt::format("{}\n", 128 + SIGPIPE));
    }
}

TEST_F(Scripts, AFileTooLargeIsRefusedUnread) {
    EXPECT_TRUE(
        contains(folder.run("truncate -s 5G huge.xyz && polecut info huge.xyz").err, "polecut's limit"));
}

TEST_F(Scripts, AFullDiskLeavesTheOldOutputWhole) {
    const Outcome limited = folder.run("ulimit -f 1; " + mill + "--no-arcs -o old.nc");
    EXPECT_EQ(limited.status, 2);
    EXPECT_TRUE(contains(limited.err, "old.nc: cannot write it"));
    expect_nothing_changed();
    const Outcome full = folder.run(mill + ">/dev/full");
    EXPECT_EQ(full.status, 2);
    EXPECT_TRUE(contains(full.err, "No space left"));
}

TEST_F(Scripts, ASignalLeavesTheOldOutputWholeAndNoConverterRunning) {
    // This converter tells its number, and then holds the pipe open for as long as it lives.
    folder.write("polecut-cad", "#!/bin/sh\nexec 3>alive\necho $$ >&3\nexec sleep 30\n");
    folder.write("part.step", "ISO-10303-21;\n");
    shell("cp '" POLECUT_PROGRAM "' . && chmod +x polecut-cad && mkfifo alive");
    for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
        EXPECT_EQ(
            shell(fmt::format("env --default-signal ./polecut mill part.step -t ball:3 -o old.nc &\n"
                              "exec <alive; read converter; kill -{} $!; wait $!; echo $?; timeout 20 cat",
                              signal)),
            fmt::format("{}\n", 128 + signal));
        expect_nothing_changed();
    }
}

TEST_F(Scripts, NoOutputReplacesAnInputUnderAnyName) {
    shell("ln -s cap.xyz soft.html && ln cap.xyz hard && ln -s . here && cp cap.xyz b-2-T2.nc");
    const std::string before = shell("cat *.*z *.json *.nc");
    for (const char* command :
         {"mill cap.xyz -t ball:3 -o cap.xyz", "mill cap.xyz -t ball:3 --preview soft.html",
          "mill cap.xyz -t ball:3 --report hard", "mill cap.xyz -t ball:3 -o a.nc --depfile here/cap.xyz",
          "mill - -t ball:3 -o cap.xyz <cap.xyz", "mill cap.xyz -t ball:3 >>cap.xyz",
          "mill b-2-T2.nc -t ball:3 --rough flat:4 -o b.nc", "run job.json -o job.json",
          "run job.json -o tools.json", "run job.json -o fence.xyz", "run job.json -o base.json",
          "fit cap.xyz -o hard", "info cap.xyz >>hard", "verify old.nc --report old.nc",
          "verify old.nc --report base.json",
          "probe --area 0,0,9,9 --pitch 3 --top 2 --bottom 0 -o mine.json"}) {
        const Outcome outcome = folder.run(fmt::format("POLECUT_MACHINE=mine.json polecut {}", command));
        EXPECT_EQ(outcome.status, 2) << command;
        EXPECT_TRUE(contains(outcome.err, "is also an input")) << command;
    }
    EXPECT_EQ(shell("cat *.*z *.json *.nc"), before);
}

TEST_F(Scripts, NoOutputReplacesAnother) {
    for (const char* outputs :
         {"-o old.nc --report ./old.nc", "-o new.nc --depfile new.nc", "--report a.png --preview a.png",
          "--report -", "--report old.nc >>old.nc", "--rough flat:4 -m grbl -o b.nc --report b-1-T1.nc"})
        EXPECT_TRUE(contains(folder.run(mill + outputs).err, "is named for two outputs")) << outputs;
    expect_nothing_changed();
}

TEST_F(Scripts, ProgramsThatAnEarlierRunLeftAreNamed) {
    EXPECT_TRUE(contains(folder.run(mill + "--rough flat:4 -m grbl -o old.nc").err, "has left old.nc,"));
    EXPECT_TRUE(contains(folder.run(mill + "-o old.nc").err, "has left old-1-T1.nc, old-2-T2.nc,"));
    EXPECT_FALSE(contains(folder.run(mill + "-o ol.nc").err, "has left"));
}

}  // namespace
}  // namespace polecut::test
