#include "toolpath/arc_chain.h"

#include <algorithm>
#include <numbers>
#include <tuple>

#include "core/box.h"
#include "toolpath/printed_arc.h"

// The arcs between two points do not cross, so each gate allows an interval of half angles α. On a chord of
// heading χ an arc arrives at χ + α if it left at χ - α: an interval of headings is carried from point to
// point by reflection. A shortest-path search over the points, with such intervals for states, finds the
// chain.
namespace polecut {
namespace {

/// Pieces count as tangent within 0.1° (rad): no control slows for that, and it lets a line join an arc.
constexpr double kTangentSlack = 0.00174;
/// A kink is avoided if that takes no more than this many blocks.
constexpr int kKinkCost = 3;
/// At each point the search keeps this many ways of each cost, for each of lines and arcs.
constexpr int kWaysKept = 3;
/// A point is passed over if one this far ahead is reached as cheaply.
constexpr std::size_t kOvertaken = 8;
/// The search for a longer piece ends after this many that do not fit.
constexpr int kMisses = 2;
/// A plane is not tried if the path turns in it by less than this share of what it does in another.
constexpr double kLeastTurning = 0.25;
constexpr std::size_t kGates = Corridor::kGatesPerChord;

bool is_empty(const Interval& interval) { return interval.start > interval.end; }

Interval overlap(const Interval& a, const Interval& b) {
    return {std::max(a.start, b.start), std::min(a.end, b.end)};
}

/// The angle from one heading to another, within ±π as they are.
double turn_between(double from, double to) {
    const double turn = to - from;
    return std::abs(turn) > std::numbers::pi ? turn - std::copysign(2 * std::numbers::pi, turn) : turn;
}

/// A chain that ends at some point, told by its last piece.
struct Way {
    int cost = 0;
    int arcs = 0;
    std::size_t from = 0;    ///< the point where the piece starts
    std::size_t before = 0;  ///< which of the ways to there it goes on from
    bool tangent = false;    ///< to that way
    double heading = 0;      ///< of the chord
    Interval half_angles{};  ///< just 0 for a line

    [[nodiscard]] bool is_line() const { return half_angles.start == 0; }
    [[nodiscard]] double width() const { return half_angles.end - half_angles.start; }
    /// The half angles with which a piece on a chord of this heading goes on from it without a kink.
    [[nodiscard]] Interval continuations(double next_heading) const {
        const double turn = turn_between(heading, next_heading);
        return {turn - half_angles.end, turn - half_angles.start};
    }
};

/// A gate in the plane's axes.
struct PlaneGate {
    Vec3 on_chord;
    Vec3 bulge;
    Vec2 left;     ///< the unit normal of the path
    double along;  ///< the length of the path before it, as seen in the plane
    double room;
};

class ChainSearch {
public:
    ChainSearch(const Corridor& corridor, std::size_t first, std::size_t last, Plane plane,
                const Leeway& leeway, const CurveRules& rules)
        : corridor_(corridor),
          first_(first),
          plane_(plane),
          from_chords_(leeway.from_chords),
          rules_(rules),
          ways_(last - first + 1),
          cheapest_(ways_.size(), std::numeric_limits<int>::max() - kKinkCost) {
        const auto seen = [&](std::size_t index) {
            return to_plane(corridor.gate(index).on_path, plane).xy();
        };
        gates_.reserve(kGates * (last - first) + 1);
        double along = 0;
        for (std::size_t index = kGates * first; index <= kGates * last; ++index) {
            const Gate& gate = corridor.gate(index);
            const Vec2 behind = seen(index > kGates * first ? index - 1 : index);
            const Vec2 ahead = seen(std::min(index + 1, kGates * last)) - behind;
            along += distance(behind, seen(index));
            gates_.push_back({to_plane(gate.on_chord, plane), to_plane(gate.on_path - gate.on_chord, plane),
                              unit({-ahead.y, ahead.x, 0}).xy(), along, leeway.share * gate.room});
        }
        ways_[0].emplace_back();
        cheapest_[0] = 0;
        for (std::size_t i = 0; i + 1 < ways_.size(); ++i) {
            if (ways_[i].empty() || is_overtaken(i)) continue;
            prune(i);
            go_on_from(i);
        }
    }

    [[nodiscard]] const Way& best() const {
        return *std::ranges::min_element(ways_.back(), {},
                                         [](const Way& way) { return std::pair(way.cost, way.arcs); });
    }

