#include "poles/taylor_table.h"

#include "core/box.h"
#include "core/parallel.h"

namespace polecut {
namespace {

constexpr std::size_t kBucketsPerSpan = 16;

/// Taylor's form can double a rounding error with each degree. Above this one the spans are halved, and it
/// then grows by a half.
constexpr int kHighestWholeDegree = 11;

/// The shares that the poles of a span have in its Taylor coefficients: C(n, k) times the polar form with k
/// directions, and the middle for its other arguments.
struct TaylorShares {
    std::size_t first_pole = 0;
    Grid<double> of_pole;  ///< by coefficient and pole

    TaylorShares() = default;
    TaylorShares(const Knots& knots, double middle)
        : first_pole(knots.first_pole(middle)), of_pole(knots.degree + 1, knots.degree + 1) {
        double factorial = 1;
        for (int k = 0; k <= knots.degree; factorial *= ++k) {
            for (std::size_t i = 0; i < of_pole.columns(); ++i) {
                PerPole<double> alone{};
                alone[i] = 1;
                of_pole(k, i) = polar_derivative<double>({alone.data(), of_pole.columns()},
                                                         knots.around(first_pole), middle, k) /
                                factorial;
            }
        }
    }
};

void write_coefficients(const PoleSurface& surface, const TaylorShares& along_u, const TaylorShares& along_v,
                        Grid<Weighted>& rows, double* out) {
    // Differences are taken about one of the span's own poles, so that a far origin costs no digits.
    const Vec3 origin = surface.poles(along_u.first_pole, along_v.first_pole);
    std::ranges::fill(rows.cells(), Weighted{});
    for (std::size_t i = 0; i < rows.rows(); ++i) {
        for (std::size_t j = 0; j < rows.columns(); ++j) {
            const Weighted pole = surface.weighted(along_u.first_pole + i, along_v.first_pole + j, origin);
            for (std::size_t b = 0; b < rows.columns(); ++b)
                rows(i, b) = rows(i, b) + along_v.of_pole(b, j) * pole;
        }
    }
    for (std::size_t a = 0; a < rows.rows(); ++a) {
        for (std::size_t b = 0; b < rows.columns(); ++b) {
            Weighted term;
            for (std::size_t i = 0; i < rows.rows(); ++i) term = term + along_u.of_pole(a, i) * rows(i, b);
            if (!surface.rational()) term.weight = a + b == 0 ? 1 : 0;
            term.moment += term.weight * origin;
            for (int c = 0; c < 3; ++c) *out++ = term.moment[c];
            if (surface.rational()) *out++ = term.weight;
        }
    }
}

}  // namespace

Spans::Spans(const Knots& knots) : start_(knots.start()) {
    std::vector<double> breaks = knots.breaks();
    if (knots.degree > kHighestWholeDegree) {
        for (std::size_t i = breaks.size() - 1; i > 0; --i)
            breaks.push_back(0.5 * (breaks[i - 1] + breaks[i]));
        std::ranges::sort(breaks);
    }
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        const double middle = 0.5 * (breaks[i - 1] + breaks[i]);
        spans_.push_back({breaks[i - 1], breaks[i], middle < breaks[i] ? middle : breaks[i - 1]});
    }
    spans_.front().from = -kInfinity;
    spans_.back().to = kInfinity;

    const std::size_t buckets = kBucketsPerSpan * spans_.size();
    last_bucket_ = static_cast<double>(buckets - 1);
    buckets_per_unit_ = static_cast<double>(buckets) / (knots.end() - start_);
    for (std::uint32_t i = 0; i < spans_.size(); ++i) first_in_bucket_.resize(bucket(spans_[i].to) + 1, i);
}

TaylorTable::TaylorTable(const PoleSurface& surface)
    : u(surface.u),
      v(surface.v),
      degree_u(surface.u.degree),
      degree_v(surface.v.degree),
      dimension(surface.rational() ? 4 : 3) {
    // One spare number lets a kernel load the last (x, y, z) as a vector of four.
    coefficients.resize(offset(u.size(), 0) + 1);
    const std::vector<TaylorShares> along_v =
        parallel_map(v.size(), [&](std::size_t j) { return TaylorShares(surface.v, v[j].middle); });
    parallel_for(u.size(), [&](std::size_t i) {
        const TaylorShares along_u(surface.u, u[i].middle);
        Grid<Weighted> rows(degree_u + 1, degree_v + 1);
        for (std::size_t j = 0; j < v.size(); ++j)
            write_coefficients(surface, along_u, along_v[j], rows, &coefficients[offset(i, j)]);
    });
}

}  // namespace polecut
