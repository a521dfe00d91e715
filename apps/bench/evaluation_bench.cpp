// Surface evaluation on one thread, span lookup included, beside OpenCASCADE's on the same surface and
// points.
#include <fmt/core.h>

#include <GeomAdaptor_Surface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <random>

#include "measure.h"
#include "peak.h"
#include "poles/evaluator.h"
#include "poles/vector_target.h"

namespace polecut::bench {
namespace {

constexpr int kSpans = 40;
constexpr int kPointsPerSpan = 64;
constexpr int kLines = 80;
/// Points per call, as `mill` asks for them: few enough that the results stay in the first cache.
constexpr std::size_t kBatch = 256;

enum class Pattern { raster, iso_line, random };

struct Case {
    int degree;
    bool rational;
    Order order;
    Pattern pattern;
    VectorTarget target;
};

PoleSurface surface_of(const Case& test) {
    Knots knots = Knots::simple(test.degree, 0, kSpans);
    for (int i = kSpans - 1; i > 0; --i) knots.values.insert(knots.values.begin() + test.degree + 1, i);
    const std::size_t count = knots.pole_count();
    PoleSurface surface{knots, knots, Grid<Vec3>(count, count),
                        test.rational ? Grid<double>(count, count) : Grid<double>()};
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = 0; j < count; ++j) {
            const Vec2 at{5.0 * static_cast<double>(i), 5.0 * static_cast<double>(j)};
            surface.poles(i, j) = {at.x, at.y, hills(at.x, at.y)};
            if (test.rational) surface.weights(i, j) = 1.5 + 0.1 * hills(at.y, at.x);
        }
    }
    return surface;
}

Handle(Geom_BSplineSurface) peer_of(const PoleSurface& surface) {
    const int count = static_cast<int>(surface.poles.rows());
    TColgp_Array2OfPnt poles(1, count, 1, count);
    TColStd_Array2OfReal weights(1, count, 1, count);
    for (int i = 0; i < count; ++i) {
        for (int j = 0; j < count; ++j) {
            const Vec3& pole = surface.poles(i, j);
            poles(i + 1, j + 1) = {pole.x, pole.y, pole.z};
            weights(i + 1, j + 1) = surface.weighted(i, j).weight;
        }
    }
    const int degree = surface.u.degree;
    TColStd_Array1OfReal knots(0, kSpans);
    TColStd_Array1OfInteger repeats(0, kSpans);
    for (int i = 0; i <= kSpans; ++i) {
        knots(i) = i;
        repeats(i) = i % kSpans == 0 ? degree + 1 : 1;
    }
    return new Geom_BSplineSurface(poles, weights, knots, knots, repeats, repeats, degree, degree);
}

struct Points {
    std::vector<double> u;
    std::vector<double> v;
};

Points points_of(Pattern pattern) {
    std::mt19937_64 engine(1);
    std::uniform_real_distribution<double> anywhere(0, kSpans);
    Points points;
    for (int line = 0; line < kLines; ++line) {
        for (int i = 0; i < kSpans * kPointsPerSpan; ++i) {
            points.u.push_back(pattern == Pattern::random ? anywhere(engine) : (i + 0.5) / kPointsPerSpan);
            points.v.push_back(pattern == Pattern::random ? anywhere(engine)
                                                          : (line + 0.5) * kSpans / kLines);
        }
    }
    return points;
}

template <class Surface>
std::function<void()> peer_work(const Surface& surface, const Points& points, Order order) {
    return [&surface, &points, order] {
        gp_Pnt point;
        std::array<gp_Vec, 5> d;
        for (std::size_t i = 0; i < points.u.size(); ++i) {
            if (order == Order::first)
                surface.D1(points.u[i], points.v[i], point, d[0], d[1]);
            else
                surface.D2(points.u[i], points.v[i], point, d[0], d[1], d[2], d[3], d[4]);
        }
    };
}

/// The multiply-adds that Horner's rule needs for a point.
double multiply_adds(const Case& test) {
    const int n = test.degree;
    const int row = test.order == Order::first ? 2 * n - 1 : 3 * n - 3;
    const int across = test.order == Order::first ? 3 * n - 1 : 6 * n - 4;
    return (test.rational ? 4 : 3) * (across + (test.pattern == Pattern::iso_line ? 0 : (n + 1) * row));
}

void evaluate(benchmark::State& state, const Case& test) {
    vector_target = test.target;
    const PoleSurface surface = surface_of(test);
    const Evaluator evaluator(surface);
    const Points points = points_of(test.pattern);
    Jets jets;
    const auto ours = [&] {
        for (std::size_t first = 0; first < points.u.size(); first += kBatch) {
            const std::span u(&points.u[first], kBatch);
            if (test.pattern == Pattern::iso_line)
                evaluator.evaluate_along_u(u, points.v[first], test.order, jets);
            else
                evaluator.evaluate(u, {&points.v[first], kBatch}, test.order, jets);
        }
        benchmark::DoNotOptimize(jets.point(0));
    };
    for ([[maybe_unused]] const auto iteration : state) ours();

    // The adaptor caches a span, which wins on coherent points and loses on random ones.
    const Handle(Geom_BSplineSurface) peer = peer_of(surface);
    const auto count = static_cast<double>(points.u.size());
    state.counters["points"] = {count, benchmark::Counter::kIsIterationInvariantRate};
    const GeomAdaptor_Surface adaptor(peer);
    double ratio = times_as_fast(ours, peer_work(adaptor, points, test.order));
    if (test.pattern == Pattern::random)
        ratio = std::min(ratio, times_as_fast(ours, peer_work(*peer, points, test.order)));
    state.counters["x_OpenCASCADE"] = ratio;
    state.counters["percent_of_peak"] =
        100 * count * multiply_adds(test) / seconds_of(ours) / peak_multiply_adds();
    vector_target = vector_targets().front();
}

void add(const Case& test) {
    constexpr std::array kPatterns{"raster", "iso-line", "random"};
    const std::string name =
        fmt::format("evaluate/{}/degree:{}{}/derivatives:{}/{}", name_of(test.target), test.degree,
                    test.rational ? "/rational" : "", static_cast<int>(test.order),
                    kPatterns[static_cast<int>(test.pattern)]);
    benchmark::RegisterBenchmark(name.c_str(), evaluate, test)->Unit(benchmark::kMillisecond)->Iterations(50);
}

[[maybe_unused]] const bool registered = [] {
    const std::vector<VectorTarget> targets = vector_targets();
    for (const Pattern pattern : {Pattern::raster, Pattern::iso_line, Pattern::random}) {
        for (const VectorTarget target : targets) add({5, false, Order::first, pattern, target});
        for (const int degree : {3, 9}) add({degree, false, Order::first, pattern, targets.front()});
        add({5, true, Order::first, pattern, targets.front()});
        add({5, false, Order::second, pattern, targets.front()});
    }
    return true;
}();

}  // namespace
}  // namespace polecut::bench
