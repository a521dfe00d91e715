#pragma once

#include <span>
#include <vector>

#include "core/vec.h"
#include "smoothing/stations.h"

namespace polecut {

/// A step or second difference below this (mm) rings by a micrometre or two, and is left alone.
inline constexpr double kLeastStep = 0.02;

/// A bend or a rise is abrupt if it is this many times those beside it. On a sine, however it is sampled, a
/// bend is at most 3 times the greater of the next two.
inline constexpr double kContrast = 6;

/// The steps and kinks in one coordinate of a line of samples. A polynomial through samples on both sides of
/// one rings, and would dig a trench at the foot of a wall.
class Steps {
public:
    Steps(std::span<const Vec3> samples, double Vec3::*coordinate, const Stations& stations);

    /// Whether the line bends abruptly at a sample after `first` and before `last`.
    [[nodiscard]] bool between(Place first, Place last) const;

    /// A pole of restitution 2 or 1 that lies between the samples `before` and `before + 1`. `share` is its
    /// place between them, and `sag` what a second divided difference of 1 adds to it.
    [[nodiscard]] double calm_pole(Place before, double share, double sag) const;

private:
    [[nodiscard]] double value(Place i) const { return samples_[stations_.sample(i)].*coordinate_; }
    [[nodiscard]] double bend(Place i) const { return bends_[stations_.sample(i)]; }
    [[nodiscard]] double slope(Place i) const;
    /// Neither an end nor a corner.
    [[nodiscard]] bool inner(Place i) const {
        return stations_.holds(i - 1) && stations_.holds(i + 1) && !corner_[stations_.sample(i)];
    }
    [[nodiscard]] bool is_wall(Place i) const;
    [[nodiscard]] bool is_foreseen(Place i, Place side) const;
    [[nodiscard]] bool is_abrupt(Place i) const;
    void fill_walls();

    std::span<const Vec3> samples_;
    double Vec3::*coordinate_;
    const Stations& stations_;
    std::vector<bool> corner_;
    std::vector<double> bends_;  ///< second divided differences; 0 at an end or corner
    std::vector<bool> abrupt_;
};

}  // namespace polecut
