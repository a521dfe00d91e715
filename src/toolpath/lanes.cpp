#include "toolpath/lanes.h"

#include <algorithm>

#include "core/parallel.h"
#include "toolpath/normals.h"
#include "toolpath/spacing.h"
#include "toolpath/tendencies.h"

namespace polecut {
namespace {

/// Curvature is sampled this often in each span, and at least `kLeastSamples` times across the face.
constexpr std::size_t kSamplesPerSpan = 4;
constexpr std::size_t kLeastSamples = 128;
/// A block counts as this much feed (mm): what a control that takes 50 blocks a second covers at 1.5 m/min.
constexpr double kBlockLength = 0.5;
/// The lanes beside a crease lie this share of the face from it, each on its own side.
constexpr double kBesideCrease = 1e-9;

std::vector<double> sample_parameters(const Knots& knots) {
    const std::vector<double> breaks = knots.breaks();
    std::vector<double> samples{breaks.front()};
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        const double share = (breaks[i] - breaks[i - 1]) / (knots.end() - knots.start());
        const double count = std::max<double>(kSamplesPerSpan, std::ceil(share * kLeastSamples));
        for (int k = 1; k <= count; ++k) samples.push_back(std::lerp(breaks[i - 1], breaks[i], k / count));
    }
    return samples;
}

/// What a pass at one position would be like.
struct Line {
    double width = kInfinity;
    double cost = 0;
};

Line survey_line(const FaceView& face, const std::vector<double>& samples, double y,
                 const Clearance& clearance, const Groove& groove) {
    Line line;
    Jets batch;
    for (const Interval& stretch : face.stretches(y)) {
        std::vector<double> x{stretch.start};
        x.insert(x.end(), std::ranges::upper_bound(samples, stretch.start),
                 std::ranges::lower_bound(samples, stretch.end));
        x.push_back(stretch.end);
        face.evaluate(x, y, Order::second, batch);
        std::optional<Spot> last;
        for (std::size_t i = 0; i < x.size(); ++i) {
            const SurfaceJet jet = face.jet(batch, i, Order::second);
            const Vec3 normal = face.normal(jet, {x[i], y});
            if (face.is_degenerate(jet) || faces_down(normal)) continue;
            // A trimmed face has a pass of its own along its edge.
            const bool at_end = !face.trimmed() && (i == 0 || i + 1 == x.size());
            line.width = std::min(line.width, groove.step_across(jet, normal, at_end));
            const Vec3 tip = clearance.cutter().tip_at(jet.point, normal);
            // A chord's deviation grows with the square of its length.
            const Vec3 chord = last ? tip - last->point : Vec3{};
            const double blocks =
                last ? std::sqrt(Tendencies{dot(last->normal, chord), -dot(normal, chord)}.peak() /
                                 clearance.step_budget())
                     : 2;
            line.cost += norm(chord) + kBlockLength * blocks;
            last = {tip, normal};
        }
    }
    return line;
}

}  // namespace

Lanes lay_lanes(const FaceView& face, const Clearance& clearance, const Groove& groove) {
    const Knots& across = face.across();
    const double whole = across.end() - across.start();
    const std::vector<double> along = sample_parameters(face.along());
    std::vector<double> ys = sample_parameters(across);
    const std::vector<double> creases = across.corners();
    for (const double crease : creases)
        ys.insert(std::ranges::lower_bound(ys, crease), crease - kBesideCrease * whole);
    std::ranges::sort(ys);
    const std::vector<Line> lines = parallel_map(
        ys.size(), [&](std::size_t i) { return survey_line(face, along, ys[i], clearance, groove); });

    Lanes lanes;
    std::vector<WidthSample> widths;
    for (std::size_t i = 0; i < ys.size(); ++i) {
        const std::size_t before = i > 0 ? i - 1 : i;
        const std::size_t after = std::min(i + 1, ys.size() - 1);
        // A line that misses the face, or has shrunk to a point, takes the width of its neighbours.
        const double width = std::isfinite(lines[i].width)
                                 ? lines[i].width
                                 : std::min({lines[before].width, lines[after].width, whole});
        if (widths.empty() || widths.back().position < ys[i]) widths.push_back({ys[i], width});
        lanes.cost += lines[i].cost * 0.5 * (ys[after] - ys[before]) / width;
        if (after == i || std::ranges::binary_search(creases, ys[after])) {
            const std::vector<double> positions = place_passes(widths);
            lanes.positions.insert(lanes.positions.end(), positions.begin(), positions.end());
            widths.clear();
        }
    }
    return lanes;
}

}  // namespace polecut
