#include "contact/part.h"

#include "core/errors.h"
#include "core/parallel.h"

namespace polecut {
namespace {

// Shares of the tolerance. The cost of precision is logarithmic; that of the trims goes as 1/√error.
constexpr double kPrecision = 1.0 / 150;
constexpr double kTrimError = 1.0 / 300;
constexpr double kBoxError = 1.0 / 4;
constexpr double kCoarseSlack = 0.6;
/// The coarse slack is no less than this share of the part's size, which limits the number of facets.
constexpr double kLeastCoarseSlack = 2e-5;

Box grown(const Box& box, double distance) {
    const Vec3 margin{distance, distance, distance};
    return {box.low - margin, box.high + margin};
}

/// Adds the corners of ever smaller facets to `box`, wherever the surface could reach `margin` out of it.
void stretch_over(const Facet& facet, const Evaluator& surface, double margin, Box& box) {
    box.add(box_of(facet.corners));
    const Box bound = grown(box_of(facet.corners), facet.chart.slack - margin);
    const auto sticks_out = [&](int axis) {
        return bound.low[axis] < box.low[axis] || bound.high[axis] > box.high[axis];
    };
    if (!sticks_out(0) && !sticks_out(1) && !sticks_out(2)) return;
    for (const Facet& half : facet.halves(surface)) stretch_over(half, surface, margin, box);
}

}  // namespace

Vec2 Contact::parameters() const {
    const auto& [a, b, c] = triangle;
    const Vec3 area = cross(b - a, c - a);
    if (area == Vec3{}) return (at[0] + at[1] + at[2]) / 3;
    const Vec3 offset = hit.point - a;
    // Rounding must not lead out of a sliver.
    const double second = std::clamp(dot(cross(offset, c - a), area) / dot(area, area), 0.0, 1.0);
    const double third = std::clamp(dot(cross(b - a, offset), area) / dot(area, area), 0.0, 1 - second);
    return at[0] + second * (at[1] - at[0]) + third * (at[2] - at[0]);
}

Part::Part(const Model& model, double tolerance)
    : precision_(kPrecision * tolerance),
      trim_error_(kTrimError * tolerance),
      has_mesh_(!model.triangles.empty() || !model.patches.empty()) {
    add_faces(model, std::max(kCoarseSlack * tolerance, kLeastCoarseSlack * norm(model.pole_box().size())));
    tiles_.reserve(tiles_.size() + model.triangles.size());
    for (const Triangle& triangle : model.triangles) tiles_.push_back({triangle, 0, box_of(triangle).high.z});
    if (tiles_.empty()) throw InputError("the part has no surface to mill");
    roofs_ = RoofTree(tiles_);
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
        const auto face = static_cast<std::uint32_t>(faces_.size());
        faces_.push_back(std::move(*covered.face));
        for (const auto& [corners, chart] : covered.facets) {
            const double slack = this->slack(chart, face);
            tiles_.push_back(
                {corners, slack, std::min(box_of(corners).high.z + slack, chart.top + trim_error_)});
            curved_.push_back({chart, face});
        }
    }
}

void Part::measure_box(double margin) {
    for (const Tile& tile : tiles_) box_.add(box_of(tile.triangle));
    for (std::size_t facet = 0; facet < curved_.size(); ++facet)
        stretch_over(curved_facet(facet), faces_[curved_[facet].face].evaluator, margin, box_);
}

bool Part::is_on_border(const Contact& contact) const {
    constexpr double kBorderEpsilon = 1e-6;  // of the triangle's size
    const double size = distance(contact.at[0], contact.at[1]) + distance(contact.at[0], contact.at[2]);
    return faces_.front().domain.distance_to_border(contact.parameters()) <= kBorderEpsilon * size;
}

SurfaceJet Part::jet(std::size_t facet, Vec2 shares) const {
    const auto between = [&](const auto& corners) {
        return corners[0] + shares.x * (corners[1] - corners[0]) + shares.y * (corners[2] - corners[0]);
    };
    if (is_curved(facet)) return faces_[curved_[facet].face].evaluator.jet(between(curved_[facet].chart.at));
    const Triangle& corners = triangle(facet);
    return {between(corners), corners[1] - corners[0], corners[2] - corners[0]};
}

}  // namespace polecut
