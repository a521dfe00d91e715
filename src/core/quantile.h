#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace polecut {

/// The value that stands at this place, from 0, once they are sorted; 0 if there are none.
inline double ranked(std::vector<double> values, std::size_t rank) {
    if (values.empty()) return 0;
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(rank);
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

/// The value that this share of `values` does not exceed; 0 if there are none.
inline double quantile(std::vector<double> values, double share) {
    const auto rank =
        static_cast<std::size_t>(share * static_cast<double>(std::max<std::size_t>(values.size(), 1) - 1));
    return ranked(std::move(values), rank);
}

/// Of two middle values, the greater; 0 if there are none.
inline double median(std::vector<double> values) {
    const std::size_t rank = values.size() / 2;
    return ranked(std::move(values), rank);
}

}  // namespace polecut
