#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "contact/roof_tree.h"
#include "poles/facets.h"

namespace polecut {

/// A surface of the part, ready to be evaluated.
struct Face {
    Knots u;
    Knots v;
    Evaluator evaluator;
    Domain domain;
    bool trimmed;
};

/// How a move meets the part.
struct Contact {
    Hit hit;
    Triangle triangle;       ///< the flat triangle that was hit
    std::array<Vec2, 3> at;  ///< on a face, the parameters of that triangle's corners
    double slack = 0;        ///< how far the part may lie from the triangle

    /// On a face, the parameters of the point that was hit.
    [[nodiscard]] Vec2 parameters() const;
};

/// The shape that must not be cut, indexed for contact. It can be asked from many threads at once.
///
/// Surfaces are covered by coarse facets, each with a proved slack. A search halves only those that could
/// decide its answer, until their slack is below the precision. The answer errs on the safe side: it holds
/// for the true surfaces, and is exact for a cutter grown by at most `error()`.
class Part {
public:
    /// `tolerance` is the job's T, of which the part's error takes a fiftieth.
    Part(const Model& model, double tolerance);

    [[nodiscard]] double error() const { return 2 * (precision_ + trim_error_); }
    /// The part's extents. A curved face may reach a quarter of the tolerance beyond them.
    [[nodiscard]] const Box& box() const { return box_; }
    /// Whether the part is one open surface, with edges that a tool could fall off.
    [[nodiscard]] bool is_sheet() const { return faces_.size() == 1 && !has_mesh_; }
    /// Whether it has triangles, flat or curved, which have no parameter for passes to follow.
    [[nodiscard]] bool has_mesh() const { return has_mesh_; }
    [[nodiscard]] const std::vector<Face>& faces() const { return faces_; }

    /// The contact that needs the most lift; none if the move is clear of the part. For a cutter that stands
    /// low enough, this is where it comes to rest.
    [[nodiscard]] std::optional<Contact> highest_contact(const Cutter& cutter, const Sweep& move) const;
    /// Some contact that needs lift; none if the move is clear. Quicker than finding the highest.
    [[nodiscard]] std::optional<Contact> any_contact(const Cutter& cutter, const Sweep& move) const;

    /// Whether there is such a contact. Quicker still.
    [[nodiscard]] bool meets(const Cutter& cutter, const Sweep& move) const;

    /// Whether a contact with a sheet lies on its edge, or on that of a hole in it.
    [[nodiscard]] bool is_on_border(const Contact& contact) const;

    /// The coarse facets and mesh triangles, by which the part can be sampled.
    [[nodiscard]] std::size_t facet_count() const { return tiles_.size(); }
    [[nodiscard]] const Triangle& triangle(std::size_t facet) const { return tiles_[facet].triangle; }
    /// The true surface at these shares of the way from a facet's first corner to its second and its third.
    [[nodiscard]] SurfaceJet jet(std::size_t facet, Vec2 shares) const;

private:
    class Search;

    /// What a facet of a face has beside its triangle.
    struct Curved {
        Chart chart;
        std::uint32_t face;
    };

    [[nodiscard]] bool is_curved(std::size_t facet) const { return facet < curved_.size(); }
    [[nodiscard]] double trim_error(std::uint32_t face) const {
        return faces_[face].trimmed ? trim_error_ : 0;
    }
    /// How far the part may lie from a triangle of this face with this chart.
    [[nodiscard]] double slack(const Chart& chart, std::uint32_t face) const {
        return chart.slack + trim_error(face);
    }
    [[nodiscard]] Facet curved_facet(std::size_t facet) const {
        return {triangle(facet), curved_[facet].chart};
    }
    void add_faces(const Model& model, double coarse_slack);
    void measure_box(double margin);

    double precision_;
    double trim_error_;
    bool has_mesh_;
    std::vector<Face> faces_;
    std::vector<Tile> tiles_;  ///< those of the faces come first
    std::vector<Curved> curved_;
    RoofTree roofs_;
    Box box_;
};

}  // namespace polecut
