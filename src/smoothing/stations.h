#pragma once

#include <cstddef>
#include <vector>

namespace polecut {

/// The position of a sample along a line. Round a closed line it may be negative or pass the last sample.
using Place = std::ptrdiff_t;

/// The stretch of a line from one end or corner to the next.
struct StationRun {
    Place first;
    Place last;
};

/// Where the samples of a line stand on its parameter.
struct Stations {
    /// Rising. A closed line has one more than it has samples, where it comes back to the first.
    std::vector<double> parameters;
    bool closed = false;
    std::vector<Place> corners;  ///< rising; the ends of an open line are not among them

    [[nodiscard]] Place count() const { return std::ssize(parameters) - (closed ? 1 : 0); }
    /// Closed and without a corner, so that the line has no ends at all.
    [[nodiscard]] bool periodic() const { return closed && corners.empty(); }
    [[nodiscard]] bool holds(Place i) const { return closed || (i >= 0 && i < count()); }

    [[nodiscard]] Place sample(Place i) const {
        return i >= 0 && i < count() ? i : (i % count() + count()) % count();
    }
    [[nodiscard]] double parameter(Place i) const {
        const Place k = sample(i);
        if (k == i) return parameters[i];
        const Place laps = (i - k) / count();
        return parameters[k] + static_cast<double>(laps) * (parameters.back() - parameters.front());
    }

    /// A closed line starts at its first corner.
    [[nodiscard]] std::vector<StationRun> pieces() const {
        std::vector<Place> ends = corners;
        if (!closed || corners.empty()) ends.insert(ends.begin(), 0);
        ends.push_back(closed ? ends.front() + count() : count() - 1);
        std::vector<StationRun> result;
        for (std::size_t i = 1; i < ends.size(); ++i) result.push_back({ends[i - 1], ends[i]});
        return result;
    }
};

}  // namespace polecut
