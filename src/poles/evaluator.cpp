// The vector kernels. Highway compiles this file once for each instruction set, by including it again.
#include "poles/evaluator.h"

#include <array>
#include <type_traits>

#include "poles/vector_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "poles/evaluator.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace polecut::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Wide = hn::CappedTag<double, 8>;  ///< a lane for each point
using Quad = hn::CappedTag<double, 4>;  ///< a lane for each of x, y, z and the weight
using Single = hn::CappedTag<double, 1>;
constexpr std::size_t kWideLanes = hn::MaxLanes(Wide());
constexpr int kQuadLanes = hn::MaxLanes(Quad());

/// What a kernel is compiled for. With a fixed degree its loops unroll; degree 0 stands for any.
template <int Derivatives, int Dimension, int Degree>
struct Shape {
    static constexpr int kOrder = Derivatives;
    static constexpr int kTerms = term_count(Derivatives);
    static constexpr int kDimension = Dimension;
    static constexpr int degree(int actual) { return Degree > 0 ? Degree : actual; }
};

/// Horner's rule for a polynomial and its derivatives: the value, the slope and half the second derivative.
template <int Derivatives, class V>
struct Horner {
    V value, slope, half_bend;

    /// Starts with the two highest coefficients.
    HWY_INLINE Horner(V t, V highest, V next)
        : value(hn::MulAdd(highest, t, next)), slope(highest), half_bend(hn::Zero(hn::DFromV<V>())) {}

    HWY_INLINE void add(V t, V coefficient) {
        if constexpr (Derivatives >= 2) half_bend = hn::MulAdd(half_bend, t, slope);
        if constexpr (Derivatives >= 1) slope = hn::MulAdd(slope, t, value);
        value = hn::MulAdd(value, t, coefficient);
    }
};

/// Runs Horner's rule over coefficient(degree) .. coefficient(0).
template <int Derivatives, class V, class Coefficient>
HWY_INLINE Horner<Derivatives, V> horner(V t, int degree, const Coefficient& coefficient) {
    Horner<Derivatives, V> sum(t, coefficient(degree), coefficient(degree - 1));
#pragma GCC unroll 4
    for (int k = degree - 2; k >= 0; --k) sum.add(t, coefficient(k));
    return sum;
}

/// One coordinate of a jet, in the order of `SurfaceJet`.
template <class V>
using Terms = std::array<V, 6>;

/// The jet along s of a polynomial whose coefficients `row(a)` are themselves jets along t.
template <class S, class V, class Row>
HWY_INLINE Terms<V> combine_rows(V s, int degree, const Row& row) {
    const auto highest = row(degree);
    const auto next = row(degree - 1);
    Horner<S::kOrder, V> value(s, highest.value, next.value);
    Horner<S::kOrder - 1, V> slope(s, highest.slope, next.slope);
    Horner<0, V> half_bend(s, highest.half_bend, next.half_bend);
#pragma GCC unroll 4
    for (int a = degree - 2; a >= 0; --a) {
        const auto coefficient = row(a);
        value.add(s, coefficient.value);
        slope.add(s, coefficient.slope);
        half_bend.add(s, coefficient.half_bend);
    }
    return {value.value, value.slope,
            slope.value, hn::Add(value.half_bend, value.half_bend),
            slope.slope, hn::Add(half_bend.value, half_bend.value)};
}

/// The jet of a span at (s, t) from its middle. `load` makes a vector of the coefficient at an offset.
template <class S, class V, class Load>
HWY_INLINE Terms<V> span_terms(const TaylorTable& table, V s, V t, const Load& load) {
    const int degree_v = S::degree(table.degree_v);
    return combine_rows<S>(s, S::degree(table.degree_u), [&](int a) HWY_ATTR {
        return horner<S::kOrder>(
            t, degree_v, [&](int b) HWY_ATTR { return load((a * (degree_v + 1) + b) * S::kDimension); });
    });
}

