#include "toolpath/narrow_loops.h"

#include <algorithm>
#include <set>

namespace polecut {
namespace {

/// A pocket is explored on a lattice this many times as fine as the map.
constexpr double kFinerBy = 8;
/// A pocket that opens into what the map shows, and is no longer than this many of the map's cells, is the
/// tip of a corner, which the map's own loop goes into.
constexpr double kCornerCells = 3;
/// A seed stands this many tolerances off its facet, from which a curved face may stand out.
constexpr double kSeedStandoff = 2.5;

/// The segment in which a level plane cuts a triangle.
std::optional<Segment> section_of(const Triangle& triangle, double z) {
    std::optional<Vec3> first;
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec3& a = triangle[i];
        const Vec3& b = triangle[(i + 1) % 3];
        if ((a.z > z) == (b.z > z)) continue;
        const Vec3 crossing = lerp(a, b, (z - a.z) / (b.z - a.z));
        if (first) return Segment{*first, crossing};
        first = crossing;
    }
    return std::nullopt;
}

/// Calls `visit` with positions on the way at which the tool fits though the map shows none, at least one in
/// each such stretch. A triangle that is in the way is passed in a single leap.
template <class Visit>
void find_hidden(const Segment& way, const HeightMap& map, const Clearance& clearance, const Visit& visit) {
    const double length = distance(way.from, way.to);
    const Vec3 heading = unit(way.to - way.from);
    for (double gone = 0; gone <= length;) {
        const Vec3 tip = way.from + gone * heading;
        const bool hidden = map.lowest_near(tip.xy()) > tip.z + clearance.hair();
        const std::optional<Contact> obstacle =
            hidden ? clearance.part().any_contact(clearance.cutter(), Sweep(tip)) : std::nullopt;
        if (!obstacle) {
            if (hidden) visit(tip);
            gone += map.pitch() / 2;
            continue;
        }
        const Cutter sure = clearance.cutter().offset(-obstacle->slack);
        const auto is_blocked = [&](double at) {
            return Sweep(way.from + at * heading).hit(sure, obstacle->triangle, 0).lift > 0;
        };
        if (is_blocked(length)) return;
        double clear = length;
        for (double blocked = gone; clear - blocked > clearance.tolerance();) {
            const double middle = 0.5 * (blocked + clear);
            (is_blocked(middle) ? blocked : clear) = middle;
        }
        gone = std::max(clear, gone + clearance.tolerance());
    }
}

/// The nodes of a fine lattice that the tool can reach from a seed, in cells that the map shows as blocked.
class NarrowPocket {
public:
    NarrowPocket(const Vec3& seed, const HeightMap& map, const Clearance& clearance)
        : seed_(seed), pitch_(map.pitch() / kFinerBy) {
        std::set<Node> seen{{0, 0}};
        for (std::vector<Node> pending{{0, 0}}; !pending.empty();) {
            const auto [i, j] = pending.back();
            pending.pop_back();
            if (!clearance.fits(tip({i, j}))) continue;
            if (map.lowest_near(tip({i, j}).xy()) <= seed.z + clearance.hair()) {
                is_open_ = true;
                continue;
            }
            nodes_.insert({i, j});
            box_.add(Vec3{static_cast<double>(i), static_cast<double>(j), 0});
            for (const Node& next : {Node{i + 1, j}, {i - 1, j}, {i, j + 1}, {i, j - 1}})
                if (seen.insert(next).second) pending.push_back(next);
        }
    }

    [[nodiscard]] bool is_corner() const { return is_open_ && norm(box_.size()) <= kCornerCells * kFinerBy; }

    [[nodiscard]] bool is_near(const Vec3& point) const {
        const Node nearest{std::lround((point.x - seed_.x) / pitch_),
                           std::lround((point.y - seed_.y) / pitch_)};
        for (long i = nearest.first - 2; i <= nearest.first + 2; ++i)
            if (nodes_.lower_bound({i, nearest.second - 2}) != nodes_.upper_bound({i, nearest.second + 2}))
                return true;
        return false;
    }

    [[nodiscard]] std::vector<Trace> loops(const Clearance& clearance, const IsIdle& is_idle) const {
        const Node first{std::lround(box_.low.x) - 1, std::lround(box_.low.y) - 1};
        Grid<double> inside(std::lround(box_.size().x) + 3, std::lround(box_.size().y) + 3);
        for (const auto& [i, j] : nodes_) inside(i - first.first, j - first.second) = 1;
        const auto tip_at = [&](GridNode node) {
            return tip({first.first + static_cast<long>(node.i), first.second + static_cast<long>(node.j)});
        };
        std::vector<Trace> result;
        for (std::vector<GridCrossing>& line : iso_lines(inside, 0.5)) {
            // These lines have the pocket on their right, and a level loop has the part there.
            std::ranges::reverse(line);
            for (GridCrossing& crossing : line) std::swap(crossing.above, crossing.below);
            result.push_back(trace_level(line, tip_at, clearance, is_idle));
        }
        return result;
    }

private:
    using Node = std::pair<long, long>;

    [[nodiscard]] Vec3 tip(Node node) const {
        return seed_ + pitch_ * Vec3{static_cast<double>(node.first), static_cast<double>(node.second), 0};
    }

    Vec3 seed_;
    double pitch_;
    std::set<Node> nodes_;
    Box box_;
    bool is_open_ = false;
};

/// Where the tip, at height z, stands when the cutter touches the plane through `point` from this side.
Vec3 tip_beside(const Vec3& point, const Vec3& normal, double z, const Cutter& cutter) {
    const Vec3 outward = unit({normal.x, normal.y, 0});
    const Vec3 facing = normal.z > 0 ? normal : outward;
    const Vec3 touching = cutter.tip_at(point, facing);
    return touching + (touching.z - z) * (facing.z / norm(facing.xy()) * outward - kUp);
}

}  // namespace

std::vector<Trace> narrow_loops(const HeightMap& map, const Clearance& clearance, double z,
                                const IsIdle& is_idle) {
    const Cutter& cutter = clearance.cutter();
    std::vector<NarrowPocket> pockets;
    const auto explore = [&](const Vec3& seed) {
        const auto is_near = [&](const NarrowPocket& pocket) { return pocket.is_near(seed); };
        if (std::ranges::none_of(pockets, is_near)) pockets.emplace_back(seed, map, clearance);
    };
    for (std::size_t facet = 0; facet < clearance.part().facet_count(); ++facet) {
        const Triangle& triangle = clearance.part().triangle(facet);
        const std::optional<Segment> section = section_of(triangle, z + cutter.height(cutter.radius()));
        if (!section) continue;
        const Vec3 normal = unit(cross(triangle[1] - triangle[0], triangle[2] - triangle[0]));
        // Only a steep face can wall the tool in, and a mesh does not tell which side of it is air.
        if (norm(normal.xy()) <= std::abs(normal.z)) continue;
        for (const Vec3& side : {normal, -normal}) {
            Vec3 seed = tip_beside(section->from, side, z, cutter) +
                        kSeedStandoff * clearance.tolerance() * unit({side.x, side.y, 0});
            seed.z = z;
            const Vec2 along = (section->to - section->from).xy();
            find_hidden({seed, seed + Vec3{along.x, along.y, 0}}, map, clearance, explore);
        }
    }
    std::vector<Trace> loops;
    for (const NarrowPocket& pocket : pockets)
        if (!pocket.is_corner())
            std::ranges::move(pocket.loops(clearance, is_idle), std::back_inserter(loops));
    return loops;
}

}  // namespace polecut
