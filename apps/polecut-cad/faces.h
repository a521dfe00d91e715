#pragma once

#include <TopoDS_Shape.hxx>

#include "poles/model.h"

namespace polecut {

/// The greatest distances found by sampling a converted shape (mm).
struct FaceErrors {
    double surface = 0;  ///< from a pole surface to the CAD surface
    double trim = 0;     ///< from the image of a trim to the CAD edge, as that lies on its face
    double edge = 0;     ///< from there to the edge's own curve in space: a gap that is in the file
};

struct ConvertedShape {
    Model model;
    FaceErrors deviations;
};

/// Every face as a trimmed pole surface, in its place in the assembly and with du × dv pointing outwards.
/// A shape without faces gives its edges as curves. Throws InputError, which names the face.
ConvertedShape convert_shape(const TopoDS_Shape& shape);

}  // namespace polecut
