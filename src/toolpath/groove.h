#pragma once

#include <optional>

#include "contact/cutter.h"
#include "poles/surface.h"

namespace polecut {

/// How far apart passes may lie. Near its contact the cutter stands above the surface by half of a quadratic
/// form, its own curvature less the surface's; neighbouring grooves meet in a cusp where that is the scallop.
///
/// Normals are unit vectors that point at the tool.
class Groove {
public:
    /// With a `stepover`, passes lie that far apart whatever the cusp.
    Groove(const Cutter& cutter, double scallop, std::optional<double> stepover);

    /// The cusp E_S that is left on a level plane (mm).
    [[nodiscard]] double cusp() const { return cusp_; }
    /// The distance between passes on a level plane (mm).
    [[nodiscard]] double level_width() const { return stepover_.value_or(level_width_); }

    /// The width of the groove that the cutter's corner cuts into a slope (mm).
    [[nodiscard]] double narrowest_width() const {
        return std::min(level_width_, std::sqrt(8 * least_radius_ * scallop_));
    }
    /// Whether the spacing leaves no more than the scallop: not under a sharp edge or a fixed stepover.
    [[nodiscard]] bool holds_scallop() const { return !stepover_ && cutter_.corner() > scallop_; }

    /// The step in v between passes that run along u: Δv = 2√(2e·E_S / (eg - f²)). At the end of a pass
    /// that meets the edge askew, its neighbour cannot help beyond the edge, and the step is less.
    [[nodiscard]] double step_across(const SurfaceJet& jet, const Vec3& normal, bool at_end) const;
    /// The distance, along the unit vector `across`, between the parallel planes that hold the tip's passes.
    [[nodiscard]] double plane_spacing(const SurfaceJet& jet, const Vec3& normal, const Vec3& across) const;

    /// How many grooves apart two near positions of the resting tool are, given the normal at each.
    [[nodiscard]] double grooves_between(const Vec3& from, const Vec3& from_normal, const Vec3& to,
                                         const Vec3& to_normal) const;

    /// E_G = h² / 2R: what is left at a contact when the cutter passes `aside` it by the tangent vector h.
    [[nodiscard]] double geodesic_deviation(const Vec3& normal, const Vec3& aside) const;

private:
    struct Curvature;
    [[nodiscard]] Curvature curvature(const Vec3& normal) const;

    Cutter cutter_;
    double scallop_;
    std::optional<double> stepover_;
    double cusp_;
    double level_width_;
    double least_radius_;
};

}  // namespace polecut
