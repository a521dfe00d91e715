// What release 1 reads, and the names that it gives, every later one must keep. The files in version1/ are
// never edited.
#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

/// Adds the path of each key, such as "operations.feed".
void add_key_paths(const nlohmann::json& value, const std::string& path, std::set<std::string>& paths) {
    if (!value.is_structured()) return;
    for (const auto& item : value.items()) {
        const std::string inner = value.is_array() ? path : path + (path.empty() ? "" : ".") + item.key();
        paths.insert(inner);
        add_key_paths(item.value(), inner, paths);
    }
}

class Version1 : public testing::Test {
protected:
    Version1() { EXPECT_EQ(folder.run("cp '" POLECUT_SOURCE_DIR "'/tests/cli/version1/* .").status, 0); }

    [[nodiscard]] nlohmann::json json_of(const std::string& command) const {
        const Outcome outcome = folder.run(command);
        EXPECT_TRUE(outcome.out.starts_with('{')) << outcome.err;
        return nlohmann::json::parse(outcome.out);
    }

    /// The words of the paragraph of names.txt that begins with this one.
    [[nodiscard]] std::vector<std::string> released_names(const std::string& title) const {
        const std::string text = folder.read("names.txt");
        const std::size_t start = text.find("\n" + title + ":\n") + title.size() + 3;
        std::istringstream words(text.substr(start, text.find("\n\n", start) - start));
        return {std::istream_iterator<std::string>(words), {}};
    }

    Scratch folder;
};

TEST_F(Version1, ThePoleFileOpens) {
    const nlohmann::json told = json_of("polecut info poles.json --json");
    for (const char* kind : {"curves", "surfaces", "patches", "triangles"}) EXPECT_EQ(told["shape"][kind], 1);
    EXPECT_EQ(told["part"]["min"], (nlohmann::json{0, 0, -6.35}));
    EXPECT_EQ(told["part"]["max"], (nlohmann::json{50.8, 25.4, 0}));
    EXPECT_NEAR(told["tightest_turn"], 12.7, 1e-6) << "the weights make the curve a circle";
}

TEST_F(Version1, TheJobItsToolsAndItsProfileMeanWhatTheyDid) {
    const nlohmann::json report = json_of("polecut run job.json -o part.nc --report -");
    EXPECT_EQ(report["machine"], "first");
    std::string told;
    for (const nlohmann::json& operation : report["operations"])
        told += fmt::format("T{} {} F{}; ", operation["tool_number"].get<int>(),
                            operation["strategy"].get<std::string>(), operation["feed"].get<double>());
    EXPECT_EQ(told, "T11 rough F900; T12 raster F700; T13 raster F960; T15 contour F508; ");
    const std::string program = folder.read("part.nc");
    EXPECT_TRUE(program.starts_with("%\n(PART 0042 FROM X-5. Y-5. Z-6. TO X20. Y32. Z0.)\n"));
    for (const char* words : {"\nN5 G21\n", " G55\n", " G53 G0 Z-1.\n", " G43 H11 Z6.", " S9000 M3\n",
                              " G4 P1.5 (1500 MS)\n", " M7\n", " M30\n%\n"})
        EXPECT_TRUE(contains(program, words));
}

TEST_F(Version1, TheJobOfPointsMeansWhatItDid) {
    const nlohmann::json report = json_of("polecut run points-job.json -o part.nc --report -");
    EXPECT_EQ(report["fit"]["method"], "3,1,2");
    EXPECT_NEAR(report["part"]["max"][0], 30, 0.01);
    EXPECT_NEAR(report["part"]["max"][2], 4, 0.01) << "the stylus's centre was at 5 mm";
}

TEST_F(Version1, ANewerVersionOfEachIsRefusedByName) {
    for (const std::string kind : {"poles", "tools", "profile", "job"}) {
        const Outcome outcome = folder.run(
            fmt::format(R"(sed -i 's/"version": 1/"version": 2/' {}.json && polecut run job.json)", kind));
        EXPECT_EQ(outcome.status, 2);
        EXPECT_TRUE(contains(outcome.err, fmt::format("polecut-{} version 2 is newer", kind)));
    }
}

TEST_F(Version1, EveryCommandKeepsItsOptions) {
    for (const std::string command : {"mill", "run", "fit", "info", "verify", "probe", "profiles"}) {
        std::istringstream words(
            folder
                .run(fmt::format(
                    R"(polecut {} --help | grep -oE '^  (-., )?--[a-z-]+( [a-z|]+\|[a-z]+)?' | tr ',|' '  ')",
                    command))
                .out);
        const std::set<std::string> names{std::istream_iterator<std::string>(words), {}};
        ASSERT_FALSE(released_names(command).empty());
        for (const std::string& name : released_names(command))
            EXPECT_TRUE(names.contains(name)) << command << " " << name;
    }
}

TEST_F(Version1, EveryReportKeepsItsKeys) {
    ASSERT_EQ(folder.run("ln -s '" POLECUT_SOURCE_DIR "/data/mould.xyz' .").status, 0);
    folder.write("deep.nc", "G0 X0 Y0 Z5\nS1000 M3\nG1 Z-14 F600\nM2\n");
    for (const char* command : {"info mould.xyz --json", "fit mould.xyz -o fit.json --report -",
                                "mill mould.xyz -t ball:6 --tolerance 0.5 --scallop 1 -o a.nc --report -",
                                "verify deep.nc --part poles.json -t ball:6 --report -"}) {
        const nlohmann::json report = json_of(fmt::format("polecut {}", command));
        EXPECT_EQ(report["version"], 1);
        std::set<std::string> paths;
        add_key_paths(report, "", paths);
        const std::vector<std::string> released = released_names(report["format"]);
        ASSERT_FALSE(released.empty());
        for (const std::string& path : released) EXPECT_TRUE(paths.contains(path)) << command << ": " << path;
    }
}

TEST_F(Version1, ExitStatusesStay) {
    EXPECT_EQ(folder.run("polecut info poles.json").status, 0);
    EXPECT_EQ(
        folder.run("polecut probe --area 0,0,900,9 --pitch 9 --top 2 --bottom 0 -m profile.json").status, 1);
    EXPECT_EQ(folder.run("polecut info missing.xyz").status, 2);
}

}  // namespace
}  // namespace polecut::test
