#pragma once

#include "verify/block.h"

namespace polecut::gcode {

/// Gathers a B-spline that is written as a block for each pole: Fanuc's G06.2 or Sinumerik's BSPLINE.
class SplineBlocks {
public:
    explicit SplineBlocks(Control& control) : control_(control) {}

    /// `pole` is where the block's coordinates lead, if it has any.
    void add_fanuc(Block& block, const std::optional<Vec3>& pole);
    void add_sinumerik(Block& block, const std::optional<Vec3>& pole);
    /// The pole from which the next block's coordinates count, while a spline is being gathered.
    [[nodiscard]] std::optional<Vec3> last_pole() const;
    /// Makes the moves of what has been gathered.
    void finish();

private:
    void add_pole(const Vec3& pole, const std::optional<Word>& weight);
    void set_degree(double degree);
    void knots_from_intervals();

    Control& control_;
    int degree_ = 3;
    bool has_intervals_ = false;  ///< in place of knots
    PoleCurve curve_;
    std::vector<std::size_t> lines_;  ///< one per pole
};

}  // namespace polecut::gcode
