#include "toolpath/leads.h"

#include <algorithm>

namespace polecut {
namespace {

/// A lead's radius, in radii of the cutter: the first that fits is taken.
constexpr std::array kLeadRadii{0.5, 0.125};
/// A move that is within this angle (rad) of the vertical needs no lead.
constexpr double kNearlyVertical = 0.2;
constexpr double kMostChords = 12;

}  // namespace

std::vector<Vec3> lead_out(const Vec3& end, const Vec3& heading, const Clearance& clearance) {
    const Vec3 along = unit(heading);
    if (norm(along.xy()) < kNearlyVertical) return {};
    const Vec3 up = unit(kUp - along.z * along);
    const double turn = std::acos(along.z);
    for (const double share : kLeadRadii) {
        const double radius = share * clearance.cutter().radius();
        const double chords =
            std::min(kMostChords, std::ceil(turn * std::sqrt(radius / (4 * clearance.tolerance()))));
        std::vector<Vec3> points;
        for (int i = 1; i <= chords; ++i) {
            const double angle = turn * i / chords;
            const Vec3 point =
                clearance.printed(end + radius * (std::sin(angle) * along + (1 - std::cos(angle)) * up));
            if (point.z < clearance.floor() || clearance.gouge(points.empty() ? end : points.back(), point))
                break;
            points.push_back(point);
        }
        if (static_cast<double>(points.size()) == chords) return points;
    }
    return {};
}

}  // namespace polecut
