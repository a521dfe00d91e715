#pragma once

#include "core/vec.h"

namespace polecut {

/// A pole in homogeneous coordinates (w·x, w). A rational form is a polynomial one in these.
struct Weighted {
    Vec3 moment;
    double weight = 0;

    static constexpr Weighted of(const Vec3& point, double weight) { return {weight * point, weight}; }
    [[nodiscard]] constexpr Vec3 point() const { return moment / weight; }
};

constexpr Weighted operator+(const Weighted& a, const Weighted& b) {
    return {a.moment + b.moment, a.weight + b.weight};
}
constexpr Weighted operator-(const Weighted& a, const Weighted& b) {
    return {a.moment - b.moment, a.weight - b.weight};
}
constexpr Weighted operator*(double s, const Weighted& a) { return {s * a.moment, s * a.weight}; }

}  // namespace polecut
