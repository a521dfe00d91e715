#pragma once

#include <vector>

#include "points/digitised.h"
#include "poles/curve.h"
#include "smoothing/stations.h"

namespace polecut {

/// How the length of a section is measured.
enum class Measure { in_space, in_plan };

/// The curve through one row's points, addressed by the share of its length. Round a closed section, shares
/// below 0 and above 1 go on into the next lap.
class Section {
public:
    Section() = default;
    /// `row` needs two points or more.
    Section(const PointCurve& row, Measure measure, const std::vector<Place>& corners);

    [[nodiscard]] Vec3 point(double share) const;
    [[nodiscard]] double length() const { return length_; }
    /// Of each of the row's points.
    [[nodiscard]] const std::vector<double>& shares() const { return shares_; }
    [[nodiscard]] const std::vector<double>& corners() const { return corners_; }

private:
    [[nodiscard]] Vec3 at_parameter(double t) const;

    PoleCurve curve_;
    bool closed_ = false;
    double length_ = 0;
    std::vector<double> shares_;
    std::vector<double> corners_;
    /// A table from shares to the curve's parameters, finer than the points.
    std::vector<double> table_shares_;
    std::vector<double> table_parameters_;
};

/// The piecewise linear function through (from[i], to[i]), at x. `from` must not fall.
double look_up(const std::vector<double>& from, const std::vector<double>& to, double x);

}  // namespace polecut