    /// Walks back along the best way, each piece fixing the tangent of the one before.
    [[nodiscard]] std::vector<Piece> pieces() const {
        std::vector<Piece> pieces;
        const Way* way = &best();
        double wanted = ideal(way->from, ways_.size() - 1);
        for (std::size_t to = ways_.size() - 1; to > 0;) {
            const double half_angle = std::clamp(wanted, way->half_angles.start, way->half_angles.end);
            Piece piece{first_ + way->from, first_ + to, {corridor_.point(first_ + to), Motion::cut}};
            if (const auto arc =
                    printed_arc(corridor_.point(piece.first), piece.move.to, plane_, half_angle, rules_))
                piece.move.curve = *arc;
            pieces.push_back(piece);
            const Way& before = ways_[way->from][way->before];
            wanted = way->tangent ? turn_between(before.heading, way->heading) - half_angle
                                  : ideal(before.from, way->from);
            to = way->from;
            way = &before;
        }
        std::ranges::reverse(pieces);
        return pieces;
    }

private:
    /// The straight line between two points.
    struct Span {
        Vec2 middle;
        Vec2 half;

        /// tan α of the arc through a point; infinite beyond the half circles.
        [[nodiscard]] double tangent_through(const Vec2& point) const {
            const Vec2 offset = point - middle;
            const double inside = dot(half, half) - dot(offset, offset);
            return inside > 0 ? 2 * cross(offset, half) / inside
                              : std::copysign(kInfinity, cross(offset, half));
        }
    };

    [[nodiscard]] Span span(std::size_t i, std::size_t j) const {
        const Vec2 start = gates_[kGates * i].on_chord.xy();
        const Vec2 end = gates_[kGates * j].on_chord.xy();
        return {lerp(start, end, 0.5), 0.5 * (end - start)};
    }

    /// The half angle from point i to point j that follows the path best.
    [[nodiscard]] double ideal(std::size_t i, std::size_t j) const {
        // Gates at the chords' ends are sure, where those between them are estimates.
        const PlaneGate& middle = gates_[j == i + 1 ? kGates * i + kGates / 2 : kGates * ((i + j) / 2)];
        return std::atan(span(i, j).tangent_through((middle.on_chord + middle.bulge).xy()));
    }

    [[nodiscard]] bool is_overtaken(std::size_t i) const {
        return i + kOvertaken < ways_.size() && cheapest_[i + kOvertaken] <= cheapest_[i];
    }

    /// The half angles of the curves from point i to point j that pass every gate between them.
    [[nodiscard]] Interval passing(std::size_t i, std::size_t j, const Span& span) const {
        const PlaneGate& start = gates_[kGates * i];
        const PlaneGate& end = gates_[kGates * j];
        const double pitch = (end.on_chord.z - start.on_chord.z) / (end.along - start.along);
        Interval tangents{-kInfinity, kInfinity};
        // A curve over several chords is held well enough at their ends and middles.
        const std::size_t stride = j - i > 2 ? kGates / 2 : 1;
        for (std::size_t index = kGates * i + stride; index < kGates * j && !is_empty(tangents);
             index += stride) {
            const PlaneGate& gate = gates_[index];
            // What a helix misses the gate by along its axis leaves less room in the plane.
            const double rise = start.on_chord.z + pitch * (gate.along - start.along) - gate.on_chord.z;
            const double room = square(gate.room) - square(rise - gate.bulge.z);
            const double tether = square(from_chords_) - square(rise);
            const Vec2 offset = gate.on_chord.xy() - span.middle;
            if (room < 0 || tether < 0 || dot(offset, offset) >= dot(span.half, span.half)) return {1, 0};
            const double bulge = dot(gate.bulge.xy(), gate.left);
            Interval aside{bulge - std::sqrt(room), bulge + std::sqrt(room)};
            if (tether < kInfinity) aside = overlap(aside, {-std::sqrt(tether), std::sqrt(tether)});
            tangents =
                overlap(tangents, {span.tangent_through(gate.on_chord.xy() + aside.end * gate.left),
                                   span.tangent_through(gate.on_chord.xy() + aside.start * gate.left)});
        }
        return is_empty(tangents) ? tangents : Interval{std::atan(tangents.start), std::atan(tangents.end)};
    }

    void go_on_from(std::size_t i) {
        const Vec3& start = gates_[kGates * i].on_chord;
        int misses = 0;
        for (std::size_t j = i + 1;
             j < std::min(ways_.size(), i + Corridor::kLongestSpan + 1) && misses < kMisses; ++j) {
            const Vec3& end = gates_[kGates * j].on_chord;
            const Span span = this->span(i, j);
            const Interval fitting = span.half == Vec2{} ? Interval{1, 0} : passing(i, j, span);
            misses = is_empty(fitting) ? misses + 1 : 0;
            if (is_empty(fitting) && j > i + 1) continue;
            Way way{.from = i, .heading = std::atan2(span.half.y, span.half.x)};
            if (j == i + 1 || (fitting.start <= 0 && fitting.end >= 0)) offer(way, j);
            if (is_empty(fitting) || (!rules_.helices && start.z != end.z)) continue;
            const Interval sizes = printable_half_angles(norm((end - start).xy()), rules_);
            for (const Interval& side : {sizes, Interval{-sizes.end, -sizes.start}}) {
                way.half_angles = overlap(fitting, side);
                if (!is_empty(way.half_angles)) offer(way, j);
            }
        }
    }

