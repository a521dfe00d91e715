#include "smoothing/rule.h"

#include <algorithm>
#include <array>

#include "shapes.h"
#include "support/checks.h"

namespace polecut::test {
namespace {

/// The paper's Table 2, and a few triples outside it whose windows tie or whose pieces only touch.
std::vector<Rule> rules() {
    return {{3, 1, 2},    {2, 1, 1},    {3, 2, 1},    {5, 2, 4},    {5, 3, 3},    {3, 2, 3},    {4, 3, 1},
            {5, 4, 1},    {7, 3, 6},    {5, 3, 5},    {7, 5, 4},    {4, 3, 3},    {5, 4, 3},    {9, 4, 8},
            {8, 5, 7},    {7, 5, 6},    {9, 7, 5},    {5, 4, 5},    {11, 5, 10},  {11, 7, 9},   {11, 8, 8},
            {9, 7, 7},    {11, 9, 6},   {11, 7, 11},  {11, 8, 10},  {9, 7, 9},    {11, 9, 8},   {14, 9, 13},
            {15, 11, 12}, {14, 11, 11}, {11, 9, 10},  {17, 11, 15}, {15, 11, 14}, {14, 11, 13}, {17, 14, 12},
            {17, 11, 17}, {19, 14, 16}, {19, 15, 15}, {17, 14, 14}, {1, 0, 1},    {2, 1, 2},    {4, 2, 2},
            {6, 0, 3},    {19, 18, 19}};
}

constexpr int kCount = 30;

Stations stations(bool closed, double unevenness) {
    Random random(1);
    Stations result{{}, closed, {}};
    for (int i = 0; i < kCount + (closed ? 1 : 0); ++i)
        result.parameters.push_back(i + unevenness * random.between(-1, 1));
    return result;
}

std::vector<Vec3> random_samples() {
    Random random(2);
    std::vector<Vec3> samples(kCount);
    for (Vec3& sample : samples) sample = random.point(1);
    return samples;
}

/// The derivative at t of the span that holds `inside`.
Vec3 derivative(const PoleCurve& curve, double inside, double t, int order) {
    const std::size_t first = curve.knots.first_pole(inside);
    return polar_derivative(std::span(curve.poles).subspan(first, curve.knots.degree + 1),
                            curve.knots.around(first), t, order);
}

TEST(Rule, GivesThePapersMatrix) {
    const std::array<std::array<double, 6>, 6> matrix{{{-7, 28, 198, 28, -7, 0},
                                                       {-3, -4, 198, 60, -11, 0},
                                                       {0, -20, 168, 108, -16, 0},
                                                       {0, -16, 108, 168, -20, 0},
                                                       {0, -11, 60, 198, -4, -3},
                                                       {0, -7, 28, 198, 28, -7}}};
    const LineRule rule({5, 3, 3}, stations(false, 0));
    for (std::size_t column = 0; column < 6; ++column) {
        std::vector<Vec3> samples(kCount);
        samples[8 + column].z = 240;
        const std::vector<Weighted> poles = rule.curve(samples, StepGuard::off).simple_poles(10, 11);
        for (std::size_t row = 0; row < 6; ++row)
            EXPECT_NEAR(poles[row].point().z, matrix[row][column], 1e-11);
    }
}

TEST(Rule, ReproducesPolynomialsOfDegreeRToTheEnds) {
    for (const double unevenness : {0.0, 0.3}) {
        const Stations at = stations(false, unevenness);
        for (const Rule& rule : rules()) {
            const auto polynomial = [&](double t) {
                return Vec3{t, std::pow(t / 15 - 1, rule.restitution),
                            std::pow(t / 30, rule.restitution - 1)};
            };
            std::vector<Vec3> samples(kCount);
            std::ranges::transform(at.parameters, samples.begin(), polynomial);
            const PoleCurve curve = LineRule(rule, at).curve(samples, StepGuard::off);
            ASSERT_EQ(curve.knots.fault(curve.poles.size()), "");
            for (int k = 0; k <= 100; ++k) {
                const double t = std::lerp(at.parameters.front(), at.parameters.back(), k / 100.0);
                ASSERT_TRUE(near(curve.point(t), polynomial(t), 1e-9)) << to_text(rule) << " at " << t;
            }
        }
    }
}

TEST(Rule, JoinsWithContinuityCAlsoAtTheSeam) {
    const Stations at = stations(true, 0.3);
    for (const Rule& rule : rules()) {
        const PoleCurve curve = LineRule(rule, at).curve(random_samples(), StepGuard::off);
        for (int i = 1; i <= kCount; ++i) {
            const double knot = at.parameters[i];
            const double next = at.parameters[i % kCount];
            for (int order = 0; order <= rule.continuity; ++order) {
                // Each derivative multiplies the poles' rounding errors by up to 2n over the span's length.
                const double rounding = 1e-11 * std::pow(2 * rule.degree / 0.4, order);
                ASSERT_TRUE(near(derivative(curve, knot - 0.1, knot, order),
                                 derivative(curve, next + 0.1, next, order), rounding))
                    << to_text(rule) << " order " << order << " at sample " << i;
            }
        }
    }
}

TEST(Rule, StartsAndEndsOnTheSamplesWhicheverWayItRuns) {
    const std::vector<Vec3> samples = random_samples();
    const std::vector<Vec3> backward(samples.rbegin(), samples.rend());
    for (const Rule& rule : rules()) {
        const LineRule line(rule, stations(false, 0));
        const std::vector<Vec3> poles = line.poles(samples, StepGuard::off);
        const std::vector<Vec3> mirrored = line.poles(backward, StepGuard::off);
        EXPECT_TRUE(near(poles.front(), samples.front(), 1e-12));
        EXPECT_TRUE(near(poles.back(), samples.back(), 1e-12));
        for (std::size_t i = 0; i < poles.size(); ++i)
            ASSERT_TRUE(near(poles[i], mirrored[poles.size() - 1 - i], 1e-9)) << to_text(rule);
    }
}

TEST(Rule, OfTheInterpolatingFamilyPassesThroughTheSamples) {
    const Stations at = stations(false, 0.3);
    const std::vector<Vec3> samples = random_samples();
    for (int p = 2; p <= 6; ++p) {
        const PoleCurve curve = LineRule({2 * p - 1, p - 1, 2 * p - 2}, at).curve(samples, StepGuard::off);
        for (int i = 0; i < kCount; ++i) EXPECT_TRUE(near(curve.point(at.parameters[i]), samples[i], 1e-10));
    }
}

TEST(StepGuard, LeavesSmoothLinesAlone) {
    const LineRule rule({5, 3, 3}, stations(false, 0));
    for (const double width : {4.0, 6.0, 12.0}) {
        const PointCurve line = trace(kCount, false, [&](double t) {
            return Vec3{t, 5 * std::sin(2 * kPi * 29 * t / width + 1),
                        -5 * std::exp(-square((29 * t - 14) / width))};
        });
        EXPECT_EQ(rule.poles(line.points, StepGuard::on), rule.poles(line.points, StepGuard::off));
    }
}

TEST(StepGuard, KeepsEveryRuleFromRingingInAGroove) {
    for (const Rule& rule : rules()) {
        for (const int width : {1, 2, 3, 4, 12}) {
            std::vector<Vec3> samples(kCount);
            std::fill_n(samples.begin() + 9, width, Vec3{0, 0, -5});
            for (const Vec3& pole : LineRule(rule, stations(false, 0)).poles(samples, StepGuard::on))
                ASSERT_NEAR(pole.z, -2.5, 2.5 + 1e-9) << to_text(rule) << " width " << width;
        }
    }
}

TEST(Method, IsReadAsItIsWritten) {
    for (const char* text : {"5,3,3", "19,14,16", "fit", "fit:0.02", "trig:6", "focal"})
        EXPECT_EQ(to_text(parse_smoothing(text)), text);
    EXPECT_EQ(to_text(parse_smoothing("(7, 3, 6)")), "7,3,6");
    EXPECT_EQ(to_text(parse_smoothing("FIT:0.001in")), "fit:0.0254");
}

TEST(Method, IsRefusedWithItsCause) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {"5,3", "three whole numbers"}, {"5,3,2.5", "three whole numbers"}, {"20,3,3", "from 1 to 19"},
        {"5,5,3", "C from 0 to 4"},     {"5,3,6", "R from 1 to 5"},         {"fit:0", "above 0"},
        {"trig", "such as trig:6"},     {"focal:2", "no number"},           {"fitt", "did you mean \"fit\""}};
    for (const auto& one : cases)
        EXPECT_TRUE(contains(refusal([&] { return parse_smoothing(one.first); }), one.second));
}

}  // namespace
}  // namespace polecut::test
