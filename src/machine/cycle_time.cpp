#include "machine/cycle_time.h"

#include <algorithm>

namespace polecut {
namespace {

constexpr double kSecondsPerMinute = 60;

/// A stroke with its limits, in mm and seconds. Speeds are kept as their squares.
struct Leg {
    const Stroke* stroke;
    double length;
    double acceleration;
    double cruise;      ///< the square of the top speed
    double entry = 0;   ///< the square of the top speed at its start
    std::size_t block;  ///< counted from 0
    bool rapid;

    /// What accelerating all the way adds to the square of the speed.
    [[nodiscard]] double gain() const { return 2 * acceleration * length; }
};

/// The square of the speed at which one leg may pass into the next. `turn` is the change of the unit
/// direction.
double junction(const Leg& before, const Leg& after, const Vec3& turn, const Machine& machine) {
    const double half_sine = norm(turn) / 2;
    if (half_sine == 0) return kInfinity;
    const double acceleration = limit_along(turn, machine.acceleration);
    // Inside a curve v² = a·r, for the circle through the three points.
    if (before.block == after.block) return acceleration * (before.length + after.length) / (4 * half_sine);
    // A circle that touches both legs and passes δ from the corner has r = δ·c / (1 - c).
    const double half_cosine = std::sqrt(std::max(0.0, 1 - square(half_sine)));
    return acceleration * machine.corner_deviation * half_cosine * (1 + half_cosine) / square(half_sine);
}

std::vector<Leg> legs_of(Vec3 at, const std::vector<Stroke>& strokes, const Machine& machine) {
    std::vector<Leg> legs;
    legs.reserve(strokes.size());
    Vec3 direction;
    bool moving = false;
    bool same_block = false;
    for (const Stroke& stroke : strokes) {
        moving = moving && !stroke.from_rest;
        same_block = same_block && stroke.continues;
        const Vec3 step = stroke.to - at;
        if (norm(step) == 0) continue;
        const bool rapid = stroke.feed == kInfinity;
        const double speed = std::min({stroke.feed, limit_along(step, machine.rapid),
                                       rapid ? kInfinity : limit_along(step, machine.max_feed)});
        Leg leg{.stroke = &stroke,

                .length = norm(step),
                .acceleration = limit_along(step, machine.acceleration),
                .cruise = square(speed / kSecondsPerMinute),
                .block = legs.empty() ? 0 : legs.back().block + (same_block ? 0 : 1),
                .rapid = rapid};
        if (moving) leg.entry = junction(legs.back(), leg, unit(step) - direction, machine);
        direction = unit(step);
        legs.push_back(leg);
        at = stroke.to;
        moving = same_block = true;
    }
    return legs;
}

/// Lowers the speeds to what a control can hold that reads only so many blocks ahead, and so many a second.
void limit_by_blocks(std::vector<Leg>& legs, const Machine& machine) {
    const std::size_t count = legs.back().block + 1;
    std::vector<double> lengths(count);
    std::vector<double> gain_before(count + 1);
    double gain = 0;
    for (const Leg& leg : legs) {
        lengths[leg.block] += leg.length;
        gain_before[leg.block + 1] = gain += leg.gain();
    }
    gain = 0;
    for (Leg& leg : legs) {
        // While one block runs, the control knows it and look_ahead - 1 more, and must stop within them.
        const bool first = gain == gain_before[leg.block];
        const std::size_t unseen = std::min(leg.block + machine.look_ahead - (first ? 1 : 0), count);
        leg.entry = std::min(leg.entry, gain_before[unseen] - gain);
        leg.cruise = std::min(leg.cruise, square(lengths[leg.block] * machine.blocks_per_second));
        gain += leg.gain();
    }
}

/// The time of each leg: a backward and a forward pass keep v² ≤ v₀² + 2aL, then each leg is a trapezoid.
std::vector<double> durations(const std::vector<Leg>& legs) {
    std::vector<double> speeds(legs.size() + 1);
    for (std::size_t i = legs.size(); --i > 0;)
        speeds[i] =
            std::min({legs[i].entry, legs[i].cruise, legs[i - 1].cruise, speeds[i + 1] + legs[i].gain()});
    std::vector<double> times;
    times.reserve(legs.size());
    for (std::size_t i = 0; i < legs.size(); ++i) {
        const Leg& leg = legs[i];
        const double entry = speeds[i];
        const double exit = speeds[i + 1] = std::min(speeds[i + 1], entry + leg.gain());
        const double peak = std::min(leg.cruise, (entry + exit + leg.gain()) / 2);
        const double ramps = (2 * peak - entry - exit) / (2 * leg.acceleration);
        times.push_back((2 * std::sqrt(peak) - std::sqrt(entry) - std::sqrt(exit)) / leg.acceleration +
                        (leg.length - ramps) / std::sqrt(peak));
    }
    return times;
}

}  // namespace

double limit_along(const Vec3& direction, const Vec3& limits) {
    double most = kInfinity;
    for (int axis = 0; axis < 3; ++axis)
        if (direction[axis] != 0)
            most = std::min(most, limits[axis] * norm(direction) / std::abs(direction[axis]));
    return most;
}

CycleTime cycle_time(const Vec3& start, const std::vector<Stroke>& strokes, const Machine& machine) {
    std::vector<Leg> legs = legs_of(start, strokes, machine);
    if (legs.empty()) return {};
    const std::vector<double> unhindered = durations(legs);
    limit_by_blocks(legs, machine);
    const std::vector<double> times = durations(legs);

    CycleTime time;
    double worst = 1;
    for (std::size_t i = 0; i < legs.size(); ++i) {
        (legs[i].rapid ? time.rapids : time.feeding) += times[i];
        if (legs[i].rapid) continue;
        time.starved += times[i] - unhindered[i];
        if (times[i] <= worst * unhindered[i]) continue;
        worst = times[i] / unhindered[i];
        time.most_starved_at = legs[i].stroke->to;
    }
    return time;
}

}  // namespace polecut
