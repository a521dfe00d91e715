#pragma once

namespace polecut {

/// How far a step's tangents stray from its chord, seen from each end (mm). The cubic that has them leaves
/// the chord as t(1 - t)(start·(1 - t) + end·t).
struct Tendencies {
    double start = 0;
    double end = 0;

    /// The greatest distance between the chord and that cubic.
    [[nodiscard]] double peak() const;
    /// The tendencies of the same cubic, followed for `ratio` times the step.
    [[nodiscard]] Tendencies stretched(double ratio) const;
    /// The tendencies of the same cubic over the next step of equal length.
    [[nodiscard]] Tendencies following() const;
};

}  // namespace polecut
