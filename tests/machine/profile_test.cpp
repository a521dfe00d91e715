#include "core/spelling.h"
#include "programs.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

std::string refused(const std::string& members) {
    return refusal([&] { return profile_of("grbl", members); });
}

TEST(Profile, ExtendingChangesOnlyWhatIsGiven) {
    const Profile profile =
        profile_of("haas", R"("units": "in", "machine": {"feed": 40, "travel": {"x": [0, 10]}})");
    EXPECT_EQ(profile.machine.feed, 1016);
    EXPECT_EQ(profile.machine.travel.high.x, 254);
    EXPECT_EQ(profile.machine.travel.high.y, kInfinity);
    EXPECT_EQ(profile.machine.plunge_feed, 400);
    EXPECT_TRUE(profile.dialect.trailing_point && profile.dialect.arcs.helices &&
                profile.dialect.arcs.planes[2]);
}

TEST(Profile, AFileExtendsAnotherBesideItButNotItself) {
    const Scratch folder;
    const auto write = [&](const char* name, const std::string& base) {
        return folder.write(name,
                            R"({"format": "polecut-profile", "version": 1, "extends": ")" + base + "\"}");
    };
    const std::string shop = write("shop.json", "marlin");
    const Profile profile = read_profile(profile_file(write("mine.json", "shop.json")));
    EXPECT_EQ(profile.name, "mine");
    EXPECT_EQ(profile.dialect.rapids, Rapids::feed);
    EXPECT_EQ(profile.files, (std::vector{shop, folder.path("mine.json")}));
    EXPECT_TRUE(contains(refusal([&] { return read_profile(profile_file(write("shop.json", "mine.json"))); }),
                         "circle"));
}

TEST(Profile, FaultsAreRefusedWithTheirPlaceAndRemedy) {
    EXPECT_TRUE(contains(refused("\n\"machine\": {\"acceleraton\": [1, 1, 1]}"), "grbl.json:2"));
    EXPECT_TRUE(contains(refused(R"("machine": {"acceleraton": [1, 1, 1]})"), "acceleration"));
    EXPECT_TRUE(contains(refused(R"("machine": {"travel": {"x": [5, 0]}})"), "lower end first"));
    EXPECT_TRUE(contains(refused(R"("machine": {"feed": 1e30})"), "too large"));
    EXPECT_TRUE(
        contains(refused(R"("machine": {"safe_z": 5, "travel": {"z": [-80, 0]}})"), "outside the travel"));
    EXPECT_TRUE(contains(refused(R"("dialect": {"spindle_on": ["S{rmp}"]})"), "{rpm}"));
    EXPECT_TRUE(contains(refused(R"("dialect": {"end": ["T{tool}"]})"), "no value here"));
    EXPECT_TRUE(contains(refused(R"("dialect": {"start": ["G90"]})"), "must state its unit"));
    EXPECT_TRUE(contains(refused(R"("dialect": {"language": "klartext"})"), "level arcs only"));
    EXPECT_TRUE(contains(refusal([] { return profile_of("gbrl"); }), "\"grbl\""));
}

TEST(Profile, TheSchemaHasEveryKeyThatIsRead) {
    for (const std::string section : {"dialect", "machine"}) {
        // A key that is like no other is answered with a list of them all.
        const std::string message = refused('"' + section + R"(": {"qqqqqqqqqqqq": 0})");
        const std::string keys =
            message.substr(message.find("choose from") + std::string_view("choose from").size());
        for (const std::string_view key : split(keys, ','))
            EXPECT_TRUE(contains(profile_schema(), std::string(key.substr(1)) + "\":"));
    }
}

}  // namespace
}  // namespace polecut::test
