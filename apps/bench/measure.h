#pragma once

#include <benchmark/benchmark.h>

#include <functional>

#include "points/digitised.h"
#include "poles/model.h"

namespace polecut::bench {

/// The processor time of one call, in seconds: the best of some runs that together take a fraction of a
/// second.
double seconds_of(const std::function<void()>& work);

/// How many times as fast as the peer our work is, by processor time. The two take turns, so that both meet
/// the same weather on a shared machine, and the best run of each counts.
double times_as_fast(const std::function<void()>& ours, const std::function<void()>& peer);

/// Measures the most memory that the process takes, above what it held at the start.
class PeakMemory {
public:
    PeakMemory();
    [[nodiscard]] double megabytes() const;

private:
    double at_start_;
};

/// Rolling hills with slopes up to 30°, over a square from the origin.
double hills(double x, double y);
/// Them as a grid of points with this many on a side.
Digitised digitised_hills(double side, std::size_t count);
/// Them as a mesh with this many cells on a side.
Model meshed_hills(double side, std::size_t cells);

}  // namespace polecut::bench
