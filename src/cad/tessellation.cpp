#include "cad/tessellation.h"

#include <algorithm>

#include "core/errors.h"
#include "core/limits.h"
#include "poles/domain.h"

namespace polecut {
namespace {

/// A triangle lies within this share of its edges' greatest bend from the surface (see `Chart::slack`).
constexpr double kSlackPerBend = 1.0 / 6;
/// The share of the tolerance that goes to the chords of trims.
constexpr double kTrimShare = 0.25;

void require_room(double count) {
    if (count > limits::kTriangles.most)
        throw InputError("the mesh would have " + limits::kTriangles.complaint());
}

/// The values of one parameter at which a surface is cut, and the intervals that are still too long.
struct Cuts {
    std::vector<double> values;
    std::vector<bool> too_long = std::vector<bool>(values.size());

    [[nodiscard]] Cuts refined() const {
        std::vector<double> finer;
        for (std::size_t i = 0; i < values.size(); ++i) {
            finer.push_back(values[i]);
            if (too_long[i]) finer.push_back(0.5 * (values[i] + values[i + 1]));
        }
        return {finer};
    }
};

/// Marks a side of each cell that bends too much; false if there is none.
bool mark_bent_cells(const PoleSurface& surface, double slack, Cuts& u, Cuts& v) {
    bool found = false;
    for (std::size_t i = 0; i + 1 < u.values.size(); ++i)
        for (std::size_t j = 0; j + 1 < v.values.size(); ++j) {
            if (u.too_long[i] || v.too_long[j]) continue;  // it is looked at again once halved
            const Cell cell{{u.values[i], v.values[j]}, {u.values[i + 1], v.values[j + 1]}};
            const auto [box, speed, bend] = patch_bounds(surface, cell);
            const Vec2 size = cell.size();
            if (kSlackPerBend * bend.along(size) <= slack) continue;
            // Halve the side that bends more; under a twist, the longer one.
            const Vec2 bends{bend.along({size.x, 0}), bend.along({0, size.y})};
            const bool twisted = 4 * std::max(bends.x, bends.y) < bend.along(size);
            const Vec2 need = twisted ? Vec2{speed.x * size.x, speed.y * size.y} : bends;
            (need.x > need.y ? u.too_long[i] : v.too_long[j]) = true;
            found = true;
        }
    return found;
}

/// Takes off the part of `rest` that lies before `value`.
Domain cut_off(Domain& rest, int axis, double value) {
    auto [before, after] = rest.split(axis, value);
    rest = std::move(after);
    return before;
}

/// Every cut runs right across the surface, so that neighbouring cells share their corners.
void append_surface(const PoleSurface& surface, double tolerance, std::vector<Triangle>& triangles) {
    const double trim_slack = surface.trims.empty() ? 0 : kTrimShare * tolerance;
    Cuts u{surface.u.breaks()};
    Cuts v{surface.v.breaks()};
    while (mark_bent_cells(surface, tolerance - trim_slack, u, v)) {
        u = u.refined();
        v = v.refined();
        require_room(static_cast<double>(triangles.size() + 2 * u.values.size() * v.values.size()));
    }
    Domain rest = Domain::of(surface, trim_slack);
    for (std::size_t i = 1; i < u.values.size(); ++i) {
        Domain strip = cut_off(rest, 0, u.values[i]);
        for (std::size_t j = 1; j < v.values.size(); ++j)
            for (const auto& at : cut_off(strip, 1, v.values[j]).triangles()) {
                const Triangle corners{surface.point(at[0]), surface.point(at[1]), surface.point(at[2])};
                if (cross(corners[1] - corners[0], corners[2] - corners[0]) != Vec3{})
                    triangles.push_back(corners);
            }
    }
}

/// A bound on the second derivative along the patch's edges, from the second differences of its poles.
double bend_of(const TrianglePatch& patch) {
    double most = 0;
    for (int i = 0; i + 2 <= patch.degree; ++i)
        for (int j = 0; i + j + 2 <= patch.degree; ++j) {
            const auto p = [&](int di, int dj) { return patch.pole(i + di, j + dj); };
            most = std::max({most, norm(p(0, 0) - 2 * p(1, 0) + p(2, 0)),
                             norm(p(0, 0) - 2 * p(0, 1) + p(0, 2)), norm(p(2, 0) - 2 * p(1, 1) + p(0, 2))});
        }
    return patch.degree * (patch.degree - 1) * most;
}

void append_patch(const TrianglePatch& patch, int parts, std::vector<Triangle>& triangles) {
    const auto point = [&, whole = static_cast<double>(parts)](int i, int j) {
        return patch.point({(parts - i - j) / whole, i / whole, j / whole});
    };
    for (int i = 0; i < parts; ++i)
        for (int j = 0; i + j < parts; ++j) {
            triangles.push_back({point(i, j), point(i + 1, j), point(i, j + 1)});
            if (i + j + 1 < parts)
                triangles.push_back({point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)});
        }
}

}  // namespace

std::vector<Triangle> tessellate(const Model& model, double tolerance) {
    std::vector<Triangle> triangles = model.triangles;
    for (const PoleSurface& surface : model.surfaces) append_surface(surface, tolerance, triangles);

    double bend = 0;
    for (const TrianglePatch& patch : model.patches) bend = std::max(bend, bend_of(patch));
    const double parts = std::max(1.0, std::ceil(std::sqrt(kSlackPerBend * bend / tolerance)));
    require_room(square(parts) * static_cast<double>(model.patches.size()));
    for (const TrianglePatch& patch : model.patches) append_patch(patch, static_cast<int>(parts), triangles);
    return triangles;
}

}  // namespace polecut
