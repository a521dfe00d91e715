#include "contact/parting.h"

namespace polecut {
namespace {

/// part / whole within [0, 1]; 0 if there is no whole.
double share_of(double part, double whole) { return std::min(1.0, std::max(0.0, part / whole)); }

/// The shortest way from the edge that runs from `start` by `run` to the move from the origin by `travel`.
Vec3 shortest_way(const Vec3& start, const Vec3& run, const Vec3& travel) {
    const double run2 = dot(run, run);
    const double before = dot(run, start);
    if (travel == Vec3{}) return -(start + share_of(-before, run2) * run);
    const double travel2 = dot(travel, travel);
    const double both = dot(run, travel);
    const double ahead = dot(travel, start);
    // From the nearest points of the two lines, each share in turn is made the best for the other.
    const double first = share_of(both * ahead - before * travel2, run2 * travel2 - square(both));
    const double gone = share_of(ahead + first * both, travel2);
    return gone * travel - (start + share_of(gone * both - before, run2) * run);
}

}  // namespace

// Whatever its normal, a plane that passes the test is a proof. So the choice of normals need only be good.
[[gnu::flatten]] bool is_parted_from_ball(const Triangle& triangle, const Vec3& centre, const Vec3& travel,
                                          double radius) {
    const Vec3 a = triangle[0] - centre;
    const Vec3 b = triangle[1] - centre;
    const Vec3 c = triangle[2] - centre;
    const auto parts_at = [&](const Vec3& start, const Vec3& end) {
        Vec3 normal = shortest_way(start, end - start, travel);
        normal.z = std::max(normal.z, 0.0);
        const double gap =
            std::min(0.0, dot(normal, travel)) - std::max({dot(normal, a), dot(normal, b), dot(normal, c)});
        return gap * std::abs(gap) > square(radius) * dot(normal, normal);
    };
    // The nearest point lies on an edge that faces the end of the move which is nearer to the triangle's
    // plane.
    const Vec3 area = cross(b - a, c - a);
    const Vec3 end = dot(area, travel) * dot(area, a) > 0 ? travel : Vec3{};
    const Vec3 turn = cross(area, a - end);
    const double before_ab = dot(turn, b - a);
    const double before_ca = dot(turn, a - c);
    return (before_ab < 0 && parts_at(a, b)) || (before_ca < 0 && parts_at(c, a)) ||
           (before_ab + before_ca > dot(area, area) && parts_at(b, c));
}

}  // namespace polecut
