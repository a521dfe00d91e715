#pragma once

#include <benchmark/benchmark.h>

#include <functional>

#include "points/digitised.h"
#include "poles/model.h"

namespace polecut::bench {

/// The processor time of one call, in seconds: the best of some runs that together take a fraction of a
/// second.
double seconds_of(const std::function<void()>& work);

/// A counter that shows how many times as fast as a peer, which took `peer_seconds`, each iteration was.
benchmark::Counter times_as_fast(double peer_seconds);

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
