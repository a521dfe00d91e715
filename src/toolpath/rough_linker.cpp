#include "toolpath/rough_linker.h"

#include <algorithm>
#include <numbers>

namespace polecut {
namespace {

/// Helices and ramps sink at 3°, which any end mill can.
constexpr double kRampGrade = 0.0524;
/// They begin this far above the material (mm).
constexpr double kRampLead = 0.2;
/// How much faster a rapid is than a feed, on a slow machine.
constexpr double kRapidsPerFeed = 2;
/// How far a rapid may swerve to the side, as shares of its length.
constexpr std::array kDetours{0.0, 0.25, -0.25, 0.5, -0.5};

/// The longest link that may cut, in stepovers: from a corner of one ring to the next.
constexpr double kLongestStep = 2;

// In reaches of the tool.
/// A helix that is narrower than the reach leaves no pin in its middle.
constexpr std::array kHelixRadii{0.8, 0.45};
/// To ramp in less room than this is to drill. Every pocket that is offered has more.
constexpr double kShortestRamp = 0.15;

// In radii of the tool.
/// The longest link through air that is fed; past that a rapid is quicker.
constexpr double kLongestAirLink = 3;
/// How far from a pass the tool may come down.
constexpr std::array kSideSteps{0.25, 0.6, 1.2, 2.0};
constexpr int kSideDirections = 16;
/// How far beside the block it may swerve: no further than it comes down.
constexpr double kFurthestBeside = 3;
/// A ramp along an open pass turns back after this.
constexpr double kLongestRamp = 4;
/// A pass goes over a bump of this height, which was too small for the height map to show.
constexpr double kHighestBump = 0.1;

}  // namespace

RoughLinker::RoughLinker(const Operation& operation, const RoughSteps& steps, const Clearance& clearance,
                         RemainingStock& stock, double safe_z)
    : operation_(operation),
      steps_(steps),
      clearance_(clearance),
      stock_(stock),
      safe_z_(clearance.printed_above(safe_z)),
      radius_(operation.tool.diameter / 2) {}

void RoughLinker::cut(const Points& pass, const Level& level) {
    if (!stays_down(pass.front())) {
        const Points way_in = entry(pass, level);
        if (way_in.empty()) return;
        fly_to(way_in.front());
        for (const Vec3& point : way_in) move_to(point, Motion::cut);
    }
    for (const Vec3& point : pass) move_to(point, Motion::cut);
    ++passes_;
}

Toolpath RoughLinker::finish() {
    if (!path_.moves.empty()) move_to({at().x, at().y, safe_z_}, Motion::rapid);
    return std::move(path_);
}

bool RoughLinker::is_inside(Vec2 from, Vec2 to) const {
    return !operation_.boundary || stays_inside(*operation_.boundary, from, to, clearance_.tolerance());
}

bool RoughLinker::may_feed(const Vec3& from, const Vec3& to) const {
    return is_inside(from.xy(), to.xy()) && !clearance_.gouge(from, to);
}

bool RoughLinker::cuts_only_ridges(const Segment& move) const {
    return stock_.bite(operation_, move).depth <= steps_.ridge + 2 * clearance_.tolerance();
}

std::vector<RoughLinker::Points> RoughLinker::proved(const Polyline& pass, double z) const {
    const auto is_low = [&](const Vec3& point) { return point.z <= z + kHighestBump * radius_; };
    std::vector<Points> runs(1);
    for (const Vec2 corner : pass) {
        const Vec3 point = clearance_.printed_clear({corner.x, corner.y, z});
        if (!runs.back().empty()) {
            const Points way = clearance_.bridge(runs.back().back(), point);
            if (std::ranges::all_of(way, is_low))
                runs.back().insert(runs.back().end(), way.begin(), way.end());
            else
                runs.emplace_back();
        }
        if (runs.back().empty() && is_low(point)) runs.back().push_back(point);
    }
    std::erase_if(runs, [](const Points& run) { return run.size() < 2; });
    return runs;
}

bool RoughLinker::stays_down(const Vec3& to) const {
    if (path_.moves.empty() || at().z != to.z) return false;
    const double length = distance(at(), to);
    const bool is_light = length <= kLongestStep * steps_.stepover ||
                          (length <= kLongestAirLink * radius_ && cuts_only_ridges({at(), to}));
    return is_light && may_feed(at(), to);
}

/// A place at the same height, clear of the stock, between which and the point the tool may feed.
std::optional<Vec3> RoughLinker::air_beside(const Vec3& point) const {
    // The envelope overstates a ridge, by as much as the tool's end rises over two blind spots.
    const double blurred = std::min(steps_.reach + 2 * stock_.exact().blind_spot(), radius_);
    const double ridge = steps_.ridge > 0 ? operation_.tool.cutter().height(blurred) : 0;
    for (const double step : kSideSteps) {
        for (int i = 0; i < kSideDirections; ++i) {
            const double angle = 2 * std::numbers::pi * i / kSideDirections;
            const Vec3 place =
                clearance_.printed(point + step * radius_ * Vec3{std::cos(angle), std::sin(angle), 0});
            if (stock_.is_clear(operation_.tool, place, ridge + clearance_.tolerance()) &&
                cuts_only_ridges({place, place}) && may_feed(place, point))
                return place;
        }
    }
    return std::nullopt;
}

/// Down round `centre`, once more round on the level, and in to it. Empty if there is no room.
RoughLinker::Points RoughLinker::helix(const Vec3& centre, double top) const {
    const Arc half_turn{Plane::xy, centre.xy(), operation_.direction == Direction::conventional};
    for (const double share : kHelixRadii) {
        const double radius = share * steps_.reach;
        const int sinking = 1 + static_cast<int>((top - centre.z) / (kRampGrade * std::numbers::pi * radius));
        const auto after = [&](int halves) {
            return Vec3{centre.x + (halves % 2 == 0 ? radius : -radius), centre.y,
                        std::lerp(top, centre.z, std::min(1.0, 1.0 * halves / sinking))};
        };
        Points points{after(0)};
        for (int i = 0; i < sinking + 2; ++i) {
            const Points chords =
                Move{after(i + 1), Motion::cut, half_turn}.chords(after(i), clearance_.tolerance() / 2);
            points.insert(points.end(), chords.begin(), chords.end());
        }
        points.push_back(centre);
        for (Vec3& point : points) point = clearance_.printed(point);
        // From the bottom up, where it is tightest.
        const auto is_barred = [&](const Vec3& to, const Vec3& from) { return !may_feed(from, to); };
        if (std::adjacent_find(points.rbegin(), points.rend(), is_barred) == points.rend()) return points;
    }
    return {};
}

/// Down along the pass to its start: round a ring, or to and fro. Empty if the pass is too short.
RoughLinker::Points RoughLinker::ramp(const Points& pass, double top) const {
    double extent = 0;
    for (const Vec3& point : pass) extent = std::max(extent, distance(point, pass.front()));
    if (extent < kShortestRamp * steps_.reach) return {};
    // One lap from the start and back to it, against the motion. The ramp is found by climbing it.
    Points lap(pass.rbegin(), pass.rend());
    if (pass.front() != pass.back()) {
        lap = {pass.front()};
        double left = kLongestRamp * radius_;
        for (std::size_t i = 1; i < pass.size() && left > 0; ++i) {
            const double length = distance(pass[i - 1], pass[i]);
            lap.push_back(lerp(pass[i - 1], pass[i], std::min(1.0, left / length)));
            left -= length;
        }
        const Points back(lap.rbegin() + 1, lap.rend());
        lap.insert(lap.end(), back.begin(), back.end());
    }

    Points corners{pass.front()};
    for (std::size_t i = 1; corners.back().z < top; i = i % (lap.size() - 1) + 1) {
        const Vec3 from = corners.back();
        const Vec3 to{lap[i].x, lap[i].y, from.z + kRampGrade * distance(from.xy(), lap[i].xy())};
        corners.push_back(to);
        if (to.z > top) {
            corners.back() = lerp(from, to, (top - from.z) / (to.z - from.z));
            break;
        }
    }
    Points points{clearance_.printed_clear(corners.back())};
    for (auto corner = corners.rbegin() + 1; corner != corners.rend(); ++corner) {
        const Points way = clearance_.bridge(points.back(), clearance_.printed_clear(*corner));
        points.insert(points.end(), way.begin(), way.end());
    }
    return points;
}

/// The points from one that the tool can sink to through air, up to the start of the pass. Empty if the tool
/// could only drill its way in.
RoughLinker::Points RoughLinker::entry(const Points& pass, const Level& level) const {
    const Vec3 start = pass.front();
    if (const std::optional<Vec3> place = air_beside(start)) return {*place};
    if (cuts_only_ridges({start, start})) return {start};
    const double top = level.ceiling + kRampLead;
    const Points spiral = helix(start, top);
    return spiral.empty() ? ramp(pass, top) : spiral;
}

double RoughLinker::flying_height(Vec2 from, Vec2 to) const {
    // What lies beyond the boundary, such as a clamp, is not known.
    if (!is_inside(from, to)) return safe_z_;
    const double clear = stock_.clear_height(operation_.tool, clearance_, from, to);
    return std::min(safe_z_, clearance_.printed_above(clear + kApproach));
}

/// The shortest of a few ways through the air. Beside a tall wall, a step away from it and a way round it
/// save the climb to its top and back.
RoughLinker::Flight RoughLinker::flight_to(const Vec3& to) const {
    const auto by = [&](const Vec3& start, Vec2 via) {
        return Flight{start, via,
                      std::max({flying_height(start.xy(), via), flying_height(via, to.xy()), start.z, to.z})};
    };
    const auto length = [&](const Flight& flight) {
        return kRapidsPerFeed * distance(at(), flight.start) + distance(flight.start.xy(), flight.via) +
               distance(flight.via, to.xy()) + 2 * flight.z;
    };
    const auto climbs = [&](const Flight& flight) {
        return flight.z > at().z + steps_.stepdown + 2 * kApproach;
    };
    Flight best = by(at(), to.xy());
    const std::optional<Vec3> aside = climbs(best) ? air_beside(at()) : std::nullopt;
    if (!aside) return best;
    const Vec3 across = cross(kUp, to - *aside);
    for (const double share : kDetours) {
        const Vec3 via = share == 0 ? to : clearance_.printed(lerp(*aside, to, 0.5) + share * across);
        if (norm(stock_.block().nearest(via).xy() - via.xy()) > kFurthestBeside * radius_) continue;
        if (const Flight flight = by(*aside, via.xy()); length(flight) < length(best)) best = flight;
        if (!climbs(best)) break;
    }
    return best;
}

void RoughLinker::fly_to(const Vec3& to) {
    double z = safe_z_;
    if (!path_.moves.empty()) {
        const Flight flight = flight_to(to);
        z = flight.z;
        move_to(flight.start, Motion::cut);
        move_to({at().x, at().y, z}, Motion::rapid);
        move_to({flight.via.x, flight.via.y, z}, Motion::rapid);
    }
    move_to({to.x, to.y, z}, Motion::rapid);
    move_to({to.x, to.y, std::clamp(flying_height(to.xy(), to.xy()), to.z, z)}, Motion::rapid);
    move_to(to, Motion::plunge);
}

void RoughLinker::move_to(const Vec3& to, Motion motion) {
    if (!path_.moves.empty() && to == at()) return;
    if (motion != Motion::rapid) stock_.rough(operation_, {at(), to}, deepest_);
    path_.moves.push_back({to, motion});
}

}  // namespace polecut
