#include "contact/part.h"

#include "core/errors.h"
#include "core/parallel.h"

namespace polecut {
namespace {

// Shares of the tolerance. The cost of precision is logarithmic; that of the trims goes as 1/√error.
constexpr double kPrecision = 1.0 / 150;
constexpr double kTrimError = 1.0 / 300;
constexpr double kBoxError = 1.0 / 4;
constexpr double kCoarseSlack = 2;
/// The coarse slack is no less than this share of the part's size, which limits the number of facets.
constexpr double kLeastCoarseSlack = 2e-5;

Box grown(const Box& box, double distance) {
    const Vec3 margin{distance, distance, distance};
    return {box.low - margin, box.high + margin};
}

Box box_of(const Triangle& triangle) {
    Box box;
    for (const Vec3& corner : triangle) box.add(corner);
    return box;
}

/// The triangle's normal, as long as twice its area, turned upward. A wall keeps the side that it was given.
Vec3 upward_area(const Triangle& triangle) {
    constexpr double kWallCosine = 1e-5;
    const Vec3 area = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
    return area.z < -kWallCosine * norm(area) ? -area : area;
}

/// Adds the corners of ever smaller facets to `box`, wherever the surface could reach `margin` out of it.
void stretch_over(const Facet& facet, const Evaluator& surface, double margin, Box& box) {
    box.add(box_of(facet.corners));
    const Box bound = grown(box_of(facet.corners), facet.chart.slack() - margin);
    const auto sticks_out = [&](int axis) {
        return bound.low[axis] < box.low[axis] || bound.high[axis] > box.high[axis];
    };
    if (!sticks_out(0) && !sticks_out(1) && !sticks_out(2)) return;
    for (const Facet& half : facet.halves(surface)) stretch_over(half, surface, margin, box);
}

}  // namespace

Part::Part(const Model& model, double tolerance)
    : precision_(kPrecision * tolerance),
      trim_error_(kTrimError * tolerance),
      has_mesh_(!model.triangles.empty() || !model.patches.empty()) {
    add_faces(model, std::max(kCoarseSlack * tolerance, kLeastCoarseSlack * norm(model.pole_box().size())));
    triangles_.insert(triangles_.end(), model.triangles.begin(), model.triangles.end());
    if (triangles_.empty()) throw InputError("the part has no surface to mill");
    build_index();
    measure_box(kBoxError * tolerance);
}

void Part::add_faces(const Model& model, double coarse_slack) {
    struct Covered {
        std::optional<Face> face;
        std::vector<Facet> facets;
    };
    const auto cover = [&](const PoleSurface& surface) {
        Face face{surface.u, surface.v, Evaluator(surface), Domain::of(surface, trim_error_),
                  !surface.trims.empty()};
        std::vector<Facet> facets = facets_of(surface, face.evaluator, face.domain, coarse_slack);
        return Covered{std::move(face), std::move(facets)};
    };
    const std::size_t surfaces = model.surfaces.size();
    for (Covered& covered : parallel_map(surfaces + model.patches.size(), [&](std::size_t i) {
             return i < surfaces ? cover(model.surfaces[i]) : cover(model.patches[i - surfaces].as_surface());
         })) {
        for (const Facet& facet : covered.facets) {
            triangles_.push_back(facet.corners);
            curved_.push_back({facet.chart, static_cast<std::uint32_t>(faces_.size())});
        }
        faces_.push_back(std::move(*covered.face));
    }
}

void Part::build_index() {
    std::vector<double> slacks(triangles_.size());
    std::vector<Box> boxes(triangles_.size());
    for (std::size_t facet = 0; facet < boxes.size(); ++facet) {
        slacks[facet] = slack(facet);
        boxes[facet] = grown(box_of(triangles_[facet]), slacks[facet]);
        if (is_curved(facet))
            boxes[facet].high.z = std::min(boxes[facet].high.z, curved_[facet].chart.top + trim_error_);
    }
    hierarchy_ = Hierarchy(boxes);
    roofs_ = parallel_map(hierarchy_.nodes().size(), [&](std::size_t node) {
        const std::span<const std::uint32_t> facets = hierarchy_.items(hierarchy_.nodes()[node]);
        Box box;
        Vec3 normal;
        for (const std::uint32_t facet : facets) {
            box.add(boxes[facet]);
            normal += upward_area(triangles_[facet]);
        }
        Roof roof = Roof::over(box, normal);
        for (const std::uint32_t facet : facets) roof.raise_over(triangles_[facet], slacks[facet]);
        return roof;
    });
}

void Part::measure_box(double margin) {
    for (const Triangle& triangle : triangles_) box_.add(box_of(triangle));
    for (std::size_t facet = 0; facet < curved_.size(); ++facet)
        stretch_over({triangles_[facet], curved_[facet].chart}, faces_[curved_[facet].face].evaluator, margin,
                     box_);
}

bool Part::is_on_border(const Contact& contact) const {
    constexpr double kBorderEpsilon = 1e-6;  // of the triangle's size
    const auto& [a, b, c] = contact.triangle;
    const Vec3 area = cross(b - a, c - a);
    if (area == Vec3{}) return false;
    const Vec3 offset = contact.hit.point - a;
    const Vec2 first = contact.at[1] - contact.at[0];
    const Vec2 second = contact.at[2] - contact.at[0];
    const Vec2 at =
        contact.at[0] + (dot(cross(offset, c - a), area) * first + dot(cross(b - a, offset), area) * second) /
                            dot(area, area);
    return faces_.front().domain.distance_to_border(at) <= kBorderEpsilon * (norm(first) + norm(second));
}

SurfaceJet Part::jet(std::size_t facet, Vec2 shares) const {
    const auto between = [&](const auto& corners) {
        return corners[0] + shares.x * (corners[1] - corners[0]) + shares.y * (corners[2] - corners[0]);
    };
    if (is_curved(facet)) return faces_[curved_[facet].face].evaluator.jet(between(curved_[facet].chart.at));
    const Triangle& corners = triangles_[facet];
    return {between(corners), corners[1] - corners[0], corners[2] - corners[0]};
}

}  // namespace polecut
