#include "core/spelling.h"
#include "machine/feeds.h"
#include "machine/limits.h"
#include "programs.h"
#include "support/checks.h"
#include "toolpath/curve_fitting.h"

namespace polecut::test {
namespace {

/// A plunge and a cut at X = `x`.
Plan slot(double x, int tool_number) {
    return plan_of({{{x, 0, 5}, Motion::rapid},
                    {{x, 0, -1}, Motion::plunge},
                    {{x, 10.5, -1}, Motion::cut},
                    {{x, 10.5, 5}, Motion::rapid}},
                   tool_number);
}

/// Ellipses in the three planes, a helix and a curve in no plane, with the curves that the profile allows.
Plan curves_for(const Profile& profile) {
    std::vector<Move> moves{{printed({10, 0, 20}, profile.resolution()), Motion::rapid}};
    for (int kind = 0; kind < 5; ++kind) {
        for (int i = 0; i <= 100; ++i) {
            const double t = (kind % 2 == 0 ? 0.05 : -0.05) * i;
            const Vec3 point =
                kind < 3    ? from_plane({10 * std::cos(t), 6 * std::sin(t), 1}, static_cast<Plane>(kind))
                : kind == 3 ? Vec3{8 * std::cos(t), 8 * std::sin(t), t}
                            : Vec3{3 * t, 4 * std::sin(t), 3 * std::cos(1.3 * t)};
            moves.push_back({printed(point, profile.resolution()), Motion::cut});
        }
    }
    return plan_of(fit_curves({moves}, 0.01, travel_of(profile).curves).moves);
}

std::vector<Vec3> cuts_of(const gcode::Program& program) {
    std::vector<Vec3> points;
    std::vector<Vec3> corners;
    for (const gcode::Move& move : program.moves) {
        if (move.rapid) continue;
        program.trace(move, kMeasuringSag, corners);
        points.insert(points.end(), corners.begin(), corners.end());
    }
    return points;
}

void expect_same_path(const Profile& profile) {
    const Plan plan = curves_for(profile);
    const gcode::Program program = read_back(post_files({plan}, profile), profile);
    std::vector<Vec3> meant{plan.toolpath.moves.front().to};
    for (const Segment& chord : plan.toolpath.feeds()) meant.push_back(chord.to);
    EXPECT_LE(farthest(meant, cuts_of(program)), 2 * kMeasuringSag);
    EXPECT_LE(farthest(cuts_of(program), meant), 2 * kMeasuringSag);
    EXPECT_EQ(program.arcs.size(), totals(plan.toolpath).arcs);
    EXPECT_EQ(program.splines.size(), totals(plan.toolpath).splines);
    EXPECT_EQ(program.arcs.empty() && program.splines.empty(), !profile.dialect.arcs.planes[0]);
    EXPECT_EQ(program.splines.empty(), profile.dialect.splines == Splines::none);
    for (const gcode::Move& move : program.moves) {
        if (move.rapid) continue;
        ASSERT_TRUE(move.spindle_on);
        ASSERT_NEAR(move.feed, profile.machine.feed, 0.2);
    }
}

TEST(Post, EveryProfileReadsBackAsTheSamePathInBothUnits) {
    for (const File& file : built_in_profiles()) {
        for (const OutputUnits units : {OutputUnits::mm, OutputUnits::in}) {
            SCOPED_TRACE(file.name + (units == OutputUnits::mm ? " in mm" : " in inches"));
            Profile profile = read_profile(file);
            profile.machine.units = units;
            expect_same_path(profile);
        }
    }
}

TEST(Post, SplinesReadBackAsTheSamePath) {
    for (const auto& [base, splines] :
         {std::pair{"linuxcnc", "g5"}, {"sinumerik", "bspline"}, {"fanuc", "nurbs"}}) {
        SCOPED_TRACE(base);
        Profile profile = profile_of(base, std::string(R"("dialect": {"splines": ")") + splines + "\"}");
        expect_same_path(profile);
        profile.machine.units = OutputUnits::in;
        expect_same_path(profile);
    }
}

TEST(Post, EveryProfileWritesItsGoldenFrame) {
    for (const File& file : built_in_profiles()) {
        const Profile profile = read_profile(file);
        Plan second = slot(25.4, 2);
        if (profile.dialect.arcs.planes[0])
            second.toolpath.moves[2].curve = Arc{Plane::xy, {20.32, 5.25}, false};
        const std::string text = post_files({slot(12.7, 1), second}, profile, "-").at(0).bytes;
        const std::string name = file.name + ".txt";
        if (text == read_file(POLECUT_GOLDEN "/" + name).bytes) continue;
        write_file(testing::TempDir() + name, text);
        ADD_FAILURE() << "golden/" << name << " differs from " << testing::TempDir() << name;
    }
}

/// Whether a line has no byte that grbl acts on at once, and no comment that is open, nested or active.
bool is_inert(std::string_view line) {
    const bool plain =
        std::ranges::all_of(line, [](char c) { return c >= ' ' && c < '~' && c != '!' && c != '?'; });
    const auto comments = std::ranges::count(line, '(');
    return plain && comments <= 1 && std::ranges::count(line, ')') == comments &&
           (comments == 0 || line.ends_with(')')) && line.find("MSG") == std::string_view::npos &&
           (line == "%" || line.find('%') == std::string_view::npos) &&
           line.find("(LOGOPEN") == std::string_view::npos;
}

TEST(Post, NamesChangeNoMotion) {
    for (const File& file : built_in_profiles()) {
        const auto program = [&](const std::string& name, const std::string& output) {
            Profile profile = read_profile(file);
            std::vector<Plan> plans{slot(1, 1), slot(2, 2)};
            profile.name = plans[0].operation.tool.name = plans[1].operation.tool.name = name;
            return post_files(plans, profile, output, name);
        };
        const Profile profile = read_profile(file);
        const gcode::Program plain = read_back(program("plain", "-"), profile);
        for (const std::string& name :
             std::vector<std::string>{"a) G0 Z-50 (", "MSG,x", "Ä!~?%", "a\nG0 Z-50\r\nb",
                                      std::string(500, 'x'), "logopen,x", "{units}", "\x18"}) {
            SCOPED_TRACE(file.name + ": " + name);
            const gcode::Program named = read_back(program(name, "-"), profile);
            EXPECT_EQ(named.moves.size(), plain.moves.size());
            EXPECT_EQ(cuts_of(named), cuts_of(plain));
            for (const std::string& output : {std::string("-"), name}) {
                const std::string text = program(name, output).back().bytes;
                for (const std::string_view line : split(text, '\n'))
                    ASSERT_TRUE(is_inert(line) && std::ssize(line) <= profile.dialect.longest_line) << line;
            }
        }
    }
}

TEST(Post, AControlWithoutToolChangeGetsAFileForEachToolInTurn) {
    const std::vector<Plan> plans{slot(1, 2), slot(2, 2), slot(3, 1), slot(4, 2)};
    const std::vector<File> files = post_files(plans, profile_of("grbl"), "out/part.nc");
    ASSERT_EQ(files.size(), 3U);
    EXPECT_EQ(files[0].name + " " + files[1].name + " " + files[2].name,
              "out/part-1-T2.nc out/part-2-T1.nc out/part-3-T2.nc");
    EXPECT_EQ(cuts_of(read_back(files, profile_of("grbl"))),
              cuts_of(read_back(post_files(plans, profile_of("haas")), profile_of("haas"))));
}

TEST(Post, BetweenOperationsTheToolCrossesAtTheHigherLevel) {
    Plan high = slot(2, 1);
    high.toolpath.moves.front().to.z = high.toolpath.moves.back().to.z = 9;
    const std::string text = post_files({slot(1, 1), high, slot(3, 1)}, profile_of("grbl"))[0].bytes;
    EXPECT_TRUE(contains(text, "G0 Z9\nG0 X2 Y0\n"));
    EXPECT_TRUE(contains(text, "G0 X3 Y0\nG0 Z5\n"));
}

TEST(Post, ASlantingRapidBelowTheSafeHeightIsFedWhereRapidsDogleg) {
    const Plan plan = plan_of({{{0, 0, 5}, Motion::rapid},
                               {{1, 1, 5}, Motion::rapid},
                               {{1, 1, -2}, Motion::rapid},
                               {{9, 1, -2}, Motion::rapid},
                               {{20, 7, -2}, Motion::rapid}});
    EXPECT_TRUE(contains(post_files({plan}, profile_of("haas"))[0].bytes,
                         "G0 X1. Y1.\nG0 Z-2.\nG0 X9.\nG1 X20. Y7. F15000.\n"));
    EXPECT_TRUE(contains(post_files({plan}, profile_of("grbl"))[0].bytes, "G0 X20 Y7\n"));
}

TEST(Post, AJobPastTheTravelIsRefusedWithTheAxisAndTheAmount) {
    const auto refused = [](const std::string& machine) {
        return refusal<PromiseError>(
            [&] { return post_files({slot(1, 1)}, profile_of("grbl", R"("machine": )" + machine)); });
    };
    EXPECT_EQ(refused(R"({"travel": {"y": [-10.5, 0]}})"), "");
    EXPECT_TRUE(contains(refused(R"({"travel": {"y": [-10, 0]}})"), "in Y, which is 0.5 mm more"));
    EXPECT_TRUE(contains(refused(R"({"travel": {"z": [-50, 0]}, "work_origin": [0, 0, -3]})"),
                         "2 mm past the upper end of grbl's travel in Z"));
    EXPECT_TRUE(contains(refused(R"({"travel": {"x": [0, 50]}, "work_origin": [-4, 0, 0]})"),
                         "3 mm past the lower end"));
    EXPECT_TRUE(contains(refused(R"({"safe_z": -10, "work_origin": [0, 0, -12]})"), "3 mm in Z above"));
}

TEST(Post, SpeedsAreLoweredToTheLimitsWithAWarning) {
    const Profile profile =
        profile_of("grbl", R"("machine": {"max_feed": [2000, 1500, 300], "rpm_range": [0, 12000]})");
    const CuttingSpeeds slowed = cutting_speeds({2000, 900, 24'000}, profile.machine);
    EXPECT_TRUE(near({slowed.feed, slowed.plunge_feed, slowed.rpm}, {1000, 300, 12'000}, 0));
    Warnings warnings;
    warn_of_speeds({}, profile.machine, warnings);
    warn_of_speeds({.feed = 4000}, profile.machine, warnings);
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_TRUE(contains(warnings[0], "feed is lowered from 4000 to 1500"));

    // On a slope of 3 in 4, Z moves at 3/5 of the feed.
    EXPECT_NEAR(programmed_feeds(plan_of({{{}, Motion::rapid}, {{4, 0, 3}, Motion::cut}}), profile)[1], 500,
                1);
}

TEST(Post, ShortBlocksAreWarnedOf) {
    std::vector<Move> moves{{{}, Motion::rapid}};
    for (int i = 1; i <= 1000; ++i) moves.push_back({{0.01 * i, 0, 0}, Motion::cut});
    Warnings warnings;
    time_of(slot(1, 1), profile_of("grbl"), warnings);
    EXPECT_TRUE(warnings.empty());
    time_of(plan_of(moves), profile_of("grbl"), warnings);
    EXPECT_TRUE(contains(warnings.at(0), "too short for grbl to hold the feed"));
}

}  // namespace
}  // namespace polecut::test
