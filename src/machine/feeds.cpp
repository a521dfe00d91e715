#include "machine/feeds.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "machine/limits.h"

namespace polecut {
namespace {

/// The share of the feeding time that short blocks may cost without a warning.
constexpr double kNotableStarvation = 0.05;

/// The fastest feed at which no axis passes its limit anywhere on the move.
double fastest(Vec3 from, const Move& move, const Vec3& limits) {
    double feed = kInfinity;
    for (const Vec3& to : move.chords(from, kMeasuringSag)) {
        feed = std::min(feed, limit_along(to - from, limits));
        from = to;
    }
    return std::max(std::floor(feed), std::min(feed, 1.0));
}

bool is_slanting(const Vec3& step) {
    return (step.x != 0 ? 1 : 0) + (step.y != 0 ? 1 : 0) + (step.z != 0 ? 1 : 0) > 1;
}

}  // namespace

std::vector<double> programmed_feeds(const Plan& plan, const Profile& profile) {
    const Machine& machine = profile.machine;
    const CuttingSpeeds speeds = cutting_speeds(plan.operation.speeds, machine);
    const std::vector<Move>& moves = plan.toolpath.moves;
    const double safe_feed =
        std::floor(std::min({machine.max_feed.x, machine.max_feed.y, machine.max_feed.z}));
    std::vector<double> feeds(moves.size(), kInfinity);
    for (std::size_t i = 1; i < moves.size(); ++i) {
        const Vec3& from = moves[i - 1].to;
        const Move& move = moves[i];
        if (move.motion != Motion::rapid)
            feeds[i] = move.motion == Motion::plunge ? speeds.plunge_feed : speeds.feed;
        else if (profile.dialect.rapids == Rapids::dogleg && is_slanting(move.to - from) &&
                 std::min(from.z, move.to.z) < moves.front().to.z)
            feeds[i] = std::min({machine.rapid.x, machine.rapid.y, machine.rapid.z});
        else
            continue;
        if (feeds[i] > safe_feed) feeds[i] = std::min(feeds[i], fastest(from, move, machine.max_feed));
    }
    return feeds;
}

CycleTime time_of(const Plan& plan, const Profile& profile, Warnings& warnings) {
    const std::vector<Move>& moves = plan.toolpath.moves;
    if (moves.empty()) return {};
    const std::vector<double> feeds = programmed_feeds(plan, profile);
    std::vector<Stroke> strokes;
    strokes.reserve(moves.size());
    for (std::size_t i = 1; i < moves.size(); ++i) {
        const std::size_t first = strokes.size();
        for (const Vec3& to : moves[i].chords(moves[i - 1].to, kControlChordError))
            strokes.push_back({to, feeds[i], strokes.size() > first});
    }
    const CycleTime time = cycle_time(moves.front().to, strokes, profile.machine);
    if (time.starved > kNotableStarvation * time.feeding)
        warnings.push_back(fmt::format(
            "blocks of tool {} are too short for {} to hold the feed, most of all near {}, and this takes "
            "{:.0f}% of the cutting time; a larger --tolerance, arcs or a lower --feed give a steadier cut",
            plan.operation.tool_number, profile.name, format_point(time.most_starved_at),
            100 * time.starved / time.feeding));
    return time;
}

}  // namespace polecut
