#include "toolpath/groove.h"

#include <algorithm>

namespace polecut {
namespace {

/// Passes overlap by a tenth of a flat end, as machinists have them do.
constexpr double kWidestShare = 0.9;
/// In a hollow that the cutter barely fits, the formula's width grows without bound while its series fails.
/// A groove counts as at most this many times as wide as on a plane.
constexpr double kMostWidening = 2;

/// Round a sharp edge the contact stands still. It counts as moving this much, for the faces beside the edge.
constexpr double kLeastTravel = 0.7;

/// The radius of the parabola that is `width` wide at `depth`.
double radius_for(double width, double depth) { return square(width) / (8 * depth); }

/// A quadratic form e·du² + 2f·du·dv + g·dv².
struct Form {
    double e, f, g;

    [[nodiscard]] double determinant() const { return e * g - square(f); }
    [[nodiscard]] bool positive() const { return e > 0 && determinant() > 0; }
    [[nodiscard]] double at(Vec2 step) const {
        return e * square(step.x) + 2 * f * step.x * step.y + g * square(step.y);
    }
};

Form second_form(const SurfaceJet& jet, const Vec3& normal) {
    return {dot(jet.duu, normal), dot(jet.duv, normal), dot(jet.dvv, normal)};
}

}  // namespace

/// The cutter's curvature in the tangent plane, by its principal directions and radii.
struct Groove::Curvature {
    Vec3 meridian;
    Vec3 parallel;
    Radii radii;

    [[nodiscard]] double between(const Vec3& a, const Vec3& b) const {
        return dot(a, meridian) * dot(b, meridian) / radii.meridian +
               dot(a, parallel) * dot(b, parallel) / radii.parallel;
    }
};

Groove::Groove(const Cutter& cutter, double scallop, std::optional<double> stepover)
    : cutter_(cutter),
      scallop_(scallop),
      stepover_(stepover),
      cusp_(stepover ? cutter.height(*stepover / 2) - cutter.height(0) : scallop),
      level_width_(std::min(cutter.groove_width(scallop), 2 * kWidestShare * cutter.radius())) {
    // A sharp edge leaves a stair on a slope, and holding that to the scallop would take passes a hundredth
    // of a millimetre apart. It is spaced as a ball a quarter its size would be, and the survey tells what
    // stays.
    least_radius_ = cutter.corner() > scallop ? cutter.corner() : cutter.radius() / 4;
}

Groove::Curvature Groove::curvature(const Vec3& normal) const {
    const Vec3 parallel = unit(cross(kUp, normal), {1, 0, 0});
    Radii radii = cutter_.radii(normal);
    // Near the level, a flat end cuts wider than the curvature of its corner tells: the scallop over the
    // slope.
    if (radii.parallel > radii.meridian) {
        const double width = scallop_ * normal.z / norm(normal.xy());
        radii.meridian = std::max(radii.meridian, radius_for(width, scallop_));
    }
    const double widest = radius_for(level_width_, scallop_);
    const auto limited = [&](double radius) { return std::min(std::max(radius, least_radius_), widest); };
    return {cross(normal, parallel), parallel, {limited(radii.meridian), limited(radii.parallel)}};
}

double Groove::step_across(const SurfaceJet& jet, const Vec3& normal, bool at_end) const {
    if (stepover_) return *stepover_ * norm(jet.du) / norm(cross(jet.du, jet.dv));
    const Curvature tool = curvature(normal);
    const Form plane{tool.between(jet.du, jet.du), tool.between(jet.du, jet.dv),
                     tool.between(jet.dv, jet.dv)};
    const Form bend = second_form(jet, normal);
    const Form gap{plane.e - bend.e, plane.f - bend.f, plane.g - bend.g};
    const auto step = [&](const Form& form) {
        const double half = std::sqrt(2 * scallop_ * form.e / form.determinant());
        return half + (at_end ? std::sqrt(2 * scallop_ / form.g) : half);
    };
    // Where the cutter does not fit, it rides on something else, and the plane's step serves.
    return gap.positive() ? std::min(step(gap), kMostWidening * step(plane)) : step(plane);
}

// A contact that moves by dM moves the tool by R·Q·dM, where R holds the cutter's radii and Q = R⁻¹ - II is
// the gap's form. The least Q(dM) that moves it half the spacing along y gives Δy² = 8·E_S·(y·Ry - II(Ry)).
double Groove::plane_spacing(const SurfaceJet& jet, const Vec3& normal, const Vec3& across) const {
    if (stepover_) return *stepover_;
    const Curvature tool = curvature(normal);
    const Vec3 reach = tool.radii.meridian * dot(across, tool.meridian) * tool.meridian +
                       tool.radii.parallel * dot(across, tool.parallel) * tool.parallel;
    const Vec3 area = cross(jet.du, jet.dv);
    const Vec2 step =
        Vec2{dot(cross(reach, jet.dv), area), dot(cross(jet.du, reach), area)} / dot(area, area);
    const double on_plane = dot(across, reach);
    const double on_surface = on_plane - second_form(jet, normal).at(step);
    return std::min(level_width_, std::sqrt(8 * scallop_ * (on_surface > 0 ? on_surface : on_plane)));
}

// On a plane the tool moves as far as its contact. Where the normal turns by dN, the contact moves by
// dC - R·dN, and the gap's form is the product of the two moves.
double Groove::grooves_between(const Vec3& from, const Vec3& from_normal, const Vec3& to,
                               const Vec3& to_normal) const {
    const Vec3 step = to - from;
    if (step == Vec3{}) return 0;
    if (stepover_) return norm(step) / *stepover_;
    const Curvature tool = curvature(unit(from_normal + to_normal, kUp));
    const Vec3 heading = unit(step);
    const double radius = std::max(least_radius_, 1 / tool.between(heading, heading));
    const double travel = 1 - radius * dot(to_normal - from_normal, step) / dot(step, step);
    const double width = std::min(level_width_, std::sqrt(8 * scallop_ * radius));
    return norm(step) / width * std::sqrt(std::clamp(travel, kLeastTravel, square(kMostWidening)));
}

double Groove::geodesic_deviation(const Vec3& normal, const Vec3& aside) const {
    if (cutter_.is_ball()) return dot(aside, aside) / (2 * cutter_.radius());
    return 0.5 * curvature(normal).between(aside, aside);
}

}  // namespace polecut
