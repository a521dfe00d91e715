#include "contact/tool_library.h"
#include "support/checks.h"

namespace polecut::test {
namespace {

File library(const std::string& tools) {
    return {"tools.json", R"({"format": "polecut-tools", "version": 1, "units": "in", "tools": [)"
                          "\n" +
                              tools + "]}"};
}

TEST(Tool, ReadsItsShapeAndItsSettings) {
    const Tool tool = parse_tool("bull:1/4in,1,flute=20,teeth=3,number=7,feed=10in,plunge-feed=90,rpm=18000");
    EXPECT_EQ(tool, (Tool{.shape = ToolShape::bull,
                          .diameter = 6.35,
                          .corner_radius = 1,
                          .flute_length = 20,
                          .teeth = 3,
                          .number = 7,
                          .speeds = {254, 90, 18000}}));
    EXPECT_EQ(tool.description(), "bull 6.35 mm, corner radius 1 mm");
}

TEST(Tool, RefusesWhatCannotExistWithTheRemedy) {
    for (const auto& [text, remedy] :
         std::vector<std::pair<std::string, std::string>>{{"bal:6", "did you mean \"ball\""},
                                                          {"ball:0", "the diameter must be"},
                                                          {"ball:6,5", "decimals take a point"},
                                                          {"bull:6,4", "half the diameter"},
                                                          {"vee:6,180", "179 degrees"},
                                                          {"flat:6,teth=2", "did you mean \"teeth\""},
                                                          {"flat:6,flutes=2", "teeth=N for their number"},
                                                          {"flat:6,teeth=2.5", "a whole number"},
                                                          {"flat:6,feed=0", "above 0"},
                                                          {"flat:6,holder=20", "together"}})
        EXPECT_TRUE(contains(refusal([&text = text] { return parse_tool(text); }), remedy));
}

TEST(ToolLibrary, ScalesLengthsAndFeedsButNotCounts) {
    const std::vector<Tool> tools = read_tool_library(library(
        R"({"name": "a", "shape": "flat", "diameter": 0.5, "teeth": 4, "number": 9, "feed": 20, "rpm": 9000},
           {"name": "b", "shape": "vee", "units": "mm", "diameter": 6, "angle": 60, "plunge_feed": 100})"));
    EXPECT_EQ(choose_tool("a", tools), (Tool{.name = "a",
                                             .shape = ToolShape::flat,
                                             .diameter = 12.7,
                                             .teeth = 4,
                                             .number = 9,
                                             .speeds = {508, {}, 9000}}));
    EXPECT_EQ(choose_tool("b", tools).speeds.plunge_feed, 100);
    EXPECT_EQ(choose_tool("ball:3", tools).diameter, 3);
    EXPECT_TRUE(contains(refusal([&] { return choose_tool("c", tools); }), "is not in the library"));
}

TEST(ToolLibrary, NamesTheLineOfAFault) {
    const std::string message = refusal([] {
        return read_tool_library(library(R"({"name": "a", "shape": "flat", "diameter": 1, "fed": 3})"));
    });
    EXPECT_TRUE(contains(message, "tools.json:2: tools[0].fed: unknown key; did you mean \"feed\""));
}

}  // namespace
}  // namespace polecut::test
