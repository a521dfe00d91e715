// How the time and memory of smoothing grow with the number of points.

#include <benchmark/benchmark.h>

#include <cmath>
#include <random>

#include "measure.h"
#include "smoothing/smooth.h"

namespace polecut {
namespace {

constexpr double kWidth = 120;
constexpr double kDepth = 80;
constexpr double kNoise = 0.02;

/// Noisy heights of a rolling sheet.
class Scanner {
public:
    Vec3 at(double u, double v) {
        return {kWidth * u, kDepth * v, 5 * std::sin(11 * u + 2 * v) * std::cos(9 * v) + noise_(random_)};
    }
    Vec3 anywhere() {
        const double u = share_(random_);
        return at(u, share_(random_));
    }

private:
    std::mt19937_64 random_;
    std::normal_distribution<double> noise_{0, kNoise};
    std::uniform_real_distribution<double> share_;
};

Digitised grid(std::int64_t points) {
    const int side = static_cast<int>(std::round(std::sqrt(points)));
    Scanner scanner;
    Digitised digitised{Structure::grid, std::vector<PointCurve>(side)};
    for (int i = 0; i < side; ++i)
        for (int j = 0; j < side; ++j)
            digitised.rows[i].points.push_back(scanner.at(j / (side - 1.0), i / (side - 1.0)));
    return digitised;
}

Digitised cloud(std::int64_t points) {
    Scanner scanner;
    Digitised digitised{Structure::cloud, {{}}};
    for (std::int64_t i = 0; i < points; ++i) digitised.rows[0].points.push_back(scanner.anywhere());
    return digitised;
}

void smoothing(benchmark::State& state, Digitised (*digitise)(std::int64_t), const char* method) {
    const bench::PeakMemory memory;
    const Digitised digitised = digitise(state.range(0));
    for ([[maybe_unused]] const auto iteration : state) {
        Warnings warnings;
        state.counters["poles"] =
            static_cast<double>(smooth(digitised, {parse_smoothing(method)}, warnings).report.poles);
    }
    state.counters["peak_MB"] = memory.megabytes();
}

void sizes(benchmark::internal::Benchmark* family) {
    family->Arg(100'000)->Arg(1'000'000)->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(smoothing, grid_by_rule, grid, "5,3,3")->Apply(sizes);
BENCHMARK_CAPTURE(smoothing, grid_by_fit, grid, "fit")->Apply(sizes);
BENCHMARK_CAPTURE(smoothing, cloud, cloud, "fit")->Apply(sizes);

}  // namespace
}  // namespace polecut
