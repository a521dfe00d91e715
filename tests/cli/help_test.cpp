// The help, and the other things that are written from the tables of options.
#include <fmt/core.h>

#include "core/spelling.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

/// Each option that takes a number must tell its default, or that it has none.
void expect_defaults_told(const std::string& help) {
    bool group_tells = false;
    for (std::size_t at = 0; (at = help.find('\n', at + 1)) != std::string::npos;) {
        const std::string entry = help.substr(at + 1, help.find("\n  -", at + 1) - at - 1);
        const std::string line = entry.substr(0, entry.find('\n')) + " ";
        if (line.ends_with(": ") && !line.starts_with(' ')) group_tells = contains(line, "defaults");
        if (group_tells || !line.starts_with("  -")) continue;
        for (const char* value : {" LENGTH ", " DEGREES ", " N ", " SPEED "})
            EXPECT_TRUE(!contains(line, value) || contains(entry, "(default:") ||
                        contains(entry, "Required:"))
                << entry;
    }
}

TEST(Help, FitsATerminalIsGroupedGivesUnitsAndDefaultsAndEndsWithAnExample) {
    const Scratch folder;
    for (const std::string command : {"mill", "run", "fit", "info", "verify", "probe", "profiles"}) {
        EXPECT_TRUE(contains(folder.run("polecut --help").out, "\n  " + command + " "));
        const Outcome outcome = folder.run("polecut " + command + " --help");
        const std::string& help = outcome.out;
        EXPECT_EQ(outcome.status, 0);
        EXPECT_TRUE(contains(help, "\nGeneral:\n"));
        EXPECT_EQ(bool(contains(help, " LENGTH ")), bool(contains(help, "is in millimetres"))) << command;
        expect_defaults_told(help);
        const std::size_t example = help.find("\nExample:\n  polecut " + command + " ");
        ASSERT_NE(example, std::string::npos) << command;
        EXPECT_EQ(std::ranges::count(help.substr(example), '\n'), 3);
        const std::string options = help.substr(0, example);
        for (const std::string_view line : split(options, '\n')) EXPECT_LE(line.size(), 80) << line;
    }
}

TEST(Help, AMistypedWordGetsASuggestion) {
    const Scratch folder;
    for (const auto& [words, remedy] :
         {std::pair{"mil", R"(did you mean "mill"?)"},
          {"help", R"(did you mean "--help"?)"},
          {"", "Commands:"},
          {"mill a.xyz --scalop=1", R"(did you mean "--scallop"?)"},
          {"mill a.xyz --tol 1", R"(did you mean "--tolerance"?)"},
          {"mill a.xyz -x", "--help lists the options"},
          {"mill a.xyz -t ball:6 -m gbrl", R"(did you mean "grbl"?)"},
          {"mill a.xyz -t ball:6 --strategy rastr", R"(did you mean "raster"?)"},
          {"mill a.xyz -t ball:6 -o ''", "is empty"},
          {"mill -t ball:6", "INPUT is required"},
          {"profiles hass", R"(did you mean "haas"?)"},
          {"profiles haas grbl", "one word too many"}}) {
        const Outcome outcome = folder.run(std::string("polecut ") + words);
        EXPECT_EQ(outcome.status, 2) << words;
        EXPECT_EQ(outcome.out, "");
        EXPECT_TRUE(contains(outcome.err, remedy));
    }
}

TEST(Help, TheManualsPageOfCommandsIsUpToDate) {
    const Outcome outcome =
        Scratch().run("polecut-manual markdown - | diff '" POLECUT_SOURCE_DIR "/docs/commands.md' -");
    EXPECT_EQ(outcome.status, 0) << "run: build/polecut-manual markdown docs/commands.md\n" << outcome.out;
}

TEST(Help, BashCompletesCommandsOptionsValuesAndFiles) {
    const Scratch folder;
    folder.write("grand.json", "");
    ASSERT_EQ(folder.run("polecut-manual bash completion").status, 0);
    for (const auto& [words, offers] : {std::pair{"pro", "probe profiles"},
                                        {"mill --st", "--stepover --stepdown --strategy --stock --structure"},
                                        {"mill a.xyz --strategy r", "raster rough"},
                                        {"mill --side = o", "on outside"},
                                        {"verify -m gr", "grbl grblhal grand.json"},
                                        {"mill -t b", "ball: bull:"},
                                        {"profiles h", "haas heidenhain"},
                                        {"mill --leave ''", ""}})
        EXPECT_EQ(
            folder
                .run(fmt::format(R"(bash -c 'source completion; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                                                     _polecut; echo -n "${{COMPREPLY[*]}}"' - polecut {})",
                                 words))
                .out,
            offers);
}

}  // namespace
}  // namespace polecut::test
