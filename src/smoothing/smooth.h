#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "core/errors.h"
#include "points/digitised.h"
#include "poles/model.h"
#include "smoothing/method.h"

namespace polecut {

/// Which point of the stylus ball a probe log records.
enum class ProbePoint { tip, center };

struct SmoothingOptions {
    /// Without one: (5,3,3), or least squares for a cloud.
    std::optional<SmoothingMethod> method;
    /// Every turn of more degrees than this is kept sharp. Without it, a turn is a corner if it stands out.
    std::optional<double> corner_angle;
    double probe_radius = 0;  ///< mm
    ProbePoint probe_point = ProbePoint::tip;
    double tolerance = 0.01;  ///< the job's T (mm). It decides only whether noise is worth a warning.
};

/// How the shape lies to the points. Lengths are in mm.
struct FitReport {
    std::string method;        ///< as used, in the words of --smooth
    double max_deviation = 0;  ///< the greatest distance from a point to the shape
    double rms_deviation = 0;
    Vec3 worst_at;     ///< the point that lies farthest
    double noise = 0;  ///< an estimate of the points' standard deviation
    std::size_t points = 0;
    std::size_t poles = 0;
};

struct Smoothed {
    Model model;
    FitReport report;
    double widest_gap =
        0;  ///< in a cloud, the diameter of the widest empty disc that the surface covers (mm)
};

/// Turns point curves into pole curves, and rows, a grid or a cloud into one pole surface. Its u runs along
/// the rows and its v across them. Throws InputError if the points make no shape or the method does not
/// suit them.
Smoothed smooth(const Digitised& digitised, const SmoothingOptions& options, Warnings& warnings);

}  // namespace polecut
