#include "measure.h"

#include <malloc.h>

#include <ctime>
#include <fstream>
#include <string>

namespace polecut::bench {
namespace {

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

double status_megabytes(const std::string& key) {
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;)
        if (word == key) status >> kilobytes;
    return kilobytes / 1024;
}

Vec3 hill_point(double side, std::size_t i, std::size_t j, std::size_t intervals) {
    const double pitch = side / static_cast<double>(intervals);
    const Vec2 at{pitch * static_cast<double>(i), pitch * static_cast<double>(j)};
    return {at.x, at.y, hills(at.x, at.y)};
}

}  // namespace

double seconds_of(const std::function<void()>& work) {
    constexpr double kPatience = 0.15;
    double best = kInfinity;
    for (const double start = processor_seconds(); processor_seconds() - start < kPatience;) {
        const double before = processor_seconds();
        work();
        best = std::min(best, processor_seconds() - before);
    }
    return best;
}

double times_as_fast(const std::function<void()>& ours, const std::function<void()>& peer) {
    constexpr int kTurns = 4;
    double our_best = kInfinity;
    double peer_best = kInfinity;
    for (int turn = 0; turn < kTurns; ++turn) {
        our_best = std::min(our_best, seconds_of(ours));
        peer_best = std::min(peer_best, seconds_of(peer));
    }
    return peer_best / our_best;
}

PeakMemory::PeakMemory() {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";  // resets the high-water mark
    at_start_ = status_megabytes("VmRSS:");
}

double PeakMemory::megabytes() const { return status_megabytes("VmHWM:") - at_start_; }

double hills(double x, double y) { return 4 * std::sin(x / 11 + y / 37) * std::cos(y / 9); }

Digitised digitised_hills(double side, std::size_t count) {
    Digitised grid{Structure::grid, std::vector<PointCurve>(count)};
    for (std::size_t j = 0; j < count; ++j) {
        for (std::size_t i = 0; i < count; ++i)
            grid.rows[j].points.push_back(hill_point(side, i, j, count - 1));
        grid.rows[j].lines.resize(count);
    }
    return grid;
}

Model meshed_hills(double side, std::size_t cells) {
    Model model;
    model.triangles.reserve(2 * cells * cells);
    for (std::size_t j = 0; j < cells; ++j) {
        for (std::size_t i = 0; i < cells; ++i) {
            const Vec3 first = hill_point(side, i, j, cells);
            const Vec3 opposite = hill_point(side, i + 1, j + 1, cells);
            model.triangles.push_back({first, hill_point(side, i + 1, j, cells), opposite});
            model.triangles.push_back({first, opposite, hill_point(side, i, j + 1, cells)});
        }
    }
    return model;
}

}  // namespace polecut::bench
