#include "core/rotation.h"

#include <array>
#include <cmath>
#include <numbers>

#include "core/errors.h"
#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {

Rotation::Rotation(const Vec3& axis, double degrees) {
    const double half = std::fmod(degrees, 360) * std::numbers::pi / 360;
    Vec2 parts{std::cos(half), std::sin(half)};
    if (std::fmod(degrees, 90) == 0) parts = {std::round(parts.x), std::round(parts.y)};
    scalar_ = parts.x;
    vector_ = parts.y * unit(axis);
    find_images();
}

Rotation Rotation::then(const Rotation& next) const {
    Rotation product;
    product.scalar_ = next.scalar_ * scalar_ - dot(next.vector_, vector_);
    product.vector_ = next.scalar_ * vector_ + scalar_ * next.vector_ + cross(next.vector_, vector_);
    // Halving keeps a long chain in range and costs no bits.
    while (square(product.scalar_) + dot(product.vector_, product.vector_) >= 4) {
        product.scalar_ /= 2;
        product.vector_ = product.vector_ / 2;
    }
    product.find_images();
    return product;
}

void Rotation::find_images() {
    // The images of the axes are the columns of the matrix q p q* / |q|².
    const double length_squared = square(scalar_) + dot(vector_, vector_);
    const auto image = [&](const Vec3& axis) {
        return ((square(scalar_) - dot(vector_, vector_)) * axis + 2 * dot(vector_, axis) * vector_ +
                2 * scalar_ * cross(vector_, axis)) /
               length_squared;
    };
    images_ = {image({1, 0, 0}), image({0, 1, 0}), image(kUp)};
}

Rotation parse_rotation(std::string_view text, const std::string& what) {
    static constexpr std::array<Vec3, 3> kAxes = {{{1, 0, 0}, {0, 1, 0}, kUp}};
    std::string turns = lower_case(text);
    std::erase(turns, ' ');
    Rotation rotation;
    for (const std::string_view turn : split(turns, ',')) {
        const std::size_t axis = turn.empty() ? kAxes.size() : std::string_view("xyz").find(turn.front());
        const auto degrees = axis < kAxes.size() ? parse_number(turn.substr(1)) : std::nullopt;
        if (!degrees)
            throw InputError(what, "\"" + std::string(text) +
                                       "\" is not a turn; write axes and degrees, as x90 or x90,z-30");
        rotation = rotation.then(Rotation(kAxes[axis], *degrees));
    }
    return rotation;
}

}  // namespace polecut
