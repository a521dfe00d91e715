// How the time and memory of verification grow with the number of blocks.

#include <fmt/core.h>

#include "measure.h"
#include "report/preview.h"

namespace polecut::bench {
namespace {

constexpr double kSide = 100;
constexpr double kRadius = 3;
constexpr std::size_t kCells = 300;

/// A zigzag of as many passes as each has blocks, with a ball that touches the hills.
File raster(std::int64_t blocks) {
    constexpr double kDelta = 1e-4;
    const int count = static_cast<int>(std::round(std::sqrt(blocks)));
    std::string text = "S9000 M3 F1000\nG0 Z50\nX0 Y0\n";
    for (int row = 0; row < count; ++row)
        for (int i = 0; i < count; ++i) {
            const double x = kSide * (row % 2 == 0 ? i : count - 1 - i) / (count - 1);
            const double y = kSide * row / (count - 1);
            const double z = hills(x, y);
            const Vec3 normal = unit({z - hills(x + kDelta, y), z - hills(x, y + kDelta), kDelta});
            const Vec3 tip = Vec3{x, y, z} + kRadius * (normal - kUp);
            text += fmt::format("G1 X{:.3f} Y{:.3f} Z{:.3f}\n", tip.x, tip.y, tip.z);
        }
    return {"hills.nc", text + "M2\n"};
}

void verification(benchmark::State& state) {
    const PeakMemory memory;
    const Model part = meshed_hills(kSide, kCells);
    const std::vector<File> programs{raster(state.range(0))};
    const verify::Setup setup{&part, std::nullopt, {{1, {.diameter = 2 * kRadius}}}};
    std::optional<Verification> result;
    for ([[maybe_unused]] const auto iteration : state) {
        Warnings warnings;
        result.emplace(programs, setup, warnings);
    }
    state.counters["gouge_mm"] = result->findings.gouge->amount;
    state.counters["peak_MB"] = memory.megabytes();
    state.counters["preview_MB"] =
        1e-6 * static_cast<double>(preview_html({part, "hills", "", {}, programs, &*result}).size());
}

BENCHMARK(verification)
    ->Arg(100'000)
    ->Arg(1'000'000)
    ->Arg(5'000'000)
    ->MeasureProcessCPUTime()
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace polecut::bench
