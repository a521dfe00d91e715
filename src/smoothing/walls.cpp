#include "smoothing/walls.h"

#include <algorithm>
#include <cmath>

#include "core/box.h"
#include "smoothing/steps.h"

namespace polecut {
namespace {

/// In spans: how far to each side of a wall the ground is looked at, and how far its ringing reaches.
constexpr int kFoot = 4;
constexpr int kRinging = 10;
/// A pole that acts on no sample may leave the samples' range of heights by this share of it.
constexpr double kBeyondSamples = 0.5;

/// The boxes round the samples in each span of a surface.
class SpanBoxes {
public:
    SpanBoxes(const PoleSurface& surface, std::span<const Sample> samples, std::span<const char> ignored)
        : boxes_(surface.poles.rows() - surface.u.degree, surface.poles.columns() - surface.v.degree) {
        for (std::size_t s = 0; s < samples.size(); ++s)
            if (ignored[s] == 0)
                boxes_(surface.u.first_pole(samples[s].at.x), surface.v.first_pole(samples[s].at.y))
                    .add(samples[s].point);
    }

    /// The box of the spans from (i0, j0) to (i1, j1), as far as there are any.
    [[nodiscard]] Box between(int i0, int j0, int i1, int j1) const {
        Box box;
        for (int i = std::max(i0, 0); i <= std::min(i1, static_cast<int>(boxes_.rows()) - 1); ++i)
            for (int j = std::max(j0, 0); j <= std::min(j1, static_cast<int>(boxes_.columns()) - 1); ++j)
                box.add(boxes_(i, j));
        return box;
    }

    /// Whether the heights round span (i, j) jump from one calm level to another.
    [[nodiscard]] bool has_wall(int i, int j) const {
        const Box here = around(i, j);
        if (here.empty() || here.size().z < kLeastStep) return false;
        const auto joins = [&](const Box& a, const Box& b) {
            return !a.empty() && !b.empty() && here.size().z > kContrast * std::max(a.size().z, b.size().z) &&
                   here.size().z < 2 * std::abs(a.centre().z - b.centre().z);
        };
        return joins(around(i - kFoot, j), around(i + kFoot, j)) ||
               joins(around(i, j - kFoot), around(i, j + kFoot));
    }

private:
    [[nodiscard]] Box around(int i, int j) const { return between(i - 1, j - 1, i + 1, j + 1); }

    Grid<Box> boxes_;
};

}  // namespace

void calm_heights(PoleSurface& surface, std::span<const Sample> samples, std::span<const char> ignored) {
    const SpanBoxes boxes(surface, samples, ignored);
    const int rows = static_cast<int>(surface.poles.rows());
    const int columns = static_cast<int>(surface.poles.columns());
    const int degree_u = surface.u.degree;
    const int degree_v = surface.v.degree;
    const auto calm_around = [&](int span_i, int span_j) {
        for (int i = std::max(0, span_i - kRinging); i < std::min(rows, span_i + degree_u + kRinging); ++i) {
            for (int j = std::max(0, span_j - kRinging); j < std::min(columns, span_j + degree_v + kRinging);
                 ++j) {
                const Box box = boxes.between(i - degree_u, j - degree_v, i, j);
                if (!box.empty()) surface.poles(i, j).z = box.nearest(surface.poles(i, j)).z;
            }
        }
    };
    for (int i = 0; i < rows - degree_u; ++i)
        for (int j = 0; j < columns - degree_v; ++j)
            if (boxes.has_wall(i, j)) calm_around(i, j);

    Box reach = boxes.between(0, 0, rows, columns);
    const Vec3 margin = kBeyondSamples * reach.size();
    reach = {reach.low - margin, reach.high + margin};
    for (int i = 0; i < rows; ++i)
        for (int j = 0; j < columns; ++j)
            if (boxes.between(i - degree_u, j - degree_v, i, j).empty())
                surface.poles(i, j).z = reach.nearest(surface.poles(i, j)).z;
}

}  // namespace polecut
