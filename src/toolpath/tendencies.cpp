#include "toolpath/tendencies.h"

#include "core/vec.h"

namespace polecut {

double Tendencies::peak() const {
    const double delta = square(start) - start * end + square(end);
    if (delta == 0) return 0;
    const double sum = std::abs(start + end);
    return (sum + delta / (sum + 2 * std::sqrt(delta))) / 9;
}

// The cubic's second derivative is linear, and the tendencies are -½ of it at a third and two thirds of the
// step.
Tendencies Tendencies::stretched(double ratio) const {
    const double skew = (1 - ratio) * (start - end);
    return {square(ratio) * (start + skew), square(ratio) * (end + 2 * skew)};
}

Tendencies Tendencies::following() const { return {3 * end - 2 * start, 4 * end - 3 * start}; }

}  // namespace polecut
