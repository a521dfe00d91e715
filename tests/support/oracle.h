#pragma once

// A brute-force measure of what a program cuts. It shares no code with the planner: LinuxCNC's interpreter
// reads the program, and the tool is swept against points of the true surface.

#include <string>
#include <vector>

#include "core/vec.h"
#include "support/scratch.h"

namespace polecut::test {

/// A tool as its drawing gives it. `angle` is between opposite flanks, in degrees; 0 without a cone.
struct DrawnTool {
    double diameter;
    double corner;
    double angle = 0;

    /// As `-t` takes it.
    [[nodiscard]] std::string option() const;
    /// The height of its underside at a distance from the axis, up to the radius.
    [[nodiscard]] double height(double rho) const;
    /// The distance from it to a point, negative inside.
    [[nodiscard]] double distance(const Vec3& tip, const Vec3& point) const;
    /// The least such distance along a move.
    [[nodiscard]] double distance(const Vec3& from, const Vec3& to, const Vec3& point) const;
};

/// A straight piece of a program's motion; an arc becomes many.
struct Stroke {
    Vec3 from;
    Vec3 to;
    bool rapid;
    int tool;
};

/// The motion of a program as rs274 runs it, in mm. Throws if rs274 refuses the program.
std::vector<Stroke> strokes_of(const Scratch& scratch, const std::string& program);

/// For each point, what the strokes leave on it, or if negative the depth of the gouge. `tools[0]` is T1.
/// Gaps above `ceiling` are given as `ceiling`.
std::vector<double> gaps_of(const std::vector<Stroke>& strokes, const std::vector<DrawnTool>& tools,
                            const std::vector<Vec3>& points, double ceiling);

}  // namespace polecut::test
