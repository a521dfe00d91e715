#include "cad/smooth_mesh.h"

#include <algorithm>
#include <numeric>
#include <optional>

#include "cad/welded_mesh.h"
#include "core/angles.h"
#include "core/errors.h"

namespace polecut {
namespace {

constexpr std::size_t kNone = WeldedMesh::kNone;

/// Facets within this angle lie in one plane; single precision blurs them about so much (radians).
constexpr double kCoplanar = 1e-4;
/// An edge that would bow less than this stays straight (mm).
constexpr double kStraight = 1e-5;
/// CAD meshes put a flat or a long straight beside the small facets of a fillet. Whatever is this many times
/// smaller than its neighbour has no say in their common tangent, or the large one would bulge.
constexpr double kDominance = 4;

/// Disjoint sets of numbers, each named by its lowest.
class Groups {
public:
    explicit Groups(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    std::size_t of(std::size_t member) {
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }
    void join(std::size_t a, std::size_t b) {
        const auto [low, high] = std::minmax({of(a), of(b)});
        parents_[high] = low;
    }

private:
    std::vector<std::size_t> parents_;
};

double angle_between(const Vec3& a, const Vec3& b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

class Smoother {
public:
    Smoother(const std::vector<Triangle>& triangles, double sharp_angle)
        : mesh_(triangles), sharp_angle_(sharp_angle) {
        find_normals();
        find_creases();
    }

    [[nodiscard]] std::size_t facet_count() const { return mesh_.corner_count() / 3; }

    /// Of degree 1 if the facet stays flat.
    [[nodiscard]] TrianglePatch patch(std::size_t facet) const {
        std::array<Vec3, 3> p;
        std::array<std::array<Vec3, 2>, 3> inner;
        bool flat = true;
        for (std::size_t k = 0; k < 3; ++k) {
            p[k] = mesh_.point(3 * facet + k);
            const auto bowed = bowed_poles(3 * facet + k);
            const Vec3 third = mesh_.along(3 * facet + k) / 3;
            inner[k] = bowed.value_or(std::array{p[k] + third, p[k] + 2 * third});
            flat = flat && !bowed;
        }
        if (flat) return {1, {p[0], p[2], p[1]}};
        // This middle pole reproduces quadratics.
        Vec3 middle = -(p[0] + p[1] + p[2]) / 6;
        for (const auto& [first, second] : inner) middle += (first + second) / 4;
        return {3,
                {p[0], inner[2][1], inner[2][0], p[2], inner[0][0], middle, inner[1][1], inner[0][1],
                 inner[1][0], p[1]}};
    }

private:
    /// The facet's normal, twice as long as its area.
    [[nodiscard]] Vec3 area_normal(std::size_t corner) const {
        return cross(mesh_.along(corner), mesh_.along(WeldedMesh::next(corner)));
    }

    /// The angle between the facets at a side; infinite unless there are two that have an area.
    [[nodiscard]] double fold(std::size_t side) const {
        const std::size_t twin = mesh_.twin(side);
        if (twin == kNone) return kInfinity;
        const Vec3 a = area_normal(std::min(side, twin));
        const Vec3 b = area_normal(std::max(side, twin));
        return a == Vec3{} || b == Vec3{} ? kInfinity : angle_between(a, b);
    }

    /// For each facet, the area of the flat face that it is part of.
    [[nodiscard]] std::vector<double> face_areas() const {
        Groups faces(facet_count());
        for (std::size_t side = 0; side < mesh_.corner_count(); ++side)
            if (fold(side) < kCoplanar) faces.join(side / 3, mesh_.twin(side) / 3);
        std::vector<double> areas(facet_count());
        for (std::size_t facet = 0; facet < areas.size(); ++facet)
            areas[faces.of(facet)] += norm(area_normal(3 * facet)) / 2;
        for (std::size_t facet = 0; facet < areas.size(); ++facet) areas[facet] = areas[faces.of(facet)];
        return areas;
    }

    /// The corners round a vertex that no sharp edge parts are a fan, and share a normal.
    void find_normals() {
        const std::size_t corners = mesh_.corner_count();
        Groups fans(corners);
        for (std::size_t side = 0; side < corners; ++side)
            if (fold(side) <= sharp_angle_) fans.join(side, WeldedMesh::next(mesh_.twin(side)));
        const std::vector<double> areas = face_areas();
        std::vector<double> largest(corners);
        for (std::size_t c = 0; c < corners; ++c)
            largest[fans.of(c)] = std::max(largest[fans.of(c)], areas[c / 3]);

        normals_.resize(corners);
        for (std::size_t c = 0; c < corners; ++c) {
            if (kDominance * areas[c / 3] < largest[fans.of(c)]) continue;
            // Nelson Max's weights, which are exact on a sphere.
            const Vec3 out = mesh_.along(c);
            const Vec3 in = mesh_.along(WeldedMesh::previous(c));
            normals_[fans.of(c)] += cross(in, out) / (dot(in, in) * dot(out, out));
        }
        for (std::size_t c = 0; c < corners; ++c)
            normals_[c] = fans.of(c) == c ? unit(normals_[c]) : normals_[fans.of(c)];
    }

    /// A crease, or the rim of a hole, runs smoothly through a vertex if it is alone there and turns gently.
    void find_creases() {
        std::vector<std::vector<Vec3>> spokes(mesh_.vertex_count());
        const auto add = [&](std::size_t corner, const Vec3& spoke) {
            std::vector<Vec3>& known = spokes[mesh_.vertex(corner)];
            if (known.size() < 3 && std::ranges::find(known, spoke) == known.end()) known.push_back(spoke);
        };
        for (std::size_t side = 0; side < mesh_.corner_count(); ++side)
            if (fold(side) > sharp_angle_) {
                add(side, mesh_.along(side));
                add(WeldedMesh::next(side), -mesh_.along(side));
            }
        creases_.resize(spokes.size());
        for (std::size_t vertex = 0; vertex < spokes.size(); ++vertex) {
            if (spokes[vertex].size() != 2) continue;
            const Vec3 in = -spokes[vertex][0];
            const Vec3 out = spokes[vertex][1];
            if (angle_between(in, out) > sharp_angle_) continue;
            // The tangent of the circle through the three vertices.
            const auto say = [](const Vec3& own, const Vec3& other) {
                return kDominance * norm(own) < norm(other) ? Vec3{} : own / dot(own, own);
            };
            creases_[vertex] = unit(say(in, out) + say(out, in));
        }
    }

    /// From a corner to the next pole of the edge whose chord is `chord`.
    [[nodiscard]] Vec3 handle(std::size_t corner, const Vec3& chord, bool sharp) const {
        const Vec3& crease = creases_[mesh_.vertex(corner)];
        const Vec3& normal = normals_[corner];
        const Vec3 tangent =
            unit(sharp ? dot(chord, crease) * crease : chord - dot(chord, normal) * normal, unit(chord));
        // At this length a cubic follows a circular arc.
        return 2 * norm(chord) / (3 * (1 + dot(tangent, unit(chord)))) * tangent;
    }

    /// The two inner poles of a side, the same from either facet; nothing if it stays straight.
    [[nodiscard]] std::optional<std::array<Vec3, 2>> bowed_poles(std::size_t side) const {
        const std::size_t end = WeldedMesh::next(side);
        const Vec3 chord = mesh_.along(side);
        const bool sharp = fold(side) > sharp_angle_;
        const Vec3 first = handle(side, chord, sharp);
        const Vec3 second = handle(end, -chord, sharp);
        if (std::max(distance(first, chord / 3), distance(second, -chord / 3)) < kStraight)
            return std::nullopt;
        return std::array{mesh_.point(side) + first, mesh_.point(end) + second};
    }

    WeldedMesh mesh_;
    double sharp_angle_;
    std::vector<Vec3> normals_;  ///< for each corner
    std::vector<Vec3> creases_;  ///< for each vertex, the tangent of the crease through it, or zero
};

/// How far a patch is from its facet, at its middle and those of its edges.
double bulge(const TrianglePatch& patch) {
    const int n = patch.degree;
    double most = 0;
    for (const Barycentric at :
         {Barycentric{1.0 / 3, 1.0 / 3, 1.0 / 3}, {0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}})
        most = std::max(most, distance(patch.point(at), at.a * patch.pole(0, 0) + at.b * patch.pole(n, 0) +
                                                            at.c * patch.pole(0, n)));
    return most;
}

}  // namespace

double smooth_mesh(Model& model, double sharp_degrees) {
    if (std::isnan(sharp_degrees) || sharp_degrees < 0 || sharp_degrees > 180)
        throw InputError("--smooth-mesh", "the angle must be from 0 to 180 degrees; 30 suits most meshes");
    const Smoother smoother(model.triangles, radians(sharp_degrees));
    model.triangles.clear();
    double moved = 0;
    for (std::size_t facet = 0; facet < smoother.facet_count(); ++facet) {
        TrianglePatch patch = smoother.patch(facet);
        if (patch.degree == 1) {
            model.triangles.push_back({patch.pole(0, 0), patch.pole(1, 0), patch.pole(0, 1)});
        } else {
            moved = std::max(moved, bulge(patch));
            model.patches.push_back(std::move(patch));
        }
    }
    return moved;
}

}  // namespace polecut
