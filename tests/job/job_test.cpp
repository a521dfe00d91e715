#include "job/job.h"

#include <numbers>

#include "job/depfile.h"
#include "job/feeds.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

Speeds speeds(const char* tool, const char* material, double max_rpm, const Speeds& given = {}) {
    return speeds_for(parse_tool(tool), given, find_material(material), {.max_rpm = max_rpm});
}

TEST(Feeds, FollowFromTheSurfaceSpeedAndTheChip) {
    const Speeds chosen = speeds("flat:10,teeth=3", "Aluminum", 24'000);
    EXPECT_NEAR(chosen.rpm.value_or(0) * std::numbers::pi * 0.010, 200, 0.02);
    EXPECT_NEAR(chosen.feed.value_or(0) / chosen.rpm.value_or(0) / 3, 0.05, 1e-4);
}

TEST(Feeds, KeepTheChipAtWhateverSpeedTheSpindleHas) {
    EXPECT_EQ(speeds("flat:10", "aluminium", 3000), (Speeds{300, 100, 3000}));
    EXPECT_EQ(speeds("flat:10", "aluminium", 24'000, {.plunge_feed = 50, .rpm = 1500}),
              (Speeds{150, 50, 1500}));
    EXPECT_EQ(speeds("flat:3", "mdf", kInfinity).rpm, Machine{}.rpm);
}

std::vector<int> numbers_of(const std::vector<const char*>& tools) {
    std::vector<Operation> operations(tools.size());
    std::ranges::transform(tools, operations.begin(),
                           [](const char* tool) { return Operation{parse_tool(tool)}; });
    number_tools(operations);
    std::vector<int> numbers(tools.size());
    std::ranges::transform(operations, numbers.begin(), &Operation::tool_number);
    return numbers;
}

TEST(ToolNumbers, AreTheToolsOwnOrTheLowestFree) {
    EXPECT_EQ(numbers_of({"flat:10", "ball:6", "flat:10,feed=50", "ball:2,number=2"}),
              (std::vector{1, 3, 1, 2}));
    EXPECT_TRUE(contains(refusal([] {
                             return numbers_of({"flat:6,number=4", "ball:6,number=4"});
                         }),
                         "two tools have the number 4"));
}

TEST(Stock, TakesAnyTwoOppositeCorners) {
    const Box box = parse_stock("1in,0,0,0,5,-2");
    EXPECT_TRUE(near(box.low, {0, 0, -2}, 0));
    EXPECT_TRUE(near(box.high, {25.4, 5, 0}, 0));
    EXPECT_TRUE(contains(refusal([] { return parse_stock("0,0,0,5,5,0"); }), "no volume"));
}

TEST(Depfile, ListsEachFileOnceInMakesSpelling) {
    const Scratch folder;
    const std::string input = folder.write("a $b#.xyz", "");
    const std::string spelt = folder.path("a\\ $$b\\#.xyz");
    EXPECT_EQ(depfile_text({"a.nc", "-"}, {input, "-", "", input}), "a.nc: " + spelt + "\n" + spelt + ":\n");
    EXPECT_EQ(depfile_text({"50%.nc"}, {}), "50\\%.nc:\n");
    EXPECT_TRUE(contains(refusal([] { return depfile_text({"-"}, {}); }), "give -o FILE"));
}

}  // namespace
}  // namespace polecut::test
