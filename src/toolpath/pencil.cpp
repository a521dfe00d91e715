#include "toolpath/pencil.h"

#include <algorithm>
#include <map>

#include "core/progress.h"
#include "toolpath/traced_guide.h"
#include "toolpath/track_guide.h"

namespace polecut {
namespace {

/// The least turn of the normal (rad) that makes a crease. Across a blunter one, the passes on either side
/// leave less than two cusps.
constexpr double kLeastTurn = 0.14;
constexpr int kDeepestCreaseSplit = 10;

/// Finds creases between positions of the resting tool.
class CreaseFinder {
public:
    explicit CreaseFinder(const Task& task) : task_(task), tolerance_(task.clearance.tolerance()) {}

    /// Halves the way between two stations for as long as one half keeps a sharp turn.
    [[nodiscard]] std::optional<Station> between(Station a, Station b) const {
        if (hollowness(a, b) < kLeastTurn / 4 * distance(a.tip.xy(), b.tip.xy())) return std::nullopt;
        while (turn(a, b) >= kLeastTurn) {
            if (distance(a.tip.xy(), b.tip.xy()) <= kTraceError / 2 * tolerance_)
                return crease(a.tip.z < b.tip.z ? a : b);
            const Station middle = at(lerp(a.tip.xy(), b.tip.xy(), 0.5));
            if (middle.normal == Vec3{}) break;
            (turn(a, middle) > turn(middle, b) ? b : a) = middle;
        }
        return std::nullopt;
    }

    /// Appends stations up to and including `to`, as many as bring the chords within the trace's error.
    void refine(const Station& from, const Station& to, int depth, Trace& trace) const {
        const Vec3 centre = lerp(from.tip, to.tip, 0.5);
        const Vec2 left = 0.6 * cross(kUp, to.tip - from.tip).xy();
        std::optional<Station> middle;
        if (depth > 0 && norm(left) > kTraceError * tolerance_)
            middle = between(at(centre.xy() - left), at(centre.xy() + left));
        if (middle &&
            distance(middle->tip, nearest_on(from.tip, to.tip, middle->tip)) > kTraceError * tolerance_) {
            refine(from, *middle, depth - 1, trace);
            return refine(*middle, to, depth - 1, trace);
        }
        trace.push_back(to);
    }

private:
    [[nodiscard]] Station at(Vec2 point) const { return lowered(point, task_, {}); }

    /// How far one station lies above the other's tangent plane; 0 if either rests on nothing.
    static double hollowness(const Station& a, const Station& b) {
        if (a.normal == Vec3{} || b.normal == Vec3{}) return 0;
        return std::max(dot(a.normal, b.tip - a.tip), dot(b.normal, a.tip - b.tip));
    }

    /// At a wall, a flat end has the same normal above as below, so a step counts as a turn too.
    [[nodiscard]] double turn(const Station& a, const Station& b) const {
        const double step = hollowness(a, b);
        return distance(a.normal, b.normal) + (step > 2 * tolerance_ ? step / distance(a.tip, b.tip) : 0);
    }

    [[nodiscard]] Station crease(const Station& side) const {
        Station station = at(side.tip.xy());
        station.normal = {};
        return station;
    }

    const Task& task_;
    double tolerance_;
};

/// The points at which creases cross the grid's lines, and which of them share a cell.
struct Network {
    std::vector<Station> points;
    std::vector<std::vector<std::size_t>> links;
};

Network network_of(const HeightMap& map, const CreaseFinder& finder) {
    struct Crossing {
        GridNode node;
        bool along_i;
        Station point;
    };
    const auto station = [&](GridNode node) {
        return Station{.tip = map.tip(node), .normal = map.normal(node)};
    };
    const std::vector<Crossing> crossings =
        joined(staged_map("finding creases", map.heights().rows() - 1, [&](std::size_t i) {
            std::vector<Crossing> found;
            for (std::size_t j = 0; j + 1 < map.heights().columns(); ++j) {
                if (map.normal({i, j}) == Vec3{}) continue;
                if (const auto point = finder.between(station({i, j}), station({i + 1, j})))
                    found.push_back({{i, j}, true, *point});
                if (const auto point = finder.between(station({i, j}), station({i, j + 1})))
                    found.push_back({{i, j}, false, *point});
            }
            return found;
        }));

    Network network{{}, std::vector<std::vector<std::size_t>>(crossings.size())};
    std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> cells;
    for (const auto& [node, along_i, point] : crossings) {
        cells[{node.i, node.j}].push_back(network.points.size());
        cells[{along_i ? node.i : node.i - 1, along_i ? node.j - 1 : node.j}].push_back(
            network.points.size());
        network.points.push_back(point);
    }
    // Where creases meet in a cell, they all run to its lowest point.
    for (const auto& [cell, members] : cells) {
        const std::size_t lowest =
            *std::ranges::min_element(members, {}, [&](std::size_t k) { return network.points[k].tip.z; });
        for (const std::size_t member : members) {
            if (member == lowest) continue;
            network.links[member].push_back(lowest);
            network.links[lowest].push_back(member);
        }
    }
    return network;
}

/// Takes the links apart into paths: first from the loose ends and the forks, then the rings that remain.
std::vector<std::vector<std::size_t>> paths_of(std::vector<std::vector<std::size_t>> links) {
    std::vector<std::vector<std::size_t>> paths;
    for (const bool rings : {false, true}) {
        for (std::size_t start = 0; start < links.size(); ++start) {
            while (rings ? !links[start].empty() : links[start].size() % 2 == 1) {
                std::vector<std::size_t>& path = paths.emplace_back(1, start);
                for (std::size_t at = start; !links[at].empty(); at = path.back()) {
                    path.push_back(links[at].back());
                    links[at].pop_back();
                    links[path.back()].erase(std::ranges::find(links[path.back()], at));
                }
            }
        }
    }
    return paths;
}

/// Whether the part rises more on the right of the trace than on its left.
bool climbs(const Trace& trace, const Clearance& clearance) {
    const std::size_t middle = trace.size() / 2;
    const Vec3 left =
        clearance.cutter().radius() / 4 * unit(cross(kUp, trace[middle].tip - trace[middle - 1].tip));
    const auto rise = [&](const Vec3& tip) { return clearance.rest(tip).value_or(Contact{}).hit.lift; };
    return rise(trace[middle].tip - left) >= rise(trace[middle].tip + left);
}

}  // namespace

std::vector<Pass> pencil_passes(const Task& task, const HeightMap& map) {
    const CreaseFinder finder(task);
    const Network network = network_of(map, finder);
    const std::vector<std::vector<std::size_t>> paths = paths_of(network.links);
    return joined(staged_map("pencil passes", paths.size(), [&](std::size_t i) {
        Trace trace{network.points[paths[i].front()]};
        for (std::size_t k = 1; k < paths[i].size(); ++k)
            finder.refine(network.points[paths[i][k - 1]], network.points[paths[i][k]], kDeepestCreaseSplit,
                          trace);
        if (!climbs(trace, task.clearance)) std::ranges::reverse(trace);
        return passes_along(trace, 0, task);
    }));
}

}  // namespace polecut
