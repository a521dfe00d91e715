#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace polecut {

/// A degree and its knots, written in full: poles + degree + 1 of them, in rising order.
struct Knots {
    int degree = 1;
    std::vector<double> values;

    /// The knots of a single Bézier span over [start, end].
    static Knots simple(int degree, double start = 0, double end = 1);

    [[nodiscard]] std::size_t pole_count() const { return values.size() - degree - 1; }
    [[nodiscard]] double start() const { return values[degree]; }
    [[nodiscard]] double end() const { return values[pole_count()]; }

    /// The first of the degree + 1 poles that act at t. A knot belongs to the span after it, and the end
    /// spans reach on beyond the ends.
    [[nodiscard]] std::size_t first_pole(double t) const;
    /// The 2·degree knots over which those poles are polar values.
    [[nodiscard]] std::span<const double> around(std::size_t first_pole) const {
        return std::span(values).subspan(first_pole + 1, 2 * degree);
    }

    /// The distinct knots from start to end: the limits of the polynomial spans.
    [[nodiscard]] std::vector<double> breaks() const;
    /// The inner knots that are repeated `degree` times or more, where the shape may have a corner.
    [[nodiscard]] std::vector<double> corners() const;

    /// Why these are no knots for `poles` poles; empty if they are.
    [[nodiscard]] std::string fault(std::size_t poles) const;

    friend bool operator==(const Knots&, const Knots&) = default;
};

}  // namespace polecut
