#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace polecut {

/// De Casteljau's algebraic smoothing (n, c, r). It needs 0 ≤ c < n ≤ 19 and 1 ≤ r ≤ n.
struct Rule {
    int degree = 5;
    int continuity = 3;
    int restitution = 3;  ///< samples of a polynomial up to this degree are reproduced exactly
};

/// Penalised least squares, for noisy or scattered points.
struct LeastSquares {
    /// The r.m.s. distance (mm) at which the shape should pass the points. Without it, the noise is
    /// estimated.
    std::optional<double> distance;
};

/// A Fourier series of a closed curve, weighted so that it does not ring.
struct Trigonometric {
    int terms = 6;  ///< p: a square wave keeps p terms
};

/// Arcs of conics about the origin, for a table of angles and radii.
struct Focal {};

using SmoothingMethod = std::variant<Rule, LeastSquares, Trigonometric, Focal>;

/// Reads the text of --smooth: "N,C,R", "fit", "fit:DISTANCE", "trig:P" or "focal". Throws InputError.
SmoothingMethod parse_smoothing(std::string_view text);

/// The text that `parse_smoothing` reads as this method.
std::string to_text(const SmoothingMethod& method);

}  // namespace polecut