/// The jet of moment / weight, by Leibniz's rule. `inverse` is 1 / weight.
template <class V>
HWY_INLINE Terms<V> quotient(const Terms<V>& moment, const Terms<V>& weight, V inverse) {
    const V x = hn::Mul(moment[0], inverse);
    const auto less_x = [&](int k) HWY_ATTR { return hn::NegMulAdd(weight[k], x, moment[k]); };
    const V xs = hn::Mul(less_x(1), inverse);
    const V xt = hn::Mul(less_x(2), inverse);
    const auto second = [&](int k, V w1, V x1, V w2, V x2) HWY_ATTR {
        return hn::Mul(hn::NegMulAdd(w1, x1, hn::NegMulAdd(w2, x2, less_x(k))), inverse);
    };
    return {x,
            xs,
            xt,
            second(3, weight[1], xs, weight[1], xs),
            second(4, weight[1], xt, weight[2], xs),
            second(5, weight[2], xt, weight[2], xt)};
}

/// Stores the jets of the points from `first` on, given `terms_of(c)` for each homogeneous coordinate.
/// `Exchanged` terms were taken along v first.
template <class S, bool Exchanged, class D, class TermsOf>
HWY_INLINE void store_jets(D d, Jets::Layout out, std::size_t first, const TermsOf& terms_of) {
    const auto store = [&](int c, const Terms<hn::Vec<D>>& terms) HWY_ATTR {
        constexpr std::array kExchangedPlace{0, 2, 1, 5, 4, 3};
#pragma GCC unroll 6
        for (int k = 0; k < S::kTerms; ++k)
            hn::StoreU(terms[k], d,
                       out.data + (3 * (Exchanged ? kExchangedPlace[k] : k) + c) * out.stride + first);
    };
    if constexpr (S::kDimension == 3) {
#pragma GCC unroll 3
        for (int c = 0; c < 3; ++c) store(c, terms_of(c));
    } else {
        const auto weight = terms_of(3);
        const auto inverse = hn::Div(hn::Set(d, 1), weight[0]);
        for (int c = 0; c < 3; ++c) store(c, quotient(terms_of(c), weight, inverse));
    }
}

/// One point, with its coordinates across the lanes: the way for points that share no span.
template <class S>
HWY_INLINE void lone_point(const TaylorTable& table, std::size_t i, std::size_t j, Vec2 at, Jets::Layout out,
                           std::size_t place) {
    const Quad d;
    const double* span = table.span(i, j);
    std::array<std::array<double, 4>, 6> lanes;
    for (int c = 0; c < S::kDimension; c += kQuadLanes) {
        const auto terms =
            span_terms<S>(table, hn::Set(d, at.x - table.u[i].middle), hn::Set(d, at.y - table.v[j].middle),
                          [&](int offset) HWY_ATTR { return hn::LoadU(d, span + offset + c); });
#pragma GCC unroll 6
        for (int k = 0; k < S::kTerms; ++k) hn::StoreU(terms[k], d, &lanes[k][c]);
    }
    store_jets<S, false>(Single(), out, place, [&](int c) HWY_ATTR {
        Terms<hn::Vec<Single>> terms;
#pragma GCC unroll 6
        for (int k = 0; k < 6; ++k) terms[k] = hn::Set(Single(), k < S::kTerms ? lanes[k][c] : 0);
        return terms;
    });
}

/// A vector of the parameters from `first` on; past the end, the last is repeated.
HWY_INLINE hn::Vec<Wide> load_parameters(std::span<const double> values, std::size_t first) {
    if (HWY_LIKELY(first + kWideLanes <= values.size())) return hn::LoadU(Wide(), &values[first]);
    std::array<double, kWideLanes> tail;
    for (std::size_t lane = 0; lane < kWideLanes; ++lane)
        tail[lane] = values[std::min(first + lane, values.size() - 1)];
    return hn::LoadU(Wide(), tail.data());
}

HWY_INLINE hn::Mask<Wide> outside(const Span& span, hn::Vec<Wide> t) {
    return hn::Or(hn::Lt(t, hn::Set(Wide(), span.from)), hn::Ge(t, hn::Set(Wide(), span.to)));
}

