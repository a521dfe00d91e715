#include "toolpath/clearance.h"

#include <fmt/core.h>

#include <numbers>

#include "core/errors.h"
#include "core/lengths.h"

namespace polecut {
namespace {

/// The probe's share of the tolerance. Even where the cutter has a square edge, it exceeds the part's error.
constexpr double kHair = 1.0 / 30;
constexpr int kDeepestBridge = 12;

}  // namespace

Clearance::Clearance(const Part& part, const Cutter& cutter, double tolerance, double resolution,
                     double bottom)
    : part_(part),
      cutter_(cutter),
      core_(cutter.leaving(-tolerance)),
      probe_(cutter.leaving(-kHair * tolerance)),
      halo_(cutter.enclosing(std::max(cutter.shrinkage(tolerance), tolerance / std::numbers::sqrt2))),
      tolerance_(tolerance),
      resolution_(resolution) {
    const double rounding = 0.5 * std::numbers::sqrt3 * resolution;
    if (rounding > tolerance / 2)
        throw PromiseError(fmt::format(
            "the machine profile prints steps of {} mm, which cannot hold a tolerance of {} mm; give a "
            "tolerance of at least {} mm, or a profile with more decimals",
            format_decimal(resolution, 9), format_decimal(tolerance, 9), format_decimal(2 * resolution, 9)));
    // A narrow cone's core is tight only on its flank; there the check itself shortens the steps.
    const double allowed = std::max(cutter.shrinkage(tolerance), tolerance / std::numbers::sqrt2);
    step_budget_ = allowed - rounding - kHair * tolerance;
    // A ball finishes a sheet's lowest edge with its tip up to a radius below it. A long cone gets no more.
    const double lowest =
        part.box().low.z - std::max(0.0, cutter.height(0)) - (part.is_sheet() ? cutter.radius() : 0);
    // A level face at the very bottom must still lift the probe.
    floor_ = std::max(lowest, bottom) - 1.001 * hair();
}

bool Clearance::reaches(const Spot& spot) const {
    const Vec3 tip = cutter_.tip_at(spot.point, spot.normal);
    return tip.z >= floor_ && fits(tip);
}

std::optional<Contact> Clearance::rest(const Vec3& tip) const {
    std::optional<Contact> contact = part_.highest_contact(probe_, Sweep(tip));
    if (contact) contact->hit.lift += hair();
    return contact;
}

Vec3 Clearance::printed(const Vec3& tip) const { return rounded(tip, resolution_); }

double Clearance::printed_above(double z) const { return std::ceil(z / resolution_) * resolution_; }

Vec3 Clearance::printed_clear(const Vec3& tip) const {
    Vec3 point = printed(tip);
    while (const auto contact = part_.highest_contact(core_, Sweep(point)))
        point.z = printed_above(point.z + contact->hit.lift + resolution_ / 2);
    return point;
}

std::optional<double> Clearance::gouge(const Vec3& from, const Vec3& to) const {
    const std::optional<Contact> contact = part_.any_contact(core_, Sweep(from, to));
    if (!contact) return std::nullopt;
    return contact->hit.share;
}

bool Clearance::clears(const Segment& move, double margin) const {
    return margin < tolerance_ &&
           !part_.meets(cutter_.leaving(margin - tolerance_), Sweep(move.from, move.to));
}

std::vector<Vec3> Clearance::bridge(const Vec3& from, const Vec3& to) const {
    std::vector<Vec3> points;
    extend_bridge(from, to, kDeepestBridge, points);
    return points;
}

/// A move that only grazes a wall would have to climb all of it. A small step to the side is shorter.
std::optional<Vec3> Clearance::way_round(const Vec3& from, const Vec3& to, const Hit& obstacle) const {
    const Vec3 middle = lerp(from, to, 0.5);
    const Vec3 left = cross(kUp, to - from);
    const double side = dot(left, obstacle.point - middle) < 0 ? 1 : -1;
    for (const double share : {1.0 / 32, 1.0 / 8, 1.0 / 2}) {
        if (share * norm(left) > obstacle.lift / 4) break;
        const Vec3 beside = printed(middle + side * share * left);
        if (!gouge(from, beside) && !gouge(beside, to)) return beside;
    }
    return std::nullopt;
}

void Clearance::extend_bridge(const Vec3& from, const Vec3& to, int depth, std::vector<Vec3>& points) const {
    if (from == to) return;
    const std::optional<Contact> obstacle = part_.highest_contact(core_, Sweep(from, to));
    if (!obstacle) return points.push_back(to);

    if (const std::optional<Vec3> beside = way_round(from, to, obstacle->hit)) {
        points.insert(points.end(), {*beside, to});
        return;
    }

    Vec3 via = lerp(from, to, obstacle->hit.share);
    if (const std::optional<Contact> contact = rest(via)) via.z += contact->hit.lift;
    via = printed_clear(via);
    if (depth > 0 && via != from && via != to) {
        extend_bridge(from, via, depth - 1, points);
        return extend_bridge(via, to, depth - 1, points);
    }
    // Up, across and down. A vertical move is as safe as its lower end.
    Vec3 up{from.x, from.y, std::max(from.z, to.z)};
    while (const auto contact = part_.highest_contact(core_, Sweep(up, {to.x, to.y, up.z})))
        up.z = printed_above(up.z + contact->hit.lift + resolution_ / 2);
    if (up != from) points.push_back(up);
    if (up.z != to.z) points.push_back({to.x, to.y, up.z});
    points.push_back(to);
}

}  // namespace polecut
