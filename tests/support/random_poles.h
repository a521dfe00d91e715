#pragma once

#include "poles/surface.h"
#include "support/checks.h"

namespace polecut::test {

/// Clamped knots with uneven spans, some of them repeated.
inline Knots random_knots(Random& random, int degree, int spans) {
    Knots knots{degree, std::vector<double>(degree + 1, random.between(-2, 2))};
    for (int span = 1; span <= spans; ++span) {
        const int repeats =
            span == spans ? degree + 1 : 1 + static_cast<int>(random.between(0, 0.6 * (degree - 1)));
        knots.values.insert(knots.values.end(), repeats, knots.values.back() + random.between(0.3, 2));
    }
    return knots;
}

/// A sheet over a square of this side, whose poles stray by up to `roughness` from an even, level net.
inline PoleSurface random_surface(Random& random, const Knots& u, const Knots& v, bool rational, double side,
                                  double roughness) {
    PoleSurface surface{u, v, Grid<Vec3>(u.pole_count(), v.pole_count())};
    if (rational) surface.weights = Grid<double>(u.pole_count(), v.pole_count());
    const Vec2 pitch{side / static_cast<double>(u.pole_count() - 1),
                     side / static_cast<double>(v.pole_count() - 1)};
    for (std::size_t i = 0; i < u.pole_count(); ++i) {
        for (std::size_t j = 0; j < v.pole_count(); ++j) {
            const Vec3 stray = random.point(1);
            surface.poles(i, j) = {pitch.x * (static_cast<double>(i) + 0.2 * stray.x),
                                   pitch.y * (static_cast<double>(j) + 0.2 * stray.y), roughness * stray.z};
            if (rational) surface.weights(i, j) = random.between(0.6, 1.6);
        }
    }
    return surface;
}

inline Vec2 random_parameters(Random& random, const PoleSurface& surface) {
    return {random.between(surface.u.start(), surface.u.end()),
            random.between(surface.v.start(), surface.v.end())};
}

}  // namespace polecut::test
