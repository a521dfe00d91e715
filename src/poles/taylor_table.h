#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "poles/surface.h"

namespace polecut {

/// One polynomial span of a parameter.
struct Span {
    double from;  ///< it serves the parameters in [from, to); the end spans reach to infinity
    double to;
    double middle;  ///< the origin of its Taylor coefficients

    [[nodiscard]] bool holds(double t) const { return t >= from && t < to; }
};

/// The spans of one parameter, with a lookup that takes constant time unless the knots cluster.
class Spans {
public:
    explicit Spans(const Knots& knots);

    [[nodiscard]] std::size_t size() const { return spans_.size(); }
    const Span& operator[](std::size_t i) const { return spans_[i]; }

    [[nodiscard]] std::size_t find(double t) const {
        std::size_t i = first_in_bucket_[bucket(t)];
        while (t >= spans_[i].to && i + 1 < spans_.size()) ++i;
        return i;
    }

private:
    [[nodiscard]] std::size_t bucket(double t) const {
        return static_cast<std::size_t>(
            std::min(last_bucket_, std::max(0.0, (t - start_) * buckets_per_unit_)));
    }

    std::vector<Span> spans_;
    std::vector<std::uint32_t> first_in_bucket_;
    double start_;
    double last_bucket_;
    double buckets_per_unit_;
};

/// A surface as the kernels read it: for each span, the Taylor coefficients about its middle. Horner's rule
/// on these takes two thirds of the multiplications that the poles take, and about the middle it stays
/// accurate.
struct TaylorTable {
    explicit TaylorTable(const PoleSurface& surface);

    Spans u;
    Spans v;
    int degree_u;
    int degree_v;
    int dimension;  ///< 3, or 4 with the weight of a rational surface
    std::vector<double> coefficients;

    /// Coordinate c of the coefficient of uᵃ·vᵇ is at [(a·(degree_v + 1) + b)·dimension + c].
    [[nodiscard]] const double* span(std::size_t i, std::size_t j) const {
        return &coefficients[offset(i, j)];
    }
    [[nodiscard]] std::size_t offset(std::size_t i, std::size_t j) const {
        return (i * v.size() + j) * (degree_u + 1) * (degree_v + 1) * dimension;
    }
};

}  // namespace polecut
