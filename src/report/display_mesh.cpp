#include "report/display_mesh.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <numeric>

#include "cad/tessellation.h"

namespace polecut {
namespace {

constexpr std::size_t kMostTriangles = 300'000;
/// The triangles lie within this share of the part's size from its faces, if there are then not too many.
constexpr double kFlatness = 1e-5;
/// Large triangles are cut until the part has about this many squares of their longest side.
constexpr double kSquares = 20'000;
constexpr double kCreaseCosine = 0.87;  // 30°

using Key = std::array<double, 3>;

Key key_of(const Vec3& point) { return {point.x, point.y, point.z}; }

Vec3 area_of(const Triangle& triangle) {
    return 0.5 * cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
}

/// The normal, or its opposite if that agrees better with `other`.
Vec3 along(const Vec3& other, const Vec3& normal) { return dot(other, normal) < 0 ? -normal : normal; }

/// Halving the tolerance about doubles the triangles.
std::vector<Triangle> finest_within_reason(const Model& model) {
    constexpr int kHalvings = 4;
    const double finest = kFlatness * norm(model.pole_box().size());
    std::vector<Triangle> triangles = tessellate(model, std::ldexp(finest, kHalvings));
    for (int i = kHalvings - 1; i >= 0 && triangles.size() < kMostTriangles / 2; --i) {
        std::vector<Triangle> finer = tessellate(model, std::ldexp(finest, i));
        if (finer.size() > kMostTriangles) break;
        triangles = std::move(finer);
    }
    return triangles;
}

/// Moves the corners in each cell of a grid to the first of them, and drops the triangles that collapse.
std::vector<Triangle> clustered(const std::vector<Triangle>& triangles, double cell) {
    std::map<Key, Vec3> firsts;
    std::vector<Triangle> kept;
    for (Triangle triangle : triangles) {
        for (Vec3& corner : triangle) {
            const Vec3 at = corner / cell;
            corner = firsts.try_emplace({std::round(at.x), std::round(at.y), std::round(at.z)}, corner)
                         .first->second;
        }
        if (area_of(triangle) != Vec3{}) kept.push_back(triangle);
    }
    return kept;
}

/// Joins equal corners whose triangles, however they are wound, are turned by less than a crease.
DisplayMesh welded(const std::vector<Triangle>& triangles, double crease_cosine) {
    const auto point = [&](std::size_t corner) { return triangles[corner / 3][corner % 3]; };
    std::vector<std::size_t> order(3 * triangles.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t corner) { return key_of(point(corner)); });

