// Where a cutter rests on a mesh, beside the usual method: an exact test of every triangle under the cutter.
#include <algorithm>
#include <random>

#include "contact/part.h"
#include "measure.h"

namespace polecut::bench {
namespace {

constexpr double kHillSide = 100;
constexpr double kCutterRadius = 3;
constexpr double kFloor = -20;

/// The mesh is a regular grid, so the baseline finds the triangles under the cutter at no cost at all.
double rest_on_every_triangle(const Model& model, std::size_t cells, const Cutter& cutter, Vec2 at) {
    const auto cell = [&](double x) {
        return std::min(static_cast<std::size_t>(std::max(0.0, x) / kHillSide * static_cast<double>(cells)),
                        cells - 1);
    };
    const Sweep tool({at.x, at.y, kFloor});
    double lift = 0;
    for (std::size_t j = cell(at.y - kCutterRadius); j <= cell(at.y + kCutterRadius); ++j)
        for (std::size_t k = 2 * (j * cells + cell(at.x - kCutterRadius));
             k < 2 * (j * cells + cell(at.x + kCutterRadius) + 1); ++k)
            lift = std::max(lift, tool.hit(cutter, model.triangles[k], lift).lift);
    return lift;
}

void rest(benchmark::State& state, double corner) {
    const auto cells = static_cast<std::size_t>(state.range(0));
    const Model model = meshed_hills(kHillSide, cells);
    const Part part(model, 0.01);
    const Cutter cutter = Cutter::rounded(kCutterRadius, corner);
    std::mt19937_64 engine(1);
    std::uniform_real_distribution<double> anywhere(0, kHillSide);
    std::vector<Vec2> points(1000);
    for (Vec2& point : points) point = {anywhere(engine), anywhere(engine)};

    const auto ours = [&] {
        for (const Vec2 at : points)
            benchmark::DoNotOptimize(part.highest_contact(cutter, Sweep({at.x, at.y, kFloor})));
    };
    for ([[maybe_unused]] const auto iteration : state) ours();
    state.counters["triangles"] = static_cast<double>(model.triangles.size());
    state.counters["rests"] = {static_cast<double>(points.size()),
                               benchmark::Counter::kIsIterationInvariantRate};
    state.counters["x_every_triangle"] = times_as_fast(ours, [&] {
        for (const Vec2 at : points)
            benchmark::DoNotOptimize(rest_on_every_triangle(model, cells, cutter, at));
    });
}

void sizes(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(224)->Arg(708)->Iterations(50)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(rest, ball, kCutterRadius)->Apply(sizes);
BENCHMARK_CAPTURE(rest, flat, 0)->Apply(sizes);
BENCHMARK_CAPTURE(rest, bull, 1)->Apply(sizes);

}  // namespace
}  // namespace polecut::bench