    /// Adds the ways to point j that end with this piece.
    void offer(const Way& piece, std::size_t j) {
        const std::vector<Way>& earlier = ways_[piece.from];
        const auto add = [&](std::size_t before, const Interval& half_angles, bool tangent) {
            const int cost = earlier[before].cost + 1 + (tangent || piece.from == 0 ? 0 : kKinkCost);
            if (cost >= cheapest_[j] + kKinkCost) return;
            cheapest_[j] = std::min(cheapest_[j], cost);
            Way& way = ways_[j].emplace_back(piece);
            way.cost = cost;
            way.arcs = earlier[before].arcs + (piece.is_line() ? 0 : 1);
            way.before = before;
            way.tangent = tangent;
            way.half_angles = half_angles;
        };
        add(0, piece.half_angles, false);
        for (std::size_t before = 0; before < earlier.size() && piece.from > 0; ++before) {
            const Interval exact = earlier[before].continuations(piece.heading);
            const Interval smooth =
                overlap(piece.half_angles, {exact.start - kTangentSlack, exact.end + kTangentSlack});
            if (!is_empty(smooth)) add(before, smooth, true);
        }
    }

    /// Keeps, cheapest first, the ways to point i that leave most freedom to the next piece.
    void prune(std::size_t i) {
        std::vector<Way>& ways = ways_[i];
        std::erase_if(ways, [&](const Way& way) { return way.cost >= cheapest_[i] + kKinkCost; });
        std::ranges::sort(ways, {}, [](const Way& way) {
            return std::tuple(way.cost, -way.width(), way.arcs, way.from, way.tangent, way.before);
        });
        std::span<Way> kept(ways.data(), 0);
        for (const Way& way : ways) {
            const auto is_peer = [&](const Way& other) {
                return other.cost == way.cost && other.is_line() == way.is_line();
            };
            const auto covers = [&](const Way& other) {
                const Interval theirs = other.continuations(way.heading);
                return other.is_line() == way.is_line() && theirs.start <= -way.half_angles.end &&
                       theirs.end >= -way.half_angles.start;
            };
            if (std::ranges::count_if(kept, is_peer) >= kWaysKept || std::ranges::any_of(kept, covers))
                continue;
            kept = {ways.data(), kept.size() + 1};
            kept.back() = way;
        }
        ways.resize(kept.size());
    }

    const Corridor& corridor_;
    std::size_t first_;
    Plane plane_;
    double from_chords_;
    const CurveRules& rules_;
    std::vector<PlaneGate> gates_;
    std::vector<std::vector<Way>> ways_;  ///< to each point, counted from `first_`
    std::vector<int> cheapest_;           ///< of them; a way that costs a kink more is of no use
};

/// The allowed plane that holds the points, if there is one; otherwise those in which they turn most.
std::vector<Plane> planes_to_try(const Corridor& corridor, std::size_t first, std::size_t last,
                                 const CurveRules& rules) {
    std::vector<Plane> planes;
    for (const Plane plane : {Plane::xy, Plane::zx, Plane::yz}) {
        if (!rules.planes[static_cast<int>(plane)]) continue;
        std::size_t i = first;
        while (i < last && to_plane(corridor.point(i + 1) - corridor.point(i), plane).z == 0) ++i;
        if (i == last) return {plane};
        planes.push_back(plane);
    }
    Vec3 turning;
    for (std::size_t i = first + 1; i < last; ++i) {
        const Vec3 turn = cross(corridor.tangent(i - 1), corridor.tangent(i + 1));
        turning += Vec3{std::abs(turn.x), std::abs(turn.y), std::abs(turn.z)};
    }
    double most = 0;
    for (const Plane plane : planes) most = std::max(most, to_plane(turning, plane).z);
    std::erase_if(planes, [&](Plane plane) { return to_plane(turning, plane).z < kLeastTurning * most; });
    return planes;
}

}  // namespace

std::vector<Piece> arc_chain(const Corridor& corridor, std::size_t first, std::size_t last,
                             const Leeway& leeway, const CurveRules& rules) {
    std::vector<Piece> best;
    for (std::size_t i = first; i < last; ++i)
        best.push_back({i, i + 1, {corridor.point(i + 1), Motion::cut}});
    for (const Plane plane : planes_to_try(corridor, first, last, rules)) {
        std::vector<Piece> pieces = ChainSearch(corridor, first, last, plane, leeway, rules).pieces();
        if (pieces.size() < best.size()) best = std::move(pieces);
    }
    return best;
}

}  // namespace polecut
