#pragma once

#include <optional>
#include <vector>

#include "contact/part.h"
#include "contact/swept_volume.h"

namespace polecut {

/// A point of the part, and the unit normal there that faces the tool.
struct Spot {
    Vec3 point;
    Vec3 normal;
};

/// The one check: it proves of each move, as it will be printed, that no point of the tool goes more than
/// the tolerance into the part. Every feed move of a toolpath has passed `gouge` or come from `bridge`.
class Clearance {
public:
    /// `cutter` includes the stock to leave. `resolution` is the unit of the last printed decimal (mm).
    /// `bottom` is that of the stock, if it is known.
    /// Throws PromiseError if rounding alone would take more than half of the tolerance.
    Clearance(const Part& part, const Cutter& cutter, double tolerance, double resolution,
              double bottom = -kInfinity);

    [[nodiscard]] const Part& part() const { return part_; }
    [[nodiscard]] const Cutter& cutter() const { return cutter_; }
    [[nodiscard]] double tolerance() const { return tolerance_; }
    /// What is left of the tolerance for E_N + E_G, once rounding and the part's error are paid for.
    [[nodiscard]] double step_budget() const { return step_budget_; }
    /// The lowest height of the tip. The stock and a solid stand on the table; under a sheet alone there may
    /// be nothing.
    [[nodiscard]] double floor() const { return floor_; }

    /// A cutter that would come to rest less than this above a position is taken to fit there.
    [[nodiscard]] double hair() const { return probe_.height(0) - cutter_.height(0); }
    /// Whether the cutter can stand at `tip`, touching the part or not.
    [[nodiscard]] bool fits(const Vec3& tip) const { return !part_.meets(probe_, Sweep(tip)); }
    /// Whether it can touch the spot without entering the part or the table.
    [[nodiscard]] bool reaches(const Spot& spot) const;
    /// The contact on which the cutter comes to rest above `tip`; none if it fits there.
    [[nodiscard]] std::optional<Contact> rest(const Vec3& tip) const;

    /// Holds all that is within the tolerance of the cutter, as the check measures it.
    [[nodiscard]] const Cutter& halo() const { return halo_; }

    [[nodiscard]] Vec3 printed(const Vec3& tip) const;
    [[nodiscard]] double printed_above(double z) const;
    /// The printed point, raised in the rare case that rounding alone would make it gouge.
    [[nodiscard]] Vec3 printed_clear(const Vec3& tip) const;

    /// A share of the move at which it gouges; none if it is proved safe.
    [[nodiscard]] std::optional<double> gouge(const Vec3& from, const Vec3& to) const;
    /// Whether every way that keeps within `margin` of the move is proved safe.
    [[nodiscard]] bool clears(const Segment& move, double margin) const;

    /// The points after `from` of a safe way between two clear, printed points: a string pulled taut over
    /// whatever stands between them.
    [[nodiscard]] std::vector<Vec3> bridge(const Vec3& from, const Vec3& to) const;

private:
    [[nodiscard]] std::optional<Vec3> way_round(const Vec3& from, const Vec3& to, const Hit& obstacle) const;
    void extend_bridge(const Vec3& from, const Vec3& to, int depth, std::vector<Vec3>& points) const;

    const Part& part_;
    Cutter cutter_;
    Cutter core_;   ///< what may never touch the part: the cutter less the tolerance
    Cutter probe_;  ///< a hair smaller than the cutter, so that a cutter which just touches is found to fit
    Cutter halo_;
    double tolerance_;
    double resolution_;
    double step_budget_;
    double floor_;
};

}  // namespace polecut