    DisplayMesh mesh{.corners = std::vector<std::uint32_t>(order.size())};
    std::size_t first_here = 0;
    for (const std::size_t corner : order) {
        const Triangle& triangle = triangles[corner / 3];
        const Vec3 here = point(corner);
        if (!mesh.points.empty() && mesh.points.back() != here) first_here = mesh.points.size();
        const Vec3 normal = unit(area_of(triangle));
        std::size_t vertex = first_here;
        while (vertex < mesh.points.size() &&
               std::abs(dot(unit(mesh.normals[vertex]), normal)) < crease_cosine)
            ++vertex;
        if (vertex == mesh.points.size()) {
            mesh.points.push_back(here);
            mesh.normals.emplace_back();
        }
        // Weighted by the triangle's angle here, a normal does not depend on how the faces are cut up.
        const double cosine =
            dot(unit(triangle[(corner + 1) % 3] - here), unit(triangle[(corner + 2) % 3] - here));
        mesh.normals[vertex] +=
            std::acos(std::clamp(cosine, -1.0, 1.0)) * along(mesh.normals[vertex], normal);
        mesh.corners[corner] = static_cast<std::uint32_t>(vertex);
    }
    for (Vec3& normal : mesh.normals) normal = unit(normal, kUp);
    return mesh;
}

/// Halves the longest side of each triangle that has one above `longest`; false if none has.
bool halve_long_sides(DisplayMesh& mesh, double longest,
                      std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t>& middles) {
    const std::size_t count = mesh.corners.size();
    for (std::size_t first = 0; first < count && mesh.corners.size() < 3 * kMostTriangles; first += 3) {
        const auto corner = [&](std::size_t i) { return mesh.corners[first + i % 3]; };
        const auto length = [&](std::size_t i) {
            return distance(mesh.points[corner(i)], mesh.points[corner(i + 1)]);
        };
        const std::size_t side = std::ranges::max(std::array<std::size_t, 3>{0, 1, 2}, {}, length);
        if (length(side) <= longest) continue;
        const std::uint32_t a = corner(side);
        const std::uint32_t b = corner(side + 1);
        const auto [middle, is_new] =
            middles.try_emplace(std::minmax(a, b), static_cast<std::uint32_t>(mesh.points.size()));
        if (is_new) {
            mesh.normals.push_back(unit(mesh.normals[a] + along(mesh.normals[a], mesh.normals[b])));
            mesh.points.push_back(lerp(mesh.points[a], mesh.points[b], 0.5));
        }
        mesh.corners.insert(mesh.corners.end(), {middle->second, b, corner(side + 2)});
        mesh.corners[first + (side + 1) % 3] = middle->second;
    }
    return mesh.corners.size() > count;
}

/// The tool's outline as (radius, height), from the tip up and back to the axis.
std::vector<Vec2> outline_of(const Tool& tool) {
    constexpr int kSteps = 32;
    constexpr double kLikelyLength = 4;  // diameters
    const Cutter cutter = tool.cutter();
    std::vector<Vec2> outline;
    for (int i = 0; i <= kSteps; ++i) {
        const double rho = cutter.radius() * std::sin(0.5 * std::numbers::pi * i / kSteps);
        outline.push_back({rho, cutter.height(rho)});
    }
    const auto step_to = [&](double height, double radius) {
        const Vec2 last = outline.back();
        outline.insert(outline.end(),
                       {{last.x, std::max(height, last.y)}, {radius, std::max(height, last.y)}});
    };
    const double flutes = tool.flute_length.value_or(outline.back().y);
    const double length = tool.stickout.value_or(flutes + kLikelyLength * tool.diameter);
    step_to(flutes, tool.shank_diameter.value_or(tool.diameter) / 2);
    if (tool.holder_diameter) step_to(length, *tool.holder_diameter / 2);
    step_to(length + tool.holder_diameter.value_or(0), 0);
    return outline;
}

}  // namespace

DisplayMesh display_mesh(const Model& model) {
    std::vector<Triangle> triangles = finest_within_reason(model);
    std::erase_if(triangles, [](const Triangle& triangle) { return area_of(triangle) == Vec3{}; });
    double area = 0;
    for (const Triangle& triangle : triangles) area += norm(area_of(triangle));

    const bool thinned = triangles.size() > kMostTriangles;
    for (double cell = std::sqrt(3 * area / kMostTriangles); triangles.size() > kMostTriangles;
         cell *= std::numbers::sqrt2)
        triangles = clustered(triangles, cell);
    DisplayMesh mesh = welded(triangles, kCreaseCosine);
    if (mesh.points.size() > kMostTriangles) mesh = welded(triangles, 0);  // a rough scan is all creases
    mesh.thinned = thinned;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
    while (halve_long_sides(mesh, std::sqrt(area / kSquares), middles)) {
    }
    return mesh;
}

DisplayMesh display_mesh(const Tool& tool) {
    constexpr int kMeridians = 48;
    const std::vector<Vec2> outline = outline_of(tool);
    const auto at = [&](std::size_t i, int meridian) {
        const double angle = 2 * std::numbers::pi * (meridian % kMeridians) / kMeridians;
        return Vec3{outline[i].x * std::cos(angle), outline[i].x * std::sin(angle), outline[i].y};
    };
    std::vector<Triangle> triangles;
    for (std::size_t i = 1; i < outline.size(); ++i)
        for (int j = 0; j < kMeridians; ++j)
            for (const Triangle& triangle : {Triangle{at(i - 1, j), at(i - 1, j + 1), at(i, j + 1)},
                                             Triangle{at(i - 1, j), at(i, j + 1), at(i, j)}})
                if (area_of(triangle) != Vec3{}) triangles.push_back(triangle);
    return welded(triangles, kCreaseCosine);
}

}  // namespace polecut
