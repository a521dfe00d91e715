#pragma once

#include <vector>

namespace polecut {

/// The widest step between passes that is allowed at a position across them. Between two samples it changes
/// linearly.
struct WidthSample {
    double position;
    double width;
};

/// The positions of passes from the first sample to the last. Each step is the longest that is nowhere wider
/// than allowed. Throws InputError if there would be absurdly many.
std::vector<double> place_passes(const std::vector<WidthSample>& samples);

}  // namespace polecut
