#include "poles/taylor_table.h"

#include "core/box.h"
#include "core/parallel.h"

namespace polecut {
namespace {

constexpr std::size_t kBucketsPerSpan = 16;

PerPole<double> binomials(int n) {
    PerPole<double> row{1};
    for (int k = 1; k <= n; ++k) row[k] = row[k - 1] * (n - k + 1) / k;
    return row;
}

void write_coefficients(const PoleSurface& surface, Vec2 middle, double* out) {
    // Differences are taken about one of the span's own poles, so that a far origin costs no digits.
    const Vec3 origin = surface.poles(surface.u.first_pole(middle.x), surface.v.first_pole(middle.y));
    const Grid<Weighted> net = surface.rebased(middle, Index::direction(), Index::direction(), origin);
    const PerPole<double> choose_u = binomials(surface.u.degree);
    const PerPole<double> choose_v = binomials(surface.v.degree);
    for (std::size_t a = 0; a < net.rows(); ++a) {
        for (std::size_t b = 0; b < net.columns(); ++b) {
            Weighted term = choose_u[a] * choose_v[b] * net(a, b);
            if (!surface.rational()) term.weight = a + b == 0 ? 1 : 0;
            term.moment += term.weight * origin;
            for (int c = 0; c < 3; ++c) *out++ = term.moment[c];
            if (surface.rational()) *out++ = term.weight;
        }
    }
}

}  // namespace

Spans::Spans(const Knots& knots) : start_(knots.start()) {
    const std::vector<double> breaks = knots.breaks();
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
    parallel_for(u.size(), [&](std::size_t i) {
        for (std::size_t j = 0; j < v.size(); ++j)
            write_coefficients(surface, {u[i].middle, v[j].middle}, &coefficients[offset(i, j)]);
    });
}

}  // namespace polecut
