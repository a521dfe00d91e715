#pragma once

#include <vector>

#include "toolpath/clearance.h"
#include "toolpath/face_view.h"
#include "toolpath/groove.h"

namespace polecut {

/// The lines of a face along which `flow` cuts.
struct Lanes {
    std::vector<double> positions;  ///< across the face, rising from edge to edge
    double cost = 0;                ///< an estimate of the program's size, as a length (mm)
};

/// Lanes as far apart as the groove formula allows at the tightest point of each.
Lanes lay_lanes(const FaceView& face, const Clearance& clearance, const Groove& groove);

}  // namespace polecut
