#include "toolpath/pass_order.h"

#include <algorithm>
#include <utility>

namespace polecut {
namespace {

/// A ring is entered this many times as far ahead as it lies aside, so that the tool turns by 14°.
constexpr double kRingLead = 4;

/// A place on a polyline: the share of the move that ends at point `to`.
struct Place {
    std::size_t to = 1;
    double share = 0;
    double distance = kInfinity;
};

Place nearest_place(const std::vector<Vec3>& points, const Vec3& point) {
    Place nearest;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double share = nearest_share(points[i - 1], points[i], point);
        if (const double apart = distance(point, lerp(points[i - 1], points[i], share));
            apart < nearest.distance)
            nearest = {i, share, apart};
    }
    return nearest;
}

}  // namespace

PassOrder::PassOrder(std::vector<Pass> passes, const Clearance& clearance, bool one_way, double reach)
    : clearance_(clearance), one_way_(one_way), reach_(reach) {
    for (Pass& pass : passes) {
        Box box;
        for (const Vec3& point : pass.points) box.add(point);
        waiting_.push_back({std::move(pass), box});
    }
}

std::span<PassOrder::Waiting> PassOrder::row(std::size_t number) {
    const auto found = std::ranges::equal_range(waiting_, number, {},
                                                [](const Waiting& waiting) { return waiting.pass.row; });
    return {found.begin(), found.end()};
}

bool PassOrder::is_covered(const Waiting& waiting) {
    if (!waiting.pass.waits_for_row_above || waiting.pass.row == 0) return false;
    return std::ranges::any_of(row(waiting.pass.row - 1), [&](const Waiting& above) {
        const Vec3 near = above.box.nearest(waiting.box.centre());
        return !above.pass.points.empty() &&
               distance(near.xy(), waiting.box.nearest(near).xy()) < clearance_.cutter().radius();
    });
}

double PassOrder::distance_to(const Waiting& waiting, double least) const {
    const std::vector<Vec3>& points = waiting.pass.points;
    if (!at_) return 0;
    if (distance(*at_, waiting.box.nearest(*at_)) >= least) return kInfinity;
    if (waiting.pass.is_closed()) return nearest_place(points, *at_).distance;
    return std::min(distance(*at_, points.front()), one_way_ ? kInfinity : distance(*at_, points.back()));
}

PassOrder::Waiting* PassOrder::nearest_in(std::size_t number, double reach) {
    Waiting* nearest = nullptr;
    for (Waiting& waiting : row(number)) {
        if (waiting.pass.points.empty()) continue;
        const double apart = distance_to(waiting, reach);
        if (apart >= reach || is_covered(waiting)) continue;
        reach = apart;
        nearest = &waiting;
    }
    return nearest;
}

void PassOrder::begin_ring_ahead(std::vector<Vec3>& ring) const {
    Place place = nearest_place(ring, *at_);
    for (double ahead = std::min(kRingLead * place.distance, clearance_.cutter().radius());;) {
        const double length = distance(ring[place.to - 1], ring[place.to]);
        if (ahead <= (1 - place.share) * length) {
            place.share += ahead > 0 ? ahead / length : 0;
            break;
        }
        ahead -= (1 - place.share) * length;
        place = {place.to % (ring.size() - 1) + 1, 0};
    }
    // The ring begins inside a move if the two halves are safe as printed, and else at the move's end.
    const Vec3 before = ring[place.to - 1];
    const Vec3 after = ring[place.to];
    const Vec3 start = clearance_.printed(lerp(before, after, place.share));
    if (!clearance_.gouge(before, start) && !clearance_.gouge(start, after))
        ring.insert(ring.begin() + static_cast<std::ptrdiff_t>(place.to), start);
    ring.erase(ring.begin());
    std::ranges::rotate(ring, ring.begin() + static_cast<std::ptrdiff_t>(place.to - 1));
    ring.push_back(ring.front());
}

std::vector<Vec3> PassOrder::next() {
    while (earliest_ < waiting_.size() && waiting_[earliest_].pass.points.empty()) ++earliest_;
    if (earliest_ == waiting_.size()) return {};
    Waiting* chosen = at_ ? nearest_in(last_row_ + 1, reach_) : nullptr;
    if (chosen == nullptr) chosen = nearest_in(waiting_[earliest_].pass.row, kInfinity);

    const bool closed = chosen->pass.is_closed();
    std::vector<Vec3> points = std::exchange(chosen->pass.points, {});
    if (at_ && closed) begin_ring_ahead(points);
    if (at_ && !closed && !one_way_ && distance(*at_, points.back()) < distance(*at_, points.front()))
        std::ranges::reverse(points);
    at_ = points.back();
    last_row_ = chosen->pass.row;
    return points;
}

}  // namespace polecut
