#include "smoothing/steps.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "poles/polar_form.h"

namespace polecut {

Steps::Steps(std::span<const Vec3> samples, double Vec3::*coordinate, const Stations& stations)
    : samples_(samples),
      coordinate_(coordinate),
      stations_(stations),
      corner_(samples.size()),
      bends_(samples.size()),
      abrupt_(samples.size()) {
    for (const Place corner : stations.corners) corner_[corner] = true;
    for (Place i = 0; i < stations.count(); ++i)
        if (inner(i))
            bends_[i] = (slope(i) - slope(i - 1)) / (stations.parameter(i + 1) - stations.parameter(i - 1));
    for (Place i = 0; i < stations.count(); ++i) abrupt_[i] = inner(i) && is_abrupt(i);
    fill_walls();
}

/// Only a wall's foot and top stand out from calm ground. The samples between them belong to it, and so do
/// those between it and an end or corner.
void Steps::fill_walls() {
    constexpr Place kWidestWall = 5;
    const std::vector<bool> edges = abrupt_;
    for (Place i = 0; i < stations_.count(); ++i) {
        if (!edges[i]) continue;
        for (const Place side : {-1, 1}) {
            Place k = 1;
            while (k <= kWidestWall && inner(i + side * k) && !edges[stations_.sample(i + side * k)]) ++k;
            if (k > kWidestWall) continue;
            while (--k > 0) abrupt_[stations_.sample(i + side * k)] = true;
        }
    }
}

double Steps::slope(Place i) const {
    return (value(i + 1) - value(i)) / (stations_.parameter(i + 1) - stations_.parameter(i));
}

/// One steep segment between two gentle ones. This finds the walls of a groove too narrow to have a calm
/// floor.
bool Steps::is_wall(Place i) const {
    return stations_.holds(i - 1) && stations_.holds(i + 2) &&
           std::abs(slope(i)) > kContrast * std::max(std::abs(slope(i - 1)), std::abs(slope(i + 1)));
}

/// A smooth shape, too, can bend sharply beside a flat spot, but then the bends beside it lead up to that.
bool Steps::is_foreseen(Place i, Place side) const {
    std::array<double, 4> parameters{};
    std::array<double, 4> bends{};
    Place before = i;
    bool has_turned = false;
    for (std::size_t k = 0; k < bends.size(); ++k) {
        // Near an end, the bends on the other side make up the number.
        if (!inner(before + side) && !std::exchange(has_turned, true)) {
            before = i;
            side = -side;
        }
        before += side;
        if (!inner(before)) return false;
        parameters[k] = stations_.parameter(before);
        bends[k] = bend(before);
    }
    const double foreseen = interpolate<double>(bends, parameters, stations_.parameter(i));
    return std::abs(foreseen - bend(i)) < std::abs(bend(i)) / kContrast;
}

bool Steps::is_abrupt(Place i) const {
    const double size = std::abs(bend(i));
    const double reach = stations_.parameter(i + 1) - stations_.parameter(i - 1);
    if (0.5 * size * reach * reach < kLeastStep) return false;
    const auto calm_toward = [&](Place side) {
        return inner(i + side) && inner(i + 2 * side) &&
               size > kContrast * std::max(std::abs(bend(i + side)), std::abs(bend(i + 2 * side)));
    };
    const bool stands_out = calm_toward(-1) || calm_toward(1) || is_wall(i - 1) || is_wall(i);
    return stands_out && !(is_foreseen(i, -1) && is_foreseen(i, 1));
}

bool Steps::between(Place first, Place last) const {
    for (Place i = first + 1; i < last; ++i)
        if (abrupt_[stations_.sample(i)]) return true;
    return false;
}

double Steps::calm_pole(Place before, double share, double sag) const {
    const double a = value(before);
    const double b = value(before + 1);
    const double straight = a + share * (b - a);
    if (bend(before) * bend(before + 1) <= 0) return straight;
    const double gentler =
        std::abs(bend(before)) < std::abs(bend(before + 1)) ? bend(before) : bend(before + 1);
    return std::clamp(straight + sag * gentler, std::min(a, b), std::max(a, b));
}

}  // namespace polecut
