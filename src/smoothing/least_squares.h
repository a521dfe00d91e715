#pragma once

#include <memory>
#include <span>
#include <vector>

#include "smoothing/shape.h"

namespace polecut {

/// One parameter of a fit: equal spans from `start` to `end`. The v of a curve has degree 0 and one span.
struct Axis {
    double start = 0;
    double end = 1;
    bool closed = false;
    int degree = 0;
    int spans = 1;

    /// Evenly spaced, and so not clamped. Round a closed axis the last `degree` poles repeat the first.
    [[nodiscard]] Knots knots() const;
    [[nodiscard]] int free_poles() const { return closed ? spans : spans + degree; }
};

/// The order of the differences of the poles that are penalised.
inline constexpr int kPenaltyOrder = 4;

/// Penalised least squares on one net of poles (the P-splines of Eilers and Marx). It minimises
///
///     Σ |point - S(at)|² + λu Σ |Δu⁴ pole|² + λv Σ |Δv⁴ pole|².
///
/// The normal equations are gathered once, and can then be solved for any λ, from many threads at once.
class LeastSquaresNet {
public:
    struct Solution {
        PoleSurface surface;  ///< over the axes' own knots
        double freedom = 0;   ///< the effective number of poles: the trace of the hat matrix, estimated
        double z_misfit = 0;  ///< the sum of the squared residuals in z; infinite if there is no solution
    };

    /// Samples whose entry in `ignored` is not 0 play no part.
    LeastSquaresNet(const Axis& u, const Axis& v, std::span<const Sample> samples,
                    std::span<const char> ignored);
    ~LeastSquaresNet();

    /// `stiffness` is (log₁₀ λu, log₁₀ λv), with λ in units of the number of samples per pole.
    [[nodiscard]] Solution solve(Vec2 stiffness) const;

private:
    struct Equations;
    std::unique_ptr<const Equations> equations_;
};

}  // namespace polecut
