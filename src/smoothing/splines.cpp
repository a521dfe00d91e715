#include "smoothing/splines.h"

#include <algorithm>

namespace polecut {

// Index reduction run backward: each round hands a polar value's share to the two that it was made from.
Basis::Basis(const Knots& knots, double t) : first(knots.first_pole(t)) {
    const std::size_t n = knots.degree;
    const std::span<const double> around = knots.around(first);
    values[0] = 1;
    for (std::size_t round = 1; round <= n; ++round) {
        for (std::size_t i = round; i-- > 0;) {
            const double low = around[i + n - round];
            const double rate = values[i] / (around[i + n] - low);
            values[i + 1] += rate * (t - low);
            values[i] -= rate * (t - low);
            if (round < n) continue;
            slopes[i + 1] += knots.degree * rate;
            slopes[i] -= knots.degree * rate;
        }
    }
}

Knots clamped(const Knots& knots) {
    Knots result{knots.degree, std::vector<double>(knots.degree + 1, knots.start())};
    for (const double knot : knots.values)
        if (knot > knots.start() && knot < knots.end()) result.values.push_back(knot);
    result.values.insert(result.values.end(), knots.degree + 1, knots.end());
    return result;
}

PoleCurve clamped(const PoleCurve& curve) {
    PoleCurve result{clamped(curve.knots), {}, {}};
    const std::size_t n = curve.knots.degree;
    const std::size_t count = result.knots.pole_count();
    const std::size_t skipped = curve.knots.first_pole(curve.knots.start());
    for (std::size_t j = 0; j < count; ++j) {
        if (j >= n && j + n < count) {
            result.poles.push_back(curve.poles[skipped + j]);
            continue;
        }
        const std::size_t first = curve.knots.first_pole(result.knots.values[j]);
        result.poles.push_back(
            polar_value(std::span(curve.poles).subspan(first, n + 1), curve.knots.around(first),
                        [&](std::size_t k) { return Index{result.knots.values[j + 1 + k]}; }));
    }
    return result;
}

void append_piece(Knots& knots, const Knots& piece) {
    if (knots.values.empty()) {
        knots = piece;
        return;
    }
    knots.values.pop_back();
    knots.values.insert(knots.values.end(), piece.values.begin() + piece.degree + 1, piece.values.end());
}

}  // namespace polecut
