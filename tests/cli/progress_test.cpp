// The progress bar. The input comes late, so a job counts as long however fast the machine is.
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

/// What a terminal is sent by a shell line in which `slowly` stands for such a job.
std::string on_terminal(const std::string& line) {
    const Scratch folder;
    folder.write("tile.xyz", "0 0 0\n3 0 0\n6 0 0\n0 3 0\n3 3 1\n6 3 0\n0 6 0\n3 6 0\n6 6 0\n");
    folder.write(
        "job.sh",
        "slowly() { (sleep 0.7; cat tile.xyz) | polecut mill - -t ball:3 -o a.nc \"$@\"; }\n" + line);
    const Outcome outcome = folder.run("env -u MAKELEVEL script -qec 'sh job.sh' /dev/null </dev/null");
    EXPECT_EQ(outcome.status, 0) << outcome.out;
    return outcome.out;
}

TEST(ProgressBar, NamesTheStageAndIsWipedBeforeTheSummary) {
    const std::string sent = on_terminal("slowly");
    EXPECT_TRUE(contains(sent, "] flow passes\r"));
    EXPECT_TRUE(contains(sent, std::string(40, ' ') + "\rfit "));
}

TEST(ProgressBar, StaysOutOfPipesAndOfQuietJobsAndMake) {
    EXPECT_FALSE(
        contains(on_terminal("slowly 2>&1 | cat & slowly -q & (export MAKELEVEL=1; slowly); wait"), "% ["));
}

}  // namespace
}  // namespace polecut::test
