// The commands that the manual shows must work as they stand.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <sstream>

#include "core/files.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

struct ShownCommand {
    std::string line;
    bool fails = false;  ///< the page shows its error
};

/// The lines of `sh` blocks, and those after the prompt in `console` blocks, but for the ones that build,
/// install or measure polecut.
std::vector<ShownCommand> commands_of(const std::string& page) {
    constexpr std::array kUsers{"polecut ", "parallel ", "sbatch ", "make ", "cp ", "gzip "};
    std::istringstream lines(read_file(fmt::format("{}/{}", POLECUT_SOURCE_DIR, page)).bytes);
    std::vector<ShownCommand> commands;
    std::string fence;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("```")) fence = line;
        if (fence == "```console" && line.starts_with("polecut: ") && !commands.empty())
            commands.back().fails = true;
        if (fence == "```console" && line.starts_with("$ "))
            line.erase(0, 2);
        else if (fence != "```sh")
            continue;
        if (line.starts_with("apps/run ")) line.replace(0, line.find(' '), "polecut");
        if (std::ranges::any_of(kUsers, [&](const char* word) { return line.starts_with(word); }))
            commands.push_back({line});
    }
    return commands;
}

std::vector<std::string> pages_with_commands() {
    std::vector<std::string> pages{"README.md"};
    for (const auto& entry : std::filesystem::directory_iterator(POLECUT_SOURCE_DIR "/docs"))
        if (entry.path().extension() == ".md") pages.push_back("docs" / entry.path().filename());
    std::erase_if(pages, [](const std::string& page) { return commands_of(page).empty(); });
    std::ranges::sort(pages);
    return pages;
}

/// Small stand-ins for the reader's own files, and for Slurm, which runs an array's tasks in turn.
void lay_out_readers_files(const Scratch& folder) {
    std::string points;
    for (int y = 0; y <= 6; ++y)
        for (int x = 0; x <= 6; ++x)
            points += fmt::format("{} {} {}\n", 10 + 3 * x, 10 + 3 * y, -3 - 0.1 * (x * x + y * y));
    for (const char* name : {"probe.txt", "lens.map"}) folder.write(name, points);
    folder.write("sbatch", R"(range=${1#--array=}
        for task in $(seq "${range%-*}" "${range#*-}"); do SLURM_ARRAY_TASK_ID=$task sh -c "$3" || exit; done)");
    const Outcome outcome =
        folder.run("cp -r '" POLECUT_SOURCE_DIR
                   "/data' data && chmod +x sbatch && mkdir parts && "
                   "for i in 1 2 3; do cp probe.txt parts/$i.xyz; done && gzip -c probe.txt >scan.xyz.gz && "
                   "polecut fit probe.txt -o part.stl");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
}

class Manual : public testing::TestWithParam<std::string> {};

TEST_P(Manual, ItsCommandsWorkInOrder) {
    const Scratch folder;
    lay_out_readers_files(folder);
    for (const auto& [line, fails] : commands_of(GetParam())) {
        const Outcome outcome = folder.run("export HOME=$PWD PATH=$PWD:$PATH; " + line);
        EXPECT_EQ(outcome.status != 0, fails) << line << "\n" << outcome.err;
    }
}

INSTANTIATE_TEST_SUITE_P(Page, Manual, testing::ValuesIn(pages_with_commands()), [](const auto& page) {
    std::string name = std::filesystem::path(page.param).stem();
    std::ranges::replace(name, '-', '_');
    return name;
});

}  // namespace
}  // namespace polecut::test