/// Whole vectors are computed and stored; lanes that belong to another span are then done again.
template <class S>
HWY_FLATTEN void scattered(const TaylorTable& table, std::span<const double> u, std::span<const double> v,
                           Jets::Layout out) {
    const Wide d;
    for (std::size_t first = 0; first < u.size();) {
        const std::size_t i = table.u.find(u[first]);
        const std::size_t j = table.v.find(v[first]);
        const Span span_u = table.u[i];
        const Span span_v = table.v[j];
        const std::size_t next = first + 1;
        if (next == u.size() || !(span_u.holds(u[next]) && span_v.holds(v[next]))) {
            lone_point<S>(table, i, j, {u[first], v[first]}, out, first);
            first = next;
            continue;
        }
        const double* span = table.span(i, j);
        while (first < u.size()) {
            const auto us = load_parameters(u, first);
            const auto vs = load_parameters(v, first);
            const std::intptr_t stranger =
                hn::FindFirstTrue(d, hn::Or(outside(span_u, us), outside(span_v, vs)));
            if (stranger == 0) break;
            const auto s = hn::Sub(us, hn::Set(d, span_u.middle));
            const auto t = hn::Sub(vs, hn::Set(d, span_v.middle));
            store_jets<S, false>(d, out, first, [&](int c) HWY_ATTR {
                return span_terms<S>(table, s, t,
                                     [&](int offset) HWY_ATTR { return hn::Set(d, span[offset + c]); });
            });
            if (HWY_UNLIKELY(stranger > 0)) {
                first += stranger;
                break;
            }
            first += kWideLanes;
        }
    }
}

HWY_INLINE void prefetch(const double* values, std::size_t count) {
    constexpr std::size_t kPerCacheLine = 8;
    for (std::size_t i = 0; i < count; i += kPerCacheLine) hwy::Prefetch(values + i);
}

/// The Taylor coefficients of an iso-line in one span, with those of its derivatives across.
struct IsoCurve {
    PerPole<std::array<double, 4>> value, slope, half_bend;

    struct Spread {
        hn::Vec<Wide> value, slope, half_bend;
    };

    /// Coordinate c of coefficient a in every lane. Derivatives above those wanted were never written.
    template <int Derivatives>
    [[nodiscard]] HWY_INLINE Spread spread(int a, int c) const {
        const Wide d;
        return {hn::Set(d, value[a][c]), hn::Set(d, Derivatives >= 1 ? slope[a][c] : 0),
                hn::Set(d, Derivatives >= 2 ? half_bend[a][c] : 0)};
    }
};

/// Not inlined: the compiler would then keep the curve in registers, and shuffle it out anew for each point.
template <class S, bool AlongV>
HWY_NOINLINE HWY_FLATTEN void reduce_to_curve(const TaylorTable& table, const double* span, double across,
                                              IsoCurve& curve) {
    const Quad d;
    const int degree_u = S::degree(table.degree_u);
    const int degree_v = S::degree(table.degree_v);
    for (int a = 0; a <= (AlongV ? degree_v : degree_u); ++a) {
        for (int c = 0; c < S::kDimension; c += kQuadLanes) {
            const auto sum =
                horner<S::kOrder>(hn::Set(d, across), AlongV ? degree_u : degree_v, [&](int b) HWY_ATTR {
                    const int term = AlongV ? b * (degree_v + 1) + a : a * (degree_v + 1) + b;
                    return hn::LoadU(d, span + term * S::kDimension + c);
                });
            hn::StoreU(sum.value, d, &curve.value[a][c]);
            if constexpr (S::kOrder >= 1) hn::StoreU(sum.slope, d, &curve.slope[a][c]);
            if constexpr (S::kOrder >= 2) hn::StoreU(sum.half_bend, d, &curve.half_bend[a][c]);
        }
    }
}

template <class S, bool AlongV>
HWY_FLATTEN void iso_line(const TaylorTable& table, std::span<const double> along, double fixed,
                          Jets::Layout out) {
    const Wide d;
    const Spans& spans = AlongV ? table.v : table.u;
    const Spans& others = AlongV ? table.u : table.v;
    const std::size_t other = others.find(fixed);
    const int degree = S::degree(AlongV ? table.degree_v : table.degree_u);
    IsoCurve curve;
    for (std::size_t first = 0; first < along.size();) {
        const std::size_t i = spans.find(along[first]);
        const Span span = spans[i];
        reduce_to_curve<S, AlongV>(table, AlongV ? table.span(other, i) : table.span(i, other),
                                   fixed - others[other].middle, curve);
        // A line that runs on will need the next span, which lies far off in memory.
        if (i + 1 < spans.size() && span.holds(along[std::min(first + kWideLanes, along.size() - 1)]))
            prefetch(AlongV ? table.span(other, i + 1) : table.span(i + 1, other), table.offset(0, 1));
        while (first < along.size()) {
            const auto ts = load_parameters(along, first);
            const std::intptr_t stranger = hn::FindFirstTrue(d, outside(span, ts));
            if (stranger == 0) break;
            const auto s = hn::Sub(ts, hn::Set(d, span.middle));
            store_jets<S, AlongV>(d, out, first, [&](int c) HWY_ATTR {
                return combine_rows<S>(s, degree,
                                       [&](int a) HWY_ATTR { return curve.spread<S::kOrder>(a, c); });
            });
            if (HWY_UNLIKELY(stranger > 0)) {
                first += stranger;
                break;
            }
            first += kWideLanes;
        }
    }
}

