// Between poles and facets: STL output, and the smoothing of meshes.

#include <functional>
#include <numbers>
#include <utility>

#include "cad/shapes.h"
#include "cad/smooth_mesh.h"
#include "cad/tessellation.h"
#include "cad/welded_mesh.h"

namespace polecut::test {
namespace {

using std::numbers::pi;

/// An icosahedron, divided twice.
std::vector<Triangle> sphere_of_320_facets(double radius) {
    const auto ring = [](int i) {
        return unit({2 * std::cos(i % 10 * pi / 5), 2 * std::sin(i % 10 * pi / 5), i % 2 == 0 ? 1.0 : -1.0});
    };
    std::vector<Triangle> facets;
    for (int i = 0; i < 10; ++i) {
        facets.push_back({ring(i), ring(i + 1), ring(i + 2)});
        facets.push_back({ring(i), ring(i + 2), i % 2 == 0 ? kUp : -kUp});
    }
    for (int round = 0; round < 2; ++round)
        for (const auto& [a, b, c] : std::exchange(facets, {})) {
            const Triangle middle{unit(a + b), unit(b + c), unit(c + a)};
            facets.insert(
                facets.end(),
                {middle, {a, middle[0], middle[2]}, {b, middle[1], middle[0]}, {c, middle[2], middle[1]}});
        }
    for (Triangle& facet : facets)
        for (Vec3& corner : facet) corner = radius * corner;
    return facets;
}

/// The solid that a profile of (radius, z) sweeps about z in 24 steps.
std::vector<Triangle> lathed(const std::vector<Vec2>& profile) {
    const auto point = [&](int step, std::size_t i) {
        const double angle = step % 24 * pi / 12;
        return Vec3{profile[i].x * std::cos(angle), profile[i].x * std::sin(angle), profile[i].y};
    };
    std::vector<Triangle> facets;
    for (int k = 0; k < 24; ++k)
        for (std::size_t i = 1; i < profile.size(); ++i)
            facets.insert(facets.end(), {{point(k, i - 1), point(k + 1, i - 1), point(k + 1, i)},
                                         {point(k, i - 1), point(k + 1, i), point(k, i)}});
    return facets;
}

/// The largest value of `error` on a lattice over every facet and patch.
double worst(const Model& model, const std::function<double(const Vec3&)>& error) {
    std::vector<TrianglePatch> patches = model.patches;
    for (const auto& [a, b, c] : model.triangles) patches.push_back({1, {a, c, b}});
    double most = 0;
    for (const TrianglePatch& patch : patches)
        for (int i = 0; i <= 6; ++i)
            for (int j = 0; i + j <= 6; ++j)
                most = std::max(most, error(patch.point({(6 - i - j) / 6.0, i / 6.0, j / 6.0})));
    return most;
}

/// The length of the edges that have no neighbour.
double open_length(const std::vector<Triangle>& triangles) {
    const WeldedMesh mesh(triangles);
    double length = 0;
    for (std::size_t side = 0; side < mesh.corner_count(); ++side)
        if (mesh.twin(side) == WeldedMesh::kNone) length += norm(mesh.along(side));
    return length;
}

double off_sphere(const Vec3& point) { return std::abs(norm(point) - 20); }

TEST(SmoothMesh, ASphereComesFarNearerTheTruthWhateverItsWinding) {
    Model model{.triangles = sphere_of_320_facets(20)};
    ASSERT_EQ(model.triangles.size(), 320U);
    const double faceted = worst(model, off_sphere);
    EXPECT_NEAR(smooth_mesh(model, 30), faceted, 0.05 * faceted);
    EXPECT_EQ(model.patches.size(), 320U);
    EXPECT_LT(worst(model, off_sphere), faceted / 5);
    RecordProperty("faceted", std::to_string(faceted));
    RecordProperty("smoothed", std::to_string(worst(model, off_sphere)));
    EXPECT_EQ(open_length(read_bytes(written(model, "a.stl")).model.triangles), 0);
}

TEST(SmoothMesh, EdgesSharperThanTheAngleStay) {
    Model model{.triangles = sphere_of_320_facets(20)};
    EXPECT_EQ(smooth_mesh(model, 2), 0);
    EXPECT_EQ(model.triangles.size(), 320U);
    EXPECT_TRUE(contains(refusal([&] { return smooth_mesh(model, 200); }), "from 0 to 180"));
}

TEST(SmoothMesh, ACylinderBecomesRoundAndKeepsFlatEnds) {
    Model model{.triangles = lathed({{0, 0}, {10, 0}, {10, 30}, {0, 30}})};
    const auto off_cylinder = [](const Vec3& p) {
        return std::abs(std::max(norm(p.xy()) - 10, std::abs(p.z - 15) - 15));
    };
    const double faceted = worst(model, off_cylinder);
    smooth_mesh(model, 30);
    EXPECT_LT(worst(model, off_cylinder), faceted / 20);
    EXPECT_LT(worst(model, [](const Vec3& p) { return std::abs(p.z - 15) - 15; }), 1e-12);
}

TEST(SmoothMesh, ASmallFilletDoesNotMakeItsLargeNeighboursBulge) {
    std::vector<Vec2> profile{{20, -80}};
    for (int i = 0; i <= 6; ++i)
        profile.push_back({18 + 2 * std::cos(i * pi / 12), -2 + 2 * std::sin(i * pi / 12)});
    profile.push_back({0, 0});
    Model model{.triangles = lathed(profile)};
    smooth_mesh(model, 30);
    EXPECT_LT(worst(model, [](const Vec3& p) { return std::max(p.z, norm(p.xy()) - 20); }), 0.005);
}

TEST(Tessellation, KeepsItsToleranceAndHasNoCracks) {
    // A ring torus of radii 10 and 4.
    const PoleCurve round = circle({}, 1);
    PoleSurface torus{round.knots, round.knots, Grid<Vec3>(7, 7), Grid<double>(7, 7)};
    for (int i = 0; i < 7; ++i)
        for (int j = 0; j < 7; ++j) {
            torus.poles(i, j) = (10 + 4 * round.poles[j].x) * round.poles[i] + 4 * round.poles[j].y * kUp;
            torus.weights(i, j) = round.weights[i] * round.weights[j];
        }
    const Model mesh = read_bytes(written({.surfaces = {torus}}, "a.stl", 0.2)).model;
    const double error =
        worst(mesh, [](const Vec3& p) { return std::abs(std::hypot(norm(p.xy()) - 10, p.z) - 4); });
    EXPECT_LT(error, 0.2);
    EXPECT_GT(error, 0.2 / 20);
    EXPECT_EQ(open_length(mesh.triangles), 0);
}

TEST(Tessellation, FollowsTrims) {
    const std::vector<Triangle> triangles = tessellate({.surfaces = {washer()}}, 0.01);
    EXPECT_NEAR(area_of(triangles), pi * (16 * 16 - 8 * 8), 0.01 * 2 * pi * 16);
    EXPECT_LT(worst({.triangles = triangles},
                    [](const Vec3& p) {
                        return std::abs(distance(p.xy(), {20, 20}) - 12) - 4;
                    }),
              0.01);
}

TEST(Tessellation, AToleranceThatStlCannotHoldIsRefused) {
    EXPECT_TRUE(contains(refusal([] { return written({.surfaces = {rolling_sheet()}}, "a.stl", 1e-6); }),
                         "larger --tolerance"));
}

}  // namespace
}  // namespace polecut::test
