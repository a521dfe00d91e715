#include "cad/welded_mesh.h"

#include <algorithm>
#include <tuple>

namespace polecut {

WeldedMesh::WeldedMesh(const std::vector<Triangle>& triangles) {
    std::vector<std::tuple<double, double, double, std::size_t>> corners;
    for (const auto& [a, b, c] : triangles)
        if (a != b && b != c && c != a)
            for (const Vec3& p : {a, b, c}) corners.emplace_back(p.x, p.y, p.z, corners.size());
    std::ranges::sort(corners);
    vertices_.resize(corners.size());
    for (const auto& [x, y, z, corner] : corners) {
        if (points_.empty() || points_.back() != Vec3{x, y, z}) points_.push_back({x, y, z});
        vertices_[corner] = points_.size() - 1;
    }
    pair_sides();
    wind_alike();
    pair_sides();
    // On a one-sided surface some neighbours still disagree.
    for (std::size_t side = 0; side < twins_.size(); ++side)
        if (twins_[side] != kNone && vertex(twins_[side]) == vertex(side)) twins_[side] = kNone;
}

void WeldedMesh::pair_sides() {
    std::vector<std::pair<std::pair<std::size_t, std::size_t>, std::size_t>> sides(corner_count());
    for (std::size_t side = 0; side < sides.size(); ++side)
        sides[side] = {std::minmax(vertices_[side], vertices_[next(side)]), side};
    std::ranges::sort(sides);
    twins_.assign(corner_count(), kNone);
    for (std::size_t first = 0, past = 0; first < sides.size(); first = past) {
        while (past < sides.size() && sides[past].first == sides[first].first) ++past;
        if (past - first != 2) continue;
        twins_[sides[first].second] = sides[first + 1].second;
        twins_[sides[first + 1].second] = sides[first].second;
    }
}

/// In each connected piece, the winding of most of its facets wins.
void WeldedMesh::wind_alike() {
    const std::size_t facets = corner_count() / 3;
    std::vector<bool> seen(facets);
    std::vector<bool> differs(facets);
    for (std::size_t seed = 0; seed < facets; ++seed) {
        if (seen[seed]) continue;
        seen[seed] = true;
        std::vector<std::size_t> piece{seed};
        for (std::size_t k = 0; k < 3 * piece.size(); ++k) {
            const std::size_t side = 3 * piece[k / 3] + k % 3;
            const std::size_t other = twins_[side];
            if (other == kNone || seen[other / 3]) continue;
            seen[other / 3] = true;
            differs[other / 3] = differs[side / 3] != (vertex(other) == vertex(side));
            piece.push_back(other / 3);
        }
        const bool most_differ =
            2 * std::ranges::count_if(piece, [&](std::size_t f) { return differs[f]; }) > std::ssize(piece);
        for (const std::size_t facet : piece)
            if (differs[facet] != most_differ) std::swap(vertices_[3 * facet + 1], vertices_[3 * facet + 2]);
    }
}

}  // namespace polecut
