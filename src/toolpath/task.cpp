#include "toolpath/task.h"

#include <algorithm>

#include "core/angles.h"
#include "toolpath/normals.h"

namespace polecut {
namespace {

/// A pass that rolls a whole groove's width over an edge sinks four cusps below the face. One more is
/// allowed.
constexpr double kCuspsOverEdge = 5;

/// Rest machining goes on until this share of the tolerance less than promised stays, so that the cuts
/// overlap.
constexpr double kRestOverlap = 1.0 / 8;

}  // namespace

bool Slopes::hold(const Vec3& normal) const {
    return (least == 0 || normal.z <= std::cos(radians(least))) &&
           (most == 90 || normal.z >= std::cos(radians(most)));
}

double Task::earlier_gap(const Vec3& point) const {
    double least = kInfinity;
    for (const SweptVolume& cut : earlier) least = std::min(least, cut.gap(point));
    return least;
}

bool Task::is_finished(const Vec3& point) const {
    return std::ranges::any_of(earlier, [&](const SweptVolume& cut) {
        return cut.comes_within(point, promised() - kRestOverlap * clearance.tolerance());
    });
}

bool Task::allows(const Vec3& tip) const {
    return !operation.boundary || operation.boundary->contains(tip.xy());
}

bool Task::overhangs(const Vec3& tip, const Triangle& support) const {
    const Vec3 normal = upward(cross(support[1] - support[0], support[2] - support[0]));
    const double allowed =
        kCuspsOverEdge * std::max(groove.cusp(), clearance.tolerance() / 10) + clearance.part().error();
    return is_wall(normal) || dot(clearance.cutter().tip_at(support[0], normal) - tip, normal) > allowed;
}

bool Task::falls_off(const Vec3& tip, const Contact& contact) const {
    return clearance.part().is_sheet() && overhangs(tip, contact.triangle) &&
           clearance.part().is_on_border(contact);
}

}  // namespace polecut
