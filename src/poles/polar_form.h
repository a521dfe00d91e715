#pragma once

// The polar form (blossom), from which every algorithm on poles follows.
//
// A polynomial x(t) of degree n has one symmetric, multi-affine p(t1..tn) with p(t..t) = x(t). Its poles over
// 2n knots are the n + 1 values p(knots[i]..knots[i + n - 1]). A `Pole` is anything that can be added and
// scaled: a number, a point, a weighted point.

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

namespace polecut {

inline constexpr int kMaxDegree = 19;

/// Room for one value per pole of a span.
template <class T>
using PerPole = std::array<T, kMaxDegree + 1>;

/// An argument of a polar form: a parameter, or a direction along the parameter, which differentiates.
struct Index {
    double value = 0;
    double weight = 1;  ///< 1 for a parameter, 0 for a direction

    static constexpr Index direction(double length = 1) { return {length, 0}; }
};

/// Index reduction, the one step: p(…, index) from `first` = p(…, low) and `second` = p(…, high).
template <class Pole>
Pole reduce_index(const Pole& first, const Pole& second, double low, double high, Index index) {
    const double share = (index.value - index.weight * low) / (high - low);
    return (index.weight - share) * first + share * second;
}

/// Reduces `poles` in place, an index a round, and leaves p(index_of(0)..index_of(n - 1)) in `poles[0]`.
/// This is de Boor's algorithm; over the knots a..a b..b it is de Casteljau's.
template <class Pole, class IndexOf>
void reduce_indices(std::span<Pole> poles, std::span<const double> knots, const IndexOf& index_of) {
    const std::size_t n = poles.size() - 1;
    for (std::size_t round = 0; round < n; ++round)
        for (std::size_t i = 0; i < n - round; ++i)
            poles[i] = reduce_index(poles[i], poles[i + 1], knots[i + round], knots[i + n], index_of(round));
}

/// The polar form at any n indices.
template <class Pole, class IndexOf>
Pole polar_value(std::span<const Pole> poles, std::span<const double> knots, const IndexOf& index_of) {
    PerPole<Pole> work;
    std::ranges::copy(poles, work.begin());
    reduce_indices(std::span(work.data(), poles.size()), knots, index_of);
    return work[0];
}

/// The derivative of order k at t: n! / (n - k)! times the polar form with k directions.
template <class Pole>
Pole polar_derivative(std::span<const Pole> poles, std::span<const double> knots, double t, int order) {
    const int degree = static_cast<int>(poles.size()) - 1;
    double factor = 1;
    for (int k = 0; k < order; ++k) factor *= degree - k;
    // Differences are taken first, while the poles carry no rounding error of ours.
    return factor * polar_value(poles, knots, [&](std::size_t round) {
               return static_cast<int>(round) < order ? Index::direction() : Index{t};
           });
}

/// Replaces pole k by p(a..a b..b), with b taken k times. `a` must lie before the span's end.
/// With a parameter b these are the simple (Bézier) poles of [a, b], which is subdivision. With a
/// direction b they are the Taylor coefficients at a, each divided by C(n, k).
template <class Pole>
void rebase(std::span<Pole> poles, std::span<const double> knots, double a, Index b) {
    const std::size_t n = poles.size() - 1;
    reduce_indices(poles, knots, [a](std::size_t) { return Index{a}; });
    for (std::size_t round = 1; round <= n; ++round)
        for (std::size_t i = n; i >= round; --i)
            poles[i] = reduce_index(poles[i - 1], poles[i], a, knots[n + i - round], b);
}

/// Aitken-Neville: the value at t of the polynomial through `samples`, by the same step on their parameters.
template <class Pole>
Pole interpolate(std::span<const Pole> samples, std::span<const double> parameters, double t) {
    PerPole<Pole> work;
    std::ranges::copy(samples, work.begin());
    for (std::size_t round = 1; round < samples.size(); ++round)
        for (std::size_t i = 0; i + round < samples.size(); ++i)
            work[i] = reduce_index(work[i], work[i + 1], parameters[i], parameters[i + round], Index{t});
    return work[0];
}

}  // namespace polecut
