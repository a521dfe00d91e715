// The commands that the manual shows must work as they stand.
#include <fmt/core.h>

#include <sstream>

#include "core/files.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

/// Runs, in order and in one folder, each line of a page that calls polecut.
void run_page(const std::string& page) {
    const Scratch scratch;
    ASSERT_EQ(scratch.run("ln -s '" POLECUT_SOURCE_DIR "/data' data").status, 0);
    std::istringstream lines(read_file(fmt::format("{}/{}", POLECUT_SOURCE_DIR, page)).bytes);
    int commands = 0;
    bool in_shell_block = false;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("```")) in_shell_block = line == "```sh";
        if (line.starts_with("apps/run ")) line.replace(0, line.find(' '), "polecut");
        if (!in_shell_block || !line.starts_with("polecut ")) continue;
        const Outcome outcome = scratch.run(line);
        EXPECT_EQ(outcome.status, 0) << line << "\n" << outcome.err;
        ++commands;
    }
    EXPECT_GT(commands, 0);
}

TEST(Manual, TheCommandsOfTheReadmeWork) { run_page("README.md"); }
TEST(Manual, TheCommandsOfTheWalkthroughWork) { run_page("docs/walkthrough.md"); }
TEST(Manual, TheCommandsOfTheFinishingPageWork) { run_page("docs/finishing.md"); }

}  // namespace
}  // namespace polecut::test
