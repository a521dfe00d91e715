// Whole jobs, by stage, at several sizes and on one and two threads.
#include <chrono>
#include <utility>

#include "core/parallel.h"
#include "machine/feeds.h"
#include "machine/post.h"
#include "measure.h"
#include "smoothing/smooth.h"

namespace polecut::bench {
namespace {

struct Scene {
    double side;        ///< of the hills (mm)
    std::size_t cells;  ///< on a side
    bool is_mesh;
    Strategy strategy;
    const char* tool = "ball:6";
    std::optional<double> stepover;
    double tolerance = 0.01;  ///< and the scallop
    bool arcs = true;
};

/// Times the stages by the clock, so that a second thread shows.
class Stages {
public:
    explicit Stages(benchmark::State& state) : state_(state) {}

    void finished(const char* name) {
        const auto now = std::chrono::steady_clock::now();
        state_.counters[name] = std::chrono::duration<double>(now - std::exchange(last_, now)).count();
    }

private:
    benchmark::State& state_;
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

void job(benchmark::State& state, const Scene& scene) {
    use_threads(static_cast<int>(state.range(0)));
    const Profile profile = read_profile(profile_file("linuxcnc"));
    const Operation operation{.tool = parse_tool(scene.tool),
                              .strategy = scene.strategy,
                              .tolerance = scene.tolerance,
                              .scallop = scene.tolerance,
                              .stepover = scene.stepover};
    Travel travel = travel_of(profile);
    if (!scene.arcs) travel.curves = {};
    const PeakMemory memory;
    Warnings warnings;
    for ([[maybe_unused]] const auto iteration : state) {
        Stages stages(state);
        const Model model = scene.is_mesh
                                ? meshed_hills(scene.side, scene.cells)
                                : smooth(digitised_hills(scene.side, scene.cells + 1), {}, warnings).model;
        stages.finished("shape_s");
        // Planning indexes the part again; this tells how much of its time that takes.
        benchmark::DoNotOptimize(Part(model, scene.tolerance).facet_count());
        stages.finished("index_s");
        const Plans plans = plan(model, {operation}, std::nullopt, travel, warnings);
        stages.finished("plan_s");
        const std::vector<File> programs = post(plans, {}, profile, "-", warnings);
        benchmark::DoNotOptimize(time_of(plans.operations.front(), profile, warnings));
        stages.finished("post_s");
        state.counters["blocks"] = static_cast<double>(plans.operations.front().toolpath.moves.size());
    }
    state.counters["peak_MB"] = memory.megabytes();
    use_threads(0);
}

void once(benchmark::internal::Benchmark* family) {
    family->ArgName("threads")->Arg(1)->Arg(2)->Iterations(1)->MeasureProcessCPUTime()->Unit(
        benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(job, flow, Scene{100, 80, false, Strategy::flow})->Apply(once);
BENCHMARK_CAPTURE(job, flow_10x_area, Scene{316, 253, false, Strategy::flow})->Apply(once);
BENCHMARK_CAPTURE(job, flow_tenth_tolerance, Scene{100, 80, false, Strategy::flow, "ball:6", {}, 0.001})
    ->Apply(once);
BENCHMARK_CAPTURE(job, raster, Scene{100, 316, true, Strategy::raster})->Apply(once);
BENCHMARK_CAPTURE(job, raster_10x_triangles, Scene{100, 1000, true, Strategy::raster})->Apply(once);
BENCHMARK_CAPTURE(job, ball, Scene{100, 316, true, Strategy::raster, "ball:6", 0.5})->Apply(once);
BENCHMARK_CAPTURE(job, flat, Scene{100, 316, true, Strategy::raster, "flat:6", 0.5})->Apply(once);
BENCHMARK_CAPTURE(job, bull, Scene{100, 316, true, Strategy::raster, "bull:6,1", 0.5})->Apply(once);
BENCHMARK_CAPTURE(job, automatic, Scene{100, 316, true, Strategy::automatic})->Apply(once);
BENCHMARK_CAPTURE(job, rough, Scene{316, 316, true, Strategy::rough, "flat:6"})->Apply(once);
BENCHMARK_CAPTURE(job, five_million_blocks,
                  Scene{316, 100, true, Strategy::raster, "ball:6", 0.0195, 0.002, false})
    ->ArgName("threads")
    ->Arg(2)
    ->Iterations(1)
    ->MeasureProcessCPUTime()
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace polecut::bench
