#pragma once

#include <optional>
#include <vector>

#include "core/errors.h"
#include "smoothing/least_squares.h"
#include "smoothing/shape.h"

namespace polecut {

/// Points to be fitted, with their parameters.
struct FitProblem {
    std::vector<Sample> samples;
    Axis u;                 ///< only its range and whether it is closed
    std::optional<Axis> v;  ///< none for a curve
    double aspect = 1;      ///< how many spans u should have for each of v
    bool heights = false;   ///< x and y are linear in the parameters
};

/// The fairest shape that the samples bear out. The number of poles and the stiffness along u and v are
/// chosen to predict the samples best: by Mallows' Cp if their `noise` (mm) is known, else by generalised
/// cross-validation. Stray points are left out, and named in a warning.
Shape fit_shape(FitProblem problem, std::optional<double> noise, Warnings& warnings);

}  // namespace polecut
