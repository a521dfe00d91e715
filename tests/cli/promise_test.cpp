// Random parts, cutters, strategies and tolerances, each checked against the promise by brute force.
// POLECUT_CASES=2000 runs more than the usual few dozen; POLECUT_KEEP_PART=FILE saves the part of a case.
#include <fmt/core.h>

#include <array>
#include <cstdlib>

#include "core/files.h"
#include "core/lengths.h"
#include "support/checks.h"
#include "support/parts.h"

namespace polecut::test {
namespace {

int case_count() {
    const char* count = std::getenv("POLECUT_CASES");
    return count == nullptr ? 36 : std::atoi(count);
}

template <class T>
T one_of(Random& random, const std::vector<T>& choices) {
    return choices[static_cast<std::size_t>(random.between(0, static_cast<double>(choices.size())))];
}

/// A polynomial of degree 5 in each parameter, which (5,3,5) gives back exactly.
KnownPart random_sheet(Random& random) {
    const Vec2 skew = random.point(3).xy();
    const double relief = random.between(1, 7);
    std::array<std::array<double, 6>, 6> heights{};
    for (auto& row : heights)
        for (double& height : row) height = random.between(-relief, relief);
    const auto blend = [](std::array<double, 6> values, double t) {
        for (int last = 5; last > 0; --last)
            for (int i = 0; i < last; ++i) values[i] += t * (values[i + 1] - values[i]);
        return values[0];
    };
    return KnownPart::sheet(
        [&](double u, double v) {
            std::array<double, 6> column{};
            for (int i = 0; i < 6; ++i) column[i] = blend(heights[i], v);
            return Vec3{16 * u + skew.x * v, 13 * v + skew.y * u, blend(column, u)};
        },
        15);
}

KnownPart random_solid(Random& random) {
    KnownPart part = KnownPart::plate({18, 14, 0});
    for (int tower = 0; tower < 3; ++tower) {
        const Vec2 below{one_of(random, std::vector{0.05, 1.0, 2.5}), random.between(0.1, 3)};
        const Vec3 centre = Vec3{9, 7, 0} + Vec3{random.between(-5, 5), random.between(-3, 3), 0};
        const double top = one_of(random, std::vector{1.0, 0.8, 0.2, 1.3});
        const double height = random.between(0.3, 5);
        part.add_tower(centre, below, top * below, height,
                       one_of(random, std::vector{0.0, random.between(0, 3)}));
    }
    return part;
}

class Promise : public testing::TestWithParam<int> {};

TEST_P(Promise, HoldsOrTheJobIsRefusedWithItsReason) {
    Random random(GetParam());
    const bool is_sheet = GetParam() % 2 == 0;
    const KnownPart part = is_sheet ? random_sheet(random) : random_solid(random);
    const auto tool =
        one_of<DrawnTool>(random, {{6, 3}, {3, 1.5}, {4, 0}, {6, 1}, {4, 0, 90}, {5, 0, 40}, {4, 1, 20}});
    const auto strategy =
        one_of<std::string>(random, {"auto", "auto", "raster", "waterline", "scallop", "pencil"});
    const double tolerance = one_of(random, std::vector{0.005, 0.02, 0.05});
    const double scallop =
        one_of(random, std::vector{0.04, 0.1}) * (tool.corner == 0 && tool.angle > 0 ? 4 : 1);
    const double leave = one_of(random, std::vector{0.0, 0.0, 0.2});
    std::string options =
        fmt::format("-t {} --strategy {} --tolerance {} --scallop {} --leave {} -m {}", tool.option(),
                    strategy, tolerance, scallop, leave, one_of<std::string>(random, {"linuxcnc", "grbl"}));
    if (strategy == "raster") options += fmt::format(" --angle {}", one_of(random, std::vector{0, 30, 90}));
    if (is_sheet) options += " --smooth 5,3,5";
    SCOPED_TRACE(options);

    const Scratch scratch;
    scratch.write("part", part.text);
    if (const char* keep = std::getenv("POLECUT_KEEP_PART")) write_file(keep, part.text);
    const Outcome outcome = scratch.run("polecut mill part -o part.nc " + options);
    if (outcome.status == 1 && strategy == "pencil") {
        EXPECT_TRUE(contains(outcome.err, "no crease"));
        return;
    }
    ASSERT_EQ(outcome.status, 0) << outcome.err;

    const std::vector<Stroke> strokes = strokes_of(scratch, "part.nc");
    const Cut cut = measure(strokes, {tool}, part, leave);
    EXPECT_LE(cut.gouge, tolerance + 5e-5) << format_point(cut.gouge_at);
    for (const Stroke& stroke : strokes) ASSERT_GE(stroke.to.z, part.floor - tolerance);
    // Where more than T + E_S stays, the summary must say so. A ball under `auto` leaves no such place.
    if (strategy == "pencil" || cut.leftover <= 1.05 * (tolerance + scallop)) return;
    EXPECT_FALSE(strategy == "auto" && 2 * tool.corner == tool.diameter)
        << cut.leftover << " at " << format_point(cut.leftover_at);
    EXPECT_TRUE(contains(outcome.err, "stays")) << cut.leftover << " at " << format_point(cut.leftover_at);
}

INSTANTIATE_TEST_SUITE_P(Seed, Promise, testing::Range(0, case_count()));
// Smooth sheets with flat spots, which smoothing must not take for steps.
INSTANTIATE_TEST_SUITE_P(FlatSpot, Promise, testing::Values(172, 204));
// A slim vee over a low tower: the plate inside the tower is out of reach.
INSTANTIATE_TEST_SUITE_P(Covered, Promise, testing::Values(1285, 1615));

}  // namespace
}  // namespace polecut::test
