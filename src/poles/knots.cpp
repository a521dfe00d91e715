#include "poles/knots.h"

#include <fmt/core.h>

#include <algorithm>

#include "poles/polar_form.h"

namespace polecut {

Knots Knots::simple(int degree, double start, double end) {
    Knots knots{degree, std::vector<double>(degree + 1, start)};
    knots.values.resize(2 * degree + 2, end);
    return knots;
}

std::size_t Knots::first_pole(double t) const {
    const auto first = values.begin() + degree;
    const auto last = values.begin() + std::ssize(values) - degree - 1;
    const auto after =
        t < *last ? std::upper_bound(first, last, std::max(t, *first)) : std::lower_bound(first, last, *last);
    return after - first - 1;
}

std::vector<double> Knots::breaks() const {
    std::vector<double> result(values.begin() + degree, values.end() - degree);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
}

std::vector<double> Knots::corners() const {
    std::vector<double> result;
    for (const double knot : breaks())
        if (knot > start() && knot < end() && std::ssize(std::ranges::equal_range(values, knot)) >= degree)
            result.push_back(knot);
    return result;
}

std::string Knots::fault(std::size_t poles) const {
    if (degree < 1 || degree > kMaxDegree) return fmt::format("the degree must be from 1 to {}", kMaxDegree);
    if (poles <= static_cast<std::size_t>(degree))
        return fmt::format("degree {} needs at least {} poles, and there are {}", degree, degree + 1, poles);
    if (values.size() != poles + degree + 1)
        return fmt::format("{} poles of degree {} need {} knots, repeats included, and there are {}", poles,
                           degree, poles + degree + 1, values.size());
    if (!std::ranges::is_sorted(values)) return "the knots must be in rising order";
    if (start() >= end()) return "the knots leave no span; the last must exceed the first";
    for (const double knot : corners())
        if (std::ssize(std::ranges::equal_range(values, knot)) > degree)
            return fmt::format(
                "the knot {} is repeated more than {} times, which tears the shape; split it there", knot,
                degree);
    return {};
}

}  // namespace polecut
