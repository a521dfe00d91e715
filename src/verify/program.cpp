#include "verify/program.h"

#include <algorithm>

namespace polecut::gcode {
namespace {

/// An arc with its ends, in the coordinates of its plane.
class Spiral {
public:
    Spiral(const Arc& arc, const Move& move)
        : arc_(arc),
          from_(into_plane(move.from, arc.plane)),
          to_(into_plane(move.to, arc.plane)),
          first_radius_(distance(from_.xy(), arc.centre)),
          last_radius_(distance(to_.xy(), arc.centre)),
          first_angle_(std::atan2(from_.y - arc.centre.y, from_.x - arc.centre.x)) {}

    [[nodiscard]] Vec3 point(double share) const {
        const double radius = std::lerp(first_radius_, last_radius_, share);
        const double angle = first_angle_ + share * arc_.sweep;
        return out_of_plane({arc_.centre.x + radius * std::cos(angle),
                             arc_.centre.y + radius * std::sin(angle), std::lerp(from_.z, to_.z, share)},
                            arc_.plane);
    }

    /// A chord over a share h lies within ⅛·h²·max|P″| of the curve.
    [[nodiscard]] int chords(double tolerance) const {
        constexpr double kMostChords = 1e6;
        const double bend = std::max(first_radius_, last_radius_) * square(arc_.sweep) +
                            2 * std::abs((last_radius_ - first_radius_) * arc_.sweep);
        return static_cast<int>(std::clamp(std::ceil(std::sqrt(bend / (8 * tolerance))), 1.0, kMostChords));
    }

    [[nodiscard]] double length() const {
        const double rise = to_.z - from_.z;
        return std::hypot(0.5 * (first_radius_ + last_radius_) * arc_.sweep, std::isnan(rise) ? 0 : rise);
    }

private:
    Arc arc_;
    Vec3 from_;
    Vec3 to_;
    double first_radius_;
    double last_radius_;
    double first_angle_;
};

}  // namespace

Vec3 into_plane(const Vec3& point, Plane plane) {
    const int normal = static_cast<int>(plane);
    return {point[(normal + 1) % 3], point[(normal + 2) % 3], point[normal]};
}

Vec3 out_of_plane(const Vec3& point, Plane plane) {
    const int normal = static_cast<int>(plane);
    return {point[(5 - normal) % 3], point[(6 - normal) % 3], point[(7 - normal) % 3]};
}

Vec3 Program::point(const Move& move, double share) const {
    if (move.shape == Shape::line) return lerp(move.from, move.to, share);
    if (move.shape == Shape::arc) return Spiral(arcs[move.curve], move).point(share);
    return splines[move.curve].point(share);
}

void Program::trace(const Move& move, double tolerance, std::vector<Vec3>& corners) const {
    corners.assign(1, move.from);
    if (move.shape == Shape::arc) {
        const Spiral spiral(arcs[move.curve], move);
        const int chords = spiral.chords(tolerance);
        for (int i = 1; i < chords; ++i) corners.push_back(spiral.point(1.0 * i / chords));
    } else if (move.shape == Shape::spline) {
        const std::vector<double> ends = splines[move.curve].chord_parameters(tolerance);
        for (std::size_t i = 1; i + 1 < ends.size(); ++i) corners.push_back(point(move, ends[i]));
    }
    corners.push_back(move.to);
}

double Program::length(const Move& move) const {
    constexpr double kChordTolerance = 1e-4;  // mm
    if (move.shape == Shape::arc) return Spiral(arcs[move.curve], move).length();
    if (move.shape == Shape::line) {
        const auto known = [](double run) { return std::isnan(run) ? 0 : run; };
        const Vec3 run = move.to - move.from;
        return norm({known(run.x), known(run.y), known(run.z)});
    }
    std::vector<Vec3> corners;
    trace(move, kChordTolerance, corners);
    double sum = 0;
    for (std::size_t i = 1; i < corners.size(); ++i) sum += distance(corners[i - 1], corners[i]);
    return sum;
}

std::size_t Program::section_of(std::size_t move) const {
    return std::ranges::upper_bound(sections, move, {}, &Section::end_move) - sections.begin();
}

std::string Program::source_of(std::size_t move) const {
    return files[sections[section_of(move)].file] + ":" + std::to_string(moves[move].line);
}

}  // namespace polecut::gcode
