#include "toolpath/track_guide.h"

#include "toolpath/support.h"

namespace polecut {

Station lowered(Vec2 point, const Task& task, Slopes slopes) {
    Station station{.tip = {point.x, point.y, task.clearance.floor()}};
    const std::optional<Contact> rest = task.clearance.rest(station.tip);
    if (rest) station.rest_on(*rest);
    if (!rest || !slopes.hold(station.normal) || task.falls_off(station.tip, *rest) ||
        task.is_finished(station.contact))
        station.footing = Footing::off;
    return station;
}

Station TrackGuide::station(double t) {
    const auto [side, share] = Corners{corners_.size()}.locate(t);
    Station station = lowered(lerp(corners_[side], corners_[side + 1], share), task_, slopes_);
    const Vec2 heading = corners_[side + 1] - corners_[side];
    station.t = t;
    station.tangent = {heading.x, heading.y, 0};
    return station;
}

std::vector<Stray> TrackGuide::strays(const Station& from, const Station& to, double above) {
    // A level distance is longer on a slope: up to four times, beyond which the slope is not being finished.
    const Vec3& normal = from.normal.z < to.normal.z ? from.normal : to.normal;
    const Vec3 across = unit(cross(normal, to.tip - from.tip));
    const double stretch = 1 / std::max(norm(across.xy()), 0.25);
    // On a side slope, a chord that passes above the path touches down beside it.
    const double from_height = std::abs(above * across.z) * stretch;

    double farthest = 0;
    for (auto corner = static_cast<std::size_t>(from.t) + 1; static_cast<double>(corner) < to.t; ++corner) {
        const Vec2 point = corners_[corner];
        farthest = std::max(farthest, distance(point, nearest_on(from.tip.xy(), to.tip.xy(), point)));
    }
    const Vec3 direction = across == Vec3{} ? Vec3{1, 0, 0} : across;
    return {{above, task_.groove.geodesic_deviation(normal, (farthest * stretch + from_height) * direction)}};
}

std::optional<double> TrackGuide::leaves_part(const Segment& move, const Station& from, const Station& to) {
    const Clearance& clearance = task_.clearance;
    return unsupported(
        clearance, move, from.support, to.support, [&](double share) -> std::optional<Support> {
            const Vec3 tip = lerp(move.from, move.to, share);
            const std::optional<Contact> near = clearance.part().any_contact(clearance.halo(), Sweep(tip));
            if (!near) return std::nullopt;
            return Support{near->triangle, near->slack};
        });
}

}  // namespace polecut
