#include "poles/polar_form.h"

#include <numbers>

#include "poles/curve.h"
#include "support/random_poles.h"

namespace polecut::test {
namespace {

PoleCurve random_curve(Random& random, int degree, int spans, bool rational) {
    PoleCurve curve{random_knots(random, degree, spans)};
    for (std::size_t i = 0; i < curve.knots.pole_count(); ++i) {
        curve.poles.push_back(random.point(10));
        if (rational) curve.weights.push_back(random.between(0.5, 2));
    }
    return curve;
}

/// The B-spline basis by Cox's recurrence, which shares nothing with the polar form.
double basis(const std::vector<double>& knots, std::size_t i, int degree, double t) {
    std::vector<double> row;
    for (int k = 0; k <= degree; ++k) row.push_back(knots[i + k] <= t && t < knots[i + k + 1] ? 1 : 0);
    for (int level = 1; level <= degree; ++level) {
        for (int k = 0; k + level <= degree; ++k) {
            const double* at = &knots[i + k];
            row[k] = (row[k] == 0 ? 0 : row[k] * (t - at[0]) / (at[level] - at[0])) +
                     (row[k + 1] == 0 ? 0 : row[k + 1] * (at[level + 1] - t) / (at[level + 1] - at[1]));
        }
    }
    return row[0];
}

TEST(PolarForm, OfAPowerIsTheMeanOfProducts) {
    // x(t) = t² at degree 3 has the polar form (ab + bc + ca) / 3.
    const std::vector<double> knots{0, 0, 0, 1, 1, 1};
    const std::vector<double> poles{0, 0, 1.0 / 3, 1};
    const std::array<double, 3> at{0.3, -2, 5};
    EXPECT_NEAR(polar_value<double>(poles, knots, [&](std::size_t i) { return Index{at[i]}; }),
                (-0.6 - 10 + 1.5) / 3, 1e-13);
    EXPECT_NEAR(polar_derivative<double>(poles, knots, 0.7, 1), 1.4, 1e-14);
    EXPECT_NEAR(polar_derivative<double>(poles, knots, 0.7, 2), 2, 1e-14);
    EXPECT_EQ(polar_derivative<double>(poles, knots, 0.7, 4), 0);
}

TEST(PolarForm, InterpolationGivesBackAPolynomial) {
    const auto cubic = [](double t) { return 1 - 2 * t - t * t + t * t * t; };
    const std::vector<double> parameters{-1, 0.2, 0.5, 3};
    std::vector<double> samples(4);
    std::ranges::transform(parameters, samples.begin(), cubic);
    EXPECT_NEAR(interpolate<double>(samples, parameters, 1.8), cubic(1.8), 1e-13);
}

TEST(PoleCurve, AgreesWithTheBasisFunctionsAtEveryDegree) {
    Random random(1);
    for (int degree = 1; degree <= kMaxDegree; ++degree) {
        const PoleCurve curve = random_curve(random, degree, 4, degree % 2 == 0);
        for (int trial = 0; trial < 10; ++trial) {
            const double t = random.between(curve.knots.start(), curve.knots.end());
            Weighted sum;
            for (std::size_t i = 0; i < curve.poles.size(); ++i)
                sum = sum + basis(curve.knots.values, i, degree, t) * curve.weighted(i);
            EXPECT_TRUE(near(curve.point(t), sum.point(), 1e-12)) << degree;
        }
    }
}

TEST(PoleCurve, KeepsItsShapeUnderKnotInsertionAndSubdivision) {
    Random random(2);
    for (int degree = 1; degree <= kMaxDegree; ++degree) {
        const PoleCurve curve = random_curve(random, degree, 3, degree % 2 == 1);
        const std::vector<double> breaks = curve.knots.breaks();
        const double a = std::lerp(breaks[1], breaks[2], 0.2);
        const double b = std::lerp(breaks[1], breaks[2], 0.9);
        const PoleCurve finer = curve.with_knot(a);
        EXPECT_EQ(finer.knots.fault(finer.poles.size()), "");
        PoleCurve piece{Knots::simple(degree, a, b)};
        for (const Weighted& pole : curve.simple_poles(a, b)) {
            piece.poles.push_back(pole.point());
            piece.weights.push_back(pole.weight);
        }
        for (int trial = 0; trial < 10; ++trial) {
            const double anywhere = random.between(breaks.front(), breaks.back());
            const double inside = random.between(a, b);
            EXPECT_TRUE(near(finer.point(anywhere), curve.point(anywhere), 1e-12)) << degree;
            EXPECT_TRUE(near(piece.point(inside), curve.point(inside), 1e-11)) << degree;
        }
    }
}

TEST(PoleCurve, ARationalArcIsACircleAndItsChordsKeepTheirTolerance) {
    const PoleCurve arc{Knots::simple(2), {{5, 0, 0}, {5, 5, 0}, {0, 5, 0}}, {1, 1 / std::numbers::sqrt2, 1}};
    const std::vector<double> ends = arc.chord_parameters(0.001);
    for (std::size_t i = 1; i < ends.size(); ++i) {
        const CurveJet jet = arc.jet(ends[i]);
        EXPECT_NEAR(norm(jet.point), 5, 1e-13);
        EXPECT_NEAR(norm(cross(jet.dt, jet.dtt)) / std::pow(norm(jet.dt), 3), 0.2, 1e-13);
        EXPECT_LE(5 - norm(lerp(arc.point(ends[i - 1]), jet.point, 0.5)), 0.001);
    }
}

}  // namespace
}  // namespace polecut::test
