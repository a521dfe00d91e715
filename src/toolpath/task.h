#pragma once

#include <vector>

#include "contact/swept_volume.h"
#include "toolpath/clearance.h"
#include "toolpath/groove.h"
#include "toolpath/operation.h"

namespace polecut {

/// The slopes that a strategy is to cut, in degrees from the level.
struct Slopes {
    double least = 0;
    double most = 90;

    [[nodiscard]] bool hold(const Vec3& normal) const;
};

/// What a strategy is given: the operation, the check, and what it need not cut.
struct Task {
    const Operation& operation;
    const Clearance& clearance;
    const Groove& groove;
    Box stock;
    std::vector<SweptVolume> earlier;  ///< for rest machining, what other tools have cut

    /// The most that may stay on a finished point: T + E_S.
    [[nodiscard]] double promised() const { return clearance.tolerance() + groove.cusp(); }
    /// What the earlier tools have left on a point; infinite if there were none.
    [[nodiscard]] double earlier_gap(const Vec3& point) const;
    [[nodiscard]] bool is_finished(const Vec3& point) const;
    /// Whether the tool's axis may stand here.
    [[nodiscard]] bool allows(const Vec3& tip) const;

    /// Whether a tool at `tip` has rolled over an edge far enough to have finished the triangle that it rests
    /// on.
    [[nodiscard]] bool overhangs(const Vec3& tip, const Triangle& support) const;
    /// Whether it has done so at the edge of a sheet, or of a hole in it, and is about to fall.
    [[nodiscard]] bool falls_off(const Vec3& tip, const Contact& contact) const;
};

}  // namespace polecut
