#include "machine/cycle_time.h"

#include <gtest/gtest.h>

#include <numbers>

namespace polecut::test {
namespace {

constexpr double kAcceleration = 200;
constexpr double kSpeed = 50;  // mm/s
constexpr double kFeed = 60 * kSpeed;

Machine machine() {
    return {.rapid = {6000, 6000, 1200}, .acceleration = {kAcceleration, kAcceleration, kAcceleration}};
}

/// What slowing from the feed to `low`, or speeding up from there, adds to the time.
double ramp_loss(double low, double acceleration) {
    return square(kSpeed - low) / (2 * acceleration * kSpeed);
}

std::vector<Stroke> circle(double radius, int turns) {
    constexpr int kChords = 1000;
    std::vector<Stroke> strokes;
    for (int i = 1; i <= turns * kChords; ++i)
        strokes.push_back({{radius * std::cos(2 * std::numbers::pi * i / kChords),
                            radius * std::sin(2 * std::numbers::pi * i / kChords), 0},
                           kFeed,
                           i > 1});
    return strokes;
}

TEST(CycleTime, ALongLineIsATrapezoidAndAShortOneATriangle) {
    EXPECT_NEAR(cycle_time({}, {{{100, 0, 0}, kFeed}}, machine()).feeding,
                100 / kSpeed + kSpeed / kAcceleration, 1e-9);
    EXPECT_NEAR(cycle_time({}, {{{2, 0, 0}, kFeed}}, machine()).feeding, 2 * std::sqrt(2 / kAcceleration),
                1e-9);
    EXPECT_NEAR(cycle_time({}, {{{0, 0, 100}}}, machine()).rapids, 100 / 20.0 + 20 / kAcceleration, 1e-9);
}

TEST(CycleTime, AStopCostsTwoRamps) {
    const CycleTime time = cycle_time(
        {}, {{{50, 0, 0}, kFeed}, {.to = {100, 0, 0}, .feed = kFeed, .from_rest = true}}, machine());
    EXPECT_NEAR(time.total(), 100 / kSpeed + 4 * ramp_loss(0, kAcceleration), 1e-9);
}

TEST(CycleTime, ASquareSlowsAtEachCorner) {
    const std::vector<Stroke> sides{
        {{40, 0, 0}, kFeed}, {{40, 40, 0}, kFeed}, {{0, 40, 0}, kFeed}, {{}, kFeed}};
    const double radius = machine().corner_deviation / (std::numbers::sqrt2 - 1);
    const double corner = std::sqrt(std::numbers::sqrt2 * kAcceleration * radius);
    EXPECT_NEAR(cycle_time({}, sides, machine()).total(),
                160 / kSpeed + 2 * ramp_loss(0, kAcceleration) + 6 * ramp_loss(corner, kAcceleration), 1e-9);
}

TEST(CycleTime, AWideCircleHoldsTheFeed) {
    const double expected = 200 * std::numbers::pi / kSpeed + 2 * ramp_loss(0, kAcceleration);
    EXPECT_NEAR(cycle_time({100, 0, 0}, circle(100, 1), machine()).total(), expected, 1e-4 * expected);
}

TEST(CycleTime, ATightCircleIsHeldBackByItsAcceleration) {
    // At the angle φ the axes allow v² = a·r / max(|cos φ|, |sin φ|), and the mean of √cos over ±45° is
    // 0.9477.
    const double speed = std::sqrt(kAcceleration * 2);
    const double expected = 0.9477 * 10 * 4 * std::numbers::pi / speed + speed / kAcceleration;
    EXPECT_NEAR(cycle_time({2, 0, 0}, circle(2, 10), machine()).total(), expected, 0.002 * expected);
}

TEST(CycleTime, ShortBlocksStarveTheControl) {
    std::vector<Stroke> strokes;
    for (int i = 1; i <= 10'000; ++i) strokes.push_back({{0.1 * i, 0, 0}, kFeed});
    Machine control = machine();
    control.look_ahead = 100;
    EXPECT_NEAR(cycle_time({}, strokes, control).starved, 0, 1e-6);

    control.look_ahead = 16;
    const CycleTime time = cycle_time({}, strokes, control);
    EXPECT_NEAR(time.total(), 1000 / std::sqrt(2 * kAcceleration * 15 * 0.1), 0.4);
    EXPECT_NEAR(time.total() - time.starved, 1000 / kSpeed + kSpeed / kAcceleration, 1e-6);

    control.blocks_per_second = 100;
    EXPECT_NEAR(cycle_time({}, strokes, control).total(), 100, 0.1);
}

}  // namespace
}  // namespace polecut::test
