#include "toolpath/rough_pattern.h"

#include <algorithm>
#include <tuple>

namespace polecut {
namespace {

/// Regions this close (mm) touch. It is far above the rounding of their corners.
constexpr double kTouch = 1e-4;
/// A closed pocket in which the tool can move less than this many reaches could only be drilled.
constexpr double kLeastRampRoom = 0.5;

/// Removes the item that `cost` finds least.
template <class Item, class Cost>
Item take_least(std::vector<Item>& items, const Cost& cost) {
    std::vector<double> costs;
    costs.reserve(items.size());
    for (const Item& item : items) costs.push_back(cost(item));
    const auto least = items.begin() + (std::ranges::min_element(costs) - costs.begin());
    Item taken = std::move(*least);
    items.erase(least);
    return taken;
}

bool is_ring(const Polyline& line) { return line.front() == line.back(); }

/// The same ring, from its point that is nearest to `point`.
Polyline ring_from(Vec2 point, const Polyline& ring) {
    std::size_t side = 0;
    Vec2 start = ring.front();
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
        const Vec2 foot = nearest_on(ring[i], ring[i + 1], point);
        if (distance(foot, point) < distance(start, point)) std::tie(side, start) = std::pair{i, foot};
    }
    Polyline turned{start};
    for (std::size_t i = 1; i < ring.size(); ++i) turned.push_back(ring[(side + i) % (ring.size() - 1)]);
    turned.push_back(start);
    return turned;
}

/// The parts of a band's border that have no air beside them.
std::vector<Polyline> uncut_border(const Domain& band, const Domain& air) {
    std::vector<Polyline> lines;
    for (const Polygon& loop : band.loops) {
        const auto corner = [&](std::size_t i) { return loop[i % loop.size()]; };
        std::vector<bool> is_cut;
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const Vec2 side = corner(i + 1) - corner(i);
            is_cut.push_back(
                air.contains(corner(i) + 0.5 * side + kTouch / norm(side) * Vec2{side.y, -side.x}));
        }
        const auto first =
            static_cast<std::size_t>(std::find(is_cut.begin(), is_cut.end(), true) - is_cut.begin());
        bool goes_on = false;
        for (std::size_t i = first; i < first + loop.size(); ++i) {
            const bool wanted = !is_cut[i % loop.size()];
            if (wanted && !goes_on) lines.push_back({corner(i)});
            if (wanted) lines.back().push_back(corner(i + 1));
            goes_on = wanted;
        }
    }
    std::erase_if(lines,
                  [](const Polyline& line) { return norm(Domain{{line}}.bounds().size()) < 10 * kTouch; });
    return lines;
}

/// Every line that it finds has the cleared side on its left, so it climbs.
class Clearing {
public:
    Clearing(const Domain& block, const RoughSteps& steps, Direction direction, Vec2 start)
        : block_(block), steps_(steps), direction_(direction), at_(start) {}

    std::vector<Polyline> clear(const Domain& work, const Domain& air) {
        for (std::vector<Domain> left = pieces(work); !left.empty();) {
            const Domain piece = take_nearest(left, at_);
            const Domain air_near = near(piece, air);
            if (!intersection(offset(air_near, kTouch, kTouch), piece).loops.empty())
                peel(piece, air_near);
            else if (norm(piece.bounds().size()) >= kLeastRampRoom * steps_.reach)
                hollow(piece);
        }
        return std::move(passes_);
    }

private:
    [[nodiscard]] Domain grown(const Domain& region, double distance) const {
        return simplified(offset(region, distance, steps_.slack()), steps_.slack());
    }

    /// The air from which the tool reaches what it can reach from the piece.
    [[nodiscard]] Domain near(const Domain& piece, const Domain& air) const {
        const Cell bounds = piece.bounds();
        const Vec2 margin{2 * steps_.reach, 2 * steps_.reach};
        return intersection(air, Domain::of(Cell{bounds.low - margin, bounds.high + margin}));
    }

    /// Where fronts meet, the material is gone before the axis has been everywhere.
    [[nodiscard]] bool has_material(const Domain& piece, const Domain& air) const {
        const auto reached = [&](const Domain& from) { return offset(from, steps_.reach, steps_.slack()); };
        return !difference(intersection(reached(piece), block_), reached(air)).loops.empty();
    }

    /// All that lies within the tool's reach of the air has been cut, before and after each step.
    void peel(const Domain& piece, const Domain& air) {
        // A piece with more room than this always has material.
        const bool is_narrow = offset(piece, -2 * steps_.reach, steps_.reach).loops.empty();
        if (is_narrow && !has_material(piece, air)) return;
        const Domain front = grown(air, steps_.stepover);
        const Domain band = intersection(piece, front);
        if (band.loops.empty()) return;
        cut(uncut_border(band, air));
        const Domain cleared = united(air, band);
        for (std::vector<Domain> left = pieces(difference(piece, front)); !left.empty();) {
            const Domain next = take_nearest(left, at_);
            peel(next, near(next, cleared));
        }
    }

    void hollow(const Domain& pocket) {
        for (std::vector<Domain> inner = pieces(grown(pocket, -steps_.stepover)); !inner.empty();)
            hollow(take_nearest(inner, at_));
        std::vector<Polyline> rings;
        rings.reserve(pocket.loops.size());
        for (const Polygon& loop : pocket.loops) rings.push_back(ring_of(loop));
        cut(std::move(rings));
    }

    void cut(std::vector<Polyline> lines) {
        if (direction_ == Direction::conventional)
            for (Polyline& line : lines) std::ranges::reverse(line);
        const auto entered = [&](const Polyline& line) {
            return is_ring(line) ? ring_from(at_, line) : line;
        };
        while (!lines.empty()) {
            passes_.push_back(entered(take_least(
                lines, [&](const Polyline& line) { return distance(at_, entered(line).front()); })));
            at_ = passes_.back().back();
        }
    }

    const Domain& block_;
    const RoughSteps& steps_;
    Direction direction_;
    Vec2 at_;
    std::vector<Polyline> passes_;
};

}  // namespace

std::vector<Polyline> clearing_passes(const Domain& work, const Domain& air, const Domain& block,
                                      const RoughSteps& steps, Direction direction, Vec2 start) {
    return Clearing(block, steps, direction, start).clear(work, air);
}

Domain take_nearest(std::vector<Domain>& regions, Vec2 point) {
    return take_least(regions, [&](const Domain& region) { return region.distance_to_border(point); });
}

}  // namespace polecut
