#include "toolpath/pass_order.h"

#include <algorithm>
#include <utility>

namespace polecut {
namespace {

/// The tool slides onto a ring over this many times the distance to it, and so turns by 14°.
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

/// Turns a ring to begin at a place: inside its move if both halves are safe as printed, else at the move's
/// end.
void begin_at(const Place& place, const Clearance& clearance, std::vector<Vec3>& ring) {
    const auto to = static_cast<std::ptrdiff_t>(place.to);
    const Vec3 start = clearance.printed(lerp(ring[to - 1], ring[to], place.share));
    if (!clearance.gouge(ring[to - 1], start) && !clearance.gouge(start, ring[to]))
        ring.insert(ring.begin() + to, start);
    ring.erase(ring.begin());
    std::ranges::rotate(ring, ring.begin() + to - 1);
    ring.push_back(ring.front());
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

/// Turns a ring so that it begins at its point nearest to the tool, and, if that is safe, slides onto it
/// along its first stretch, which it then cuts again at the end.
void PassOrder::join_ring(std::vector<Vec3>& ring) const {
    const Place nearest = nearest_place(ring, *at_);
    begin_at(nearest, clearance_, ring);
    const double longest = std::min(kRingLead * nearest.distance, 2 * clearance_.cutter().radius());
    if (nearest.distance > clearance_.cutter().radius() || longest <= 0) return;

    const Vec3 aside = *at_ - ring.front();
    std::vector<Vec3> slide{*at_};
    Place end;
    for (double gone = 0;; ++end.to) {
        if (end.to == ring.size()) return;
        const double length = distance(ring[end.to - 1], ring[end.to]);
        if (gone + length >= longest) {
            end.share = (longest - gone) / length;
            break;
        }
        gone += length;
        slide.push_back(clearance_.printed(ring[end.to] + (1 - gone / longest) * aside));
    }
    std::vector<Vec3> turned = ring;
    begin_at(end, clearance_, turned);
    slide.push_back(turned.front());
    const auto gouges = [&](const Vec3& from, const Vec3& to) {
        return clearance_.gouge(from, to).has_value();
    };
    if (std::ranges::adjacent_find(slide, gouges) != slide.end()) return;
    slide.insert(slide.end(), turned.begin() + 1, turned.end());
    ring = std::move(slide);
}

std::vector<Vec3> PassOrder::next() {
    while (earliest_ < waiting_.size() && waiting_[earliest_].pass.points.empty()) ++earliest_;
    if (earliest_ == waiting_.size()) return {};
    Waiting* chosen = at_ ? nearest_in(last_row_ + 1, reach_) : nullptr;
    if (chosen == nullptr) chosen = nearest_in(waiting_[earliest_].pass.row, kInfinity);

    const bool closed = chosen->pass.is_closed();
    std::vector<Vec3> points = std::exchange(chosen->pass.points, {});
    if (at_ && closed) join_ring(points);
    if (at_ && !closed && !one_way_ && distance(*at_, points.back()) < distance(*at_, points.front()))
        std::ranges::reverse(points);
    at_ = points.back();
    last_row_ = chosen->pass.row;
    return points;
}

}  // namespace polecut