/// Calls `kernel` with the Shape that fits the table. The degrees that smoothing and CAD use most are fixed.
template <int Derivatives, class Kernel>
HWY_INLINE void with_shape(const TaylorTable& table, const Kernel& kernel) {
    const int degree = table.degree_u == table.degree_v ? table.degree_u : 0;
    if (table.dimension == 4) return kernel(Shape<Derivatives, 4, 0>());
    if (degree == 5) return kernel(Shape<Derivatives, 3, 5>());
    if (degree == 3) return kernel(Shape<Derivatives, 3, 3>());
    kernel(Shape<Derivatives, 3, 0>());
}

template <class Kernel>
HWY_INLINE void with_shape(const TaylorTable& table, Order order, const Kernel& kernel) {
    if (order == Order::second) return with_shape<2>(table, kernel);
    with_shape<1>(table, kernel);
}

}  // namespace

void scattered_kernel(const TaylorTable& table, std::span<const double> u, std::span<const double> v,
                      Order order, Jets::Layout out) {
    with_shape(table, order, [&]<class S>(S) HWY_ATTR { scattered<S>(table, u, v, out); });
}

void along_u_kernel(const TaylorTable& table, std::span<const double> u, double v, Order order,
                    Jets::Layout out) {
    with_shape(table, order, [&]<class S>(S) HWY_ATTR { iso_line<S, false>(table, u, v, out); });
}

void along_v_kernel(const TaylorTable& table, double u, std::span<const double> v, Order order,
                    Jets::Layout out) {
    with_shape(table, order, [&]<class S>(S) HWY_ATTR { iso_line<S, true>(table, v, u, out); });
}

HWY_FLATTEN Vec3 point_kernel(const TaylorTable& table, Vec2 at) {
    std::array<double, 3> x{};
    with_shape<0>(table, [&]<class S>(S) HWY_ATTR {
        lone_point<S>(table, table.u.find(at.x), table.v.find(at.y), at, {x.data(), 1}, 0);
    });
    return {x[0], x[1], x[2]};
}

}  // namespace polecut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace polecut {

Evaluator::Evaluator(const PoleSurface& surface) : table_(surface) {}

void Evaluator::evaluate(std::span<const double> u, std::span<const double> v, Order order,
                         Jets& jets) const {
    POLECUT_DISPATCH(scattered_kernel)(table_, u, v, order, jets.prepare(u.size(), order));
}

void Evaluator::evaluate_along_u(std::span<const double> u, double v, Order order, Jets& jets) const {
    POLECUT_DISPATCH(along_u_kernel)(table_, u, v, order, jets.prepare(u.size(), order));
}

void Evaluator::evaluate_along_v(double u, std::span<const double> v, Order order, Jets& jets) const {
    POLECUT_DISPATCH(along_v_kernel)(table_, u, v, order, jets.prepare(v.size(), order));
}

Vec3 Evaluator::point(Vec2 at) const { return POLECUT_DISPATCH(point_kernel)(table_, at); }

SurfaceJet Evaluator::jet(Vec2 at) const {
    std::array<double, 18> x{};
    // A single point is stored without spare lanes.
    POLECUT_DISPATCH(scattered_kernel)(table_, {&at.x, 1}, {&at.y, 1}, Order::second, {x.data(), 1});
    const auto term = [&](int k) { return Vec3{x[3 * k], x[3 * k + 1], x[3 * k + 2]}; };
    return {term(0), term(1), term(2), term(3), term(4), term(5)};
}

}  // namespace polecut
#endif
