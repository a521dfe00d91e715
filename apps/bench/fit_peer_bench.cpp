// Smoothing a grid of points, beside OpenCASCADE's approximation of the same points.
#include <GeomAPI_PointsToBSplineSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <random>

#include "measure.h"
#include "poles/patch.h"
#include "smoothing/smooth.h"

namespace polecut::bench {
namespace {

constexpr double kGridSide = 100;
/// What OpenCASCADE is asked to hold on exact points (mm). On noisy ones it gets four standard deviations.
constexpr double kPeerTolerance = 0.001;

/// Records how far a surface over the unit square lies from the hills, in micrometres along z.
void record_error(benchmark::State& state, const std::string& name,
                  const std::function<Vec3(Vec2)>& point_at) {
    constexpr int kSamples = 300;
    double most = 0;
    double squares = 0;
    for (int i = 0; i < kSamples; ++i) {
        for (int j = 0; j < kSamples; ++j) {
            const Vec3 point = point_at({(i + 0.5) / kSamples, (j + 0.5) / kSamples});
            const double error = 1000 * std::abs(point.z - hills(point.x, point.y));
            most = std::max(most, error);
            squares += square(error);
        }
    }
    state.counters[name + "_max_um"] = most;
    state.counters[name + "_rms_um"] = std::sqrt(squares) / kSamples;
}

Vec2 at_shares(const Cell& cell, Vec2 shares) {
    return cell.low + Vec2{shares.x * cell.size().x, shares.y * cell.size().y};
}

void fitting(benchmark::State& state, const char* method, double noise) {
    const auto count = static_cast<int>(state.range(0));
    Digitised grid = digitised_hills(kGridSide, count);
    std::mt19937_64 engine(1);
    std::normal_distribution<double> normal;
    TColgp_Array2OfPnt points(1, count, 1, count);
    for (int i = 0; i < count; ++i) {
        for (int j = 0; j < count; ++j) {
            Vec3& point = grid.rows[i].points[j];
            point.z += noise * normal(engine);
            points(i + 1, j + 1) = {point.x, point.y, point.z};
        }
    }

    PoleSurface ours;
    const auto fit = [&] {
        Warnings warnings;
        ours = smooth(grid, {parse_smoothing(method)}, warnings).model.surfaces.front();
    };
    for ([[maybe_unused]] const auto iteration : state) fit();
    Handle(Geom_BSplineSurface) theirs;
    const auto peer_fit = [&] {
        // Its plain approximation swings wide between noisy points; the variational one is meant for them.
        theirs = (noise == 0 ? GeomAPI_PointsToBSplineSurface(points, Approx_IsoParametric, 3, 5, GeomAbs_C2,
                                                              kPeerTolerance)
                             : GeomAPI_PointsToBSplineSurface(points, 1, 1, 1, 5, GeomAbs_C2, 4 * noise))
                     .Surface();
    };
    state.counters["x_OpenCASCADE"] = times_as_fast(fit, peer_fit);

    record_error(state, "error", [&](Vec2 shares) { return ours.point(at_shares(Cell::of(ours), shares)); });
    Cell cell;
    theirs->Bounds(cell.low.x, cell.high.x, cell.low.y, cell.high.y);
    record_error(state, "OpenCASCADE", [&](Vec2 shares) {
        const Vec2 at = at_shares(cell, shares);
        const gp_Pnt point = theirs->Value(at.x, at.y);
        return Vec3{point.X(), point.Y(), point.Z()};
    });
}

void grids(benchmark::internal::Benchmark* family) {
    family->ArgName("side")->Arg(41)->Arg(129)->Iterations(3)->MeasureProcessCPUTime()->Unit(
        benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(fitting, exact_by_rule, "5,3,3", 0)->Apply(grids);
BENCHMARK_CAPTURE(fitting, noisy_by_fit, "fit", 0.01)->Apply(grids);

}  // namespace
}  // namespace polecut::bench
