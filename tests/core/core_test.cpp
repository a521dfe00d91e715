#include <sys/resource.h>

#include <csignal>
#include <filesystem>

#include "core/files.h"
#include "core/json_reader.h"
#include "core/lengths.h"
#include "core/parallel.h"
#include "core/spelling.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

TEST(Lengths, TakeUnitsAndInchFractions) {
    EXPECT_EQ(parse_length("6", "x"), 6);
    EXPECT_EQ(parse_length("1e-2mm", "x"), 0.01);
    EXPECT_EQ(parse_length("0.25in", "x"), 6.35);
    EXPECT_EQ(parse_length("1/4 IN", "x"), 6.35);
    EXPECT_EQ(parse_length("-2cm", "x"), -20);
    for (const char* bad : {"", "mm", "6,5", "nan", "inf", "1/0", "6 yards", "1e999"})
        EXPECT_TRUE(contains(refusal([&] { return parse_length(bad, "--leave"); }), "--leave: ")) << bad;
}

TEST(Lengths, PrintWithoutExponentOrNegativeZero) {
    EXPECT_EQ(format_decimal(100, 3), "100");
    EXPECT_EQ(format_decimal(100, 0), "100");
    EXPECT_EQ(format_decimal(-0.00004, 4), "0");
    EXPECT_EQ(format_decimal(1e-5, 5), "0.00001");
    EXPECT_EQ(format_decimal(-12.3456, 3), "-12.346");
}

TEST(Spelling, SuggestsOnlyWhatIsNear) {
    EXPECT_EQ(suggest("tolerence", {"scallop", "tolerance"}), "did you mean \"tolerance\"?");
    EXPECT_EQ(suggest("--tol", {"--tool", "--tolerance"}), "did you mean \"--tolerance\"?");
    EXPECT_EQ(suggest("xyz", {"flow", "raster"}), "choose from flow, raster");
}

TEST(Files, AreAllWrittenOrNoneIs) {
    const Scratch scratch;
    scratch.write("part.nc", "old");
    EXPECT_TRUE(
        contains(refusal([&] {
                     write_files({{scratch.path("part.nc"), "new"}, {scratch.path("no/report.json"), "{}"}});
                 }),
                 "report.json: cannot write it"));
    EXPECT_EQ(scratch.read("part.nc"), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}), 1)
        << "a draft was left behind";
}

/// Replaces the file by a longer one, and is sent the signal in the middle of writing it.
template <int Signal>
void write_until_signal(const std::string& path) {
    constexpr rlimit kFourBytes{4, 4};
    setrlimit(RLIMIT_FSIZE, &kFourBytes);
    std::signal(Signal, SIG_DFL);
    std::signal(SIGXFSZ, [](int) { raise(Signal); });
    write_file(path, "longer than that");
}

TEST(FilesDeathTest, StayWholeIfTheWriterIsInterruptedOrKilled) {
    const Scratch scratch;
    const std::string path = scratch.write("part.nc", "old");
    EXPECT_EXIT(write_until_signal<SIGINT>(path), testing::KilledBySignal(SIGINT), "");
    EXPECT_EXIT(write_until_signal<SIGTERM>(path), testing::KilledBySignal(SIGTERM), "");
    EXPECT_EQ(scratch.run("ls -A").out, ".err\n.out\npart.nc\n") << "a draft was left behind";
    EXPECT_EXIT(write_until_signal<SIGKILL>(path), testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(scratch.read("part.nc"), "old");
}

TEST(Files, AreReplacedThroughALinkWithTheirPermissions) {
    namespace fs = std::filesystem;
    const Scratch scratch;
    fs::permissions(scratch.write("real.nc", "old"), fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink("real.nc", scratch.path("link.nc"));
    scratch.write("link.nc", "new");
    EXPECT_TRUE(fs::is_symlink(scratch.path("link.nc")));
    EXPECT_EQ(scratch.read("real.nc"), "new");
    EXPECT_EQ(fs::status(scratch.path("real.nc")).permissions(),
              fs::perms::owner_read | fs::perms::owner_write);
}

TEST(Files, NeverOverwriteAnInputUnderAnotherName) {
    const Scratch scratch;
    const std::string input = scratch.write("points.xyz", "1 2 3");
    std::filesystem::create_hard_link(input, scratch.path("alias"));
    EXPECT_TRUE(
        contains(refusal([&] { require_distinct({scratch.path("alias")}, {input}); }), "also an input"));
    EXPECT_TRUE(contains(refusal([&] {
                             require_distinct({scratch.path("a"), scratch.path("./a")}, {});
                         }),
                         "two outputs"));
    EXPECT_EQ(refusal([&] { require_distinct({"-", scratch.path("a")}, {"-", input}); }), "");
}

TEST(Json, FaultsNameTheLineAndTheKey) {
    const File file{
        "a.json",
        "{\"format\": \"x\", \"version\": 1,\n \"list\": [1,\n  {\"feeed\": 2}],\n \"size\": \"big\"}"};
    const JsonValue root = JsonValue::open(file, "x", 1);
    EXPECT_EQ(refusal([&] { root.at("list").items()[1].allow_keys({"feed"}); }),
              "a.json:3: list[1].feeed: unknown key; did you mean \"feed\"?");
    EXPECT_EQ(refusal([&] { return root.at("size").number(); }),
              "a.json:4: size: expected a number, found \"big\"");
}

TEST(Json, RefusesBrokenRepeatedAndBottomlessText) {
    const auto fault = [](const std::string& text) {
        const File file{"a.json", text};
        return refusal([&] { return JsonValue::open(file, "x", 1); });
    };
    EXPECT_TRUE(contains(fault("{\n\"a\": 1,,\n}"), "a.json:2: not valid JSON"));
    EXPECT_TRUE(contains(fault("{\"a\": 1,\n\"a\": 2}"), "a.json:2: \"a\" is given twice"));
    EXPECT_TRUE(contains(fault(std::string("\xFF\xFE{\0}\0", 6)), "save it as UTF-8"));
    EXPECT_TRUE(contains(fault(std::string(100'000, '[')), "32 levels of nesting"));
    EXPECT_TRUE(contains(fault(R"({"format": "x", "version": 2})"), "x version 2 is newer"));
}

TEST(Parallel, ThrowsTheErrorOfTheLowestIndex) {
    const auto work = [](std::size_t i) {
        if (i % 100 == 37) throw InputError(std::to_string(i));
    };
    EXPECT_EQ(refusal([&] { parallel_for(10'000, work); }), "37");
}

}  // namespace
}  // namespace polecut::test
