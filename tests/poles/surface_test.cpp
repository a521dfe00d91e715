#include <numbers>

#include "poles/facets.h"
#include "poles/vector_target.h"
#include "support/random_poles.h"

namespace polecut::test {
namespace {

/// Rounding grows with the size of a derivative, and in Taylor's form by about √2 with each degree.
struct Same {
    const PoleSurface& surface;

    testing::AssertionResult operator()(const Vec3& a, const Vec3& b) const {
        return near(a, b, 1e-12 * std::pow(1.4, surface.u.degree + surface.v.degree) * (1 + norm(b)));
    }
};

void expect_scalar_form(const PoleSurface& surface, const Jets& jets, const std::vector<double>& u,
                        const std::vector<double>& v, Order order) {
    const Same same{surface};
    ASSERT_EQ(jets.size(), u.size());
    for (std::size_t i = 0; i < u.size(); ++i) {
        const SurfaceJet wanted = surface.jet({u[i], v[i]});
        ASSERT_TRUE(same(jets.point(i), wanted.point) && same(jets.du(i), wanted.du) &&
                    same(jets.dv(i), wanted.dv))
            << i;
        if (order == Order::first) continue;
        const SurfaceJet found = jets.jet(i);
        ASSERT_TRUE(same(found.duu, wanted.duu) && same(found.duv, wanted.duv) && same(found.dvv, wanted.dvv))
            << i;
    }
}

/// Runs of near points, as on a pass, with lone points and knots between them.
void expect_kernels_right(const PoleSurface& surface, Random& random) {
    std::vector<double> u{surface.u.start(), surface.u.breaks()[1], surface.u.end()};
    std::vector<double> v{surface.v.end(), surface.v.breaks()[1], surface.v.start()};
    for (const int run : {1, 2, 1, 19, 7, 1}) {
        const Vec2 from = random_parameters(random, surface);
        const Vec2 to = random_parameters(random, surface);
        for (int i = 0; i < run; ++i) {
            u.push_back(std::lerp(from.x, to.x, i / 19.0));
            v.push_back(std::lerp(from.y, to.y, i / 19.0));
        }
    }
    const Evaluator evaluator(surface);
    Jets jets;
    for (const Order order : {Order::first, Order::second}) {
        evaluator.evaluate(u, v, order, jets);
        expect_scalar_form(surface, jets, u, v, order);
        evaluator.evaluate_along_u(u, v[5], order, jets);
        expect_scalar_form(surface, jets, u, std::vector(u.size(), v[5]), order);
        evaluator.evaluate_along_v(u[5], v, order, jets);
        expect_scalar_form(surface, jets, std::vector(v.size(), u[5]), v, order);
    }
    const Same same{surface};
    EXPECT_TRUE(same(evaluator.point({u[4], v[4]}), surface.point({u[4], v[4]})));
    EXPECT_TRUE(same(evaluator.jet({u[4], v[4]}).duv, surface.jet({u[4], v[4]}).duv));
}

TEST(PoleSurface, DerivativesMatchDifferences) {
    Random random(1);
    const PoleSurface surface = random_surface(random, Knots::simple(4), Knots::simple(3), true, 10, 3);
    constexpr double kStep = 1e-5;
    const auto slope = [&](Vec2 step, Vec3 SurfaceJet::*term) {
        return (surface.jet(Vec2{0.3, 0.6} + step).*term - surface.jet(Vec2{0.3, 0.6} - step).*term) /
               (2 * kStep);
    };
    const SurfaceJet jet = surface.jet({0.3, 0.6});
    EXPECT_TRUE(near(jet.du, slope({kStep, 0}, &SurfaceJet::point), 1e-6));
    EXPECT_TRUE(near(jet.dv, slope({0, kStep}, &SurfaceJet::point), 1e-6));
    EXPECT_TRUE(near(jet.duu, slope({kStep, 0}, &SurfaceJet::du), 1e-6));
    EXPECT_TRUE(near(jet.duv, slope({0, kStep}, &SurfaceJet::du), 1e-6));
    EXPECT_TRUE(near(jet.dvv, slope({0, kStep}, &SurfaceJet::dv), 1e-6));
}

TEST(Evaluator, EveryVectorTargetMatchesTheScalarForm) {
    for (const VectorTarget target : vector_targets()) {
        vector_target = target;
        Random random(2);
        for (const auto& [m, n] :
             {std::pair{1, 1}, {1, 4}, {2, 2}, {3, 3}, {5, 5}, {5, 3}, {9, 9}, {19, 19}}) {
            for (const bool rational : {false, true}) {
                SCOPED_TRACE(testing::Message() << name_of(target) << ", degree " << m << " by " << n
                                                << ", rational " << rational);
                const Knots u = random_knots(random, m, 3);
                expect_kernels_right(random_surface(random, u, random_knots(random, n, 2), rational, 50, 10),
                                     random);
            }
        }
    }
    vector_target = vector_targets().front();
}

TEST(Facets, TheSurfaceLiesWithinTheirSlackAtEveryDepth) {
    Random random(3);
    double closest_call = 0;
    for (int trial = 0; trial < 12; ++trial) {
        const Knots u = random_knots(random, 1 + trial % 5, 2);
        const PoleSurface surface =
            random_surface(random, u, random_knots(random, 1 + trial % 3, 2), trial % 2 == 1, 20, 4);
        const Evaluator evaluator(surface);
        for (Facet facet : facets_of(surface, evaluator, Domain::of(surface, 1), 0.5)) {
            ASSERT_LE(facet.chart.slack, 0.5);
            for (int depth = 0; depth < 6; ++depth, facet = facet.halves(evaluator)[depth % 2]) {
                const double a = random.between(0, 1);
                const double b = random.between(0, 1 - a);
                const auto mix = [&](const auto& corners) {
                    return a * corners[0] + b * corners[1] + (1 - a - b) * corners[2];
                };
                const Vec3 point = surface.point(mix(facet.chart.at));
                ASSERT_TRUE(near(point, mix(facet.corners), facet.chart.slack + 1e-12));
                ASSERT_LE(point.z, facet.chart.top + 1e-12);
                closest_call =
                    std::max(closest_call, distance(point, mix(facet.corners)) / facet.chart.slack);
            }
        }
    }
    EXPECT_GT(closest_call, 0.9) << "the bound is needlessly loose";
}

TEST(Facets, TileATrimmedSurfaceAndNotItsHole) {
    Random random(4);
    PoleSurface surface =
        random_surface(random, {2, {0, 0, 0, 0.4, 1, 1, 1}}, Knots::simple(3), false, 20, 2);
    const double w = 1 / std::numbers::sqrt2;
    PoleCurve circle{{2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}}, {}, {1, w, 1, w, 1, w, 1, w, 1}};
    for (const Vec2 corner :
         {Vec2{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}})
        circle.poles.push_back({0.35 + 0.2 * corner.x, 0.35 + 0.2 * corner.y, 0});
    // The outline cuts a corner off the unit square, and strays past its other sides.
    surface.trims = {{PoleCurve::polyline({{-1, -1, 0}, {2.5, -1, 0}, {-1, 2.5, 0}, {-1, -1, 0}})}, {circle}};

    const Domain domain = Domain::of(surface, 1e-4);
    double area = 0;
    for (const Facet& facet : facets_of(surface, Evaluator(surface), domain, 0.1)) {
        const auto& [a, b, c] = facet.chart.at;
        area += cross(b - a, c - a) / 2;
    }
    EXPECT_NEAR(area, 1 - 0.125 - std::numbers::pi * 0.04, 1e-5);
    EXPECT_FALSE(domain.contains({0.35, 0.35}));
    EXPECT_TRUE(domain.contains({0.35, 0.6}));
    EXPECT_NEAR(domain.distance_to_border({0.35, 0.35}), 0.2, 1e-5);
}

}  // namespace
}  // namespace polecut::test
