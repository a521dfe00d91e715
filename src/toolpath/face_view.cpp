#include "toolpath/face_view.h"

#include <algorithm>

namespace polecut {
namespace {

/// Derivatives that span less than this share of the square on the longer, over the whole face, are
/// degenerate.
constexpr double kDegenerateArea = 1e-8;

}  // namespace

FaceView::FaceView(const Face& face, bool along_v)
    : face_(face),
      along_v_(along_v),
      domain_(along_v ? face.domain.transposed() : face.domain),
      cell_{{along().start(), across().start()}, {along().end(), across().end()}},
      breaks_along_(along().breaks()),
      breaks_across_(across().breaks()),
      sign_(upward_sign()) {}

// The flux of (z - lowest z)·k through a sheet is positive for its upper side, and through a closed surface,
// where it is the volume, for its outside.
double FaceView::upward_sign() const {
    constexpr int kSamples = 24;
    std::vector<SurfaceJet> jets;
    for (int j = 0; j < kSamples; ++j) {
        const double y = std::lerp(cell_.low.y, cell_.high.y, (j + 0.5) / kSamples);
        for (const Interval& stretch : stretches(y))
            for (int i = 0; i < kSamples; ++i)
                jets.push_back(jet({std::lerp(stretch.start, stretch.end, (i + 0.5) / kSamples), y}));
    }
    Box box;
    for (const SurfaceJet& sample : jets) box.add(sample.point);
    double flux = 0;
    for (const SurfaceJet& sample : jets)
        flux += cross(sample.du, sample.dv).z * (sample.point.z - box.low.z + 1e-3 * norm(box.size()));
    return flux < 0 ? -1 : 1;
}

std::vector<Interval> FaceView::stretches(double y) const {
    if (trimmed()) return domain_.intervals(y);
    return {{cell_.low.x, cell_.high.x}};
}

void FaceView::evaluate(std::span<const double> x, double y, Order order, Jets& batch) const {
    if (along_v_) return face_.evaluator.evaluate_along_v(y, x, order, batch);
    face_.evaluator.evaluate_along_u(x, y, order, batch);
}

void FaceView::evaluate(std::span<const double> x, std::span<const double> y, Order order,
                        Jets& batch) const {
    face_.evaluator.evaluate(along_v_ ? y : x, along_v_ ? x : y, order, batch);
}

SurfaceJet FaceView::oriented(const SurfaceJet& jet) const {
    return along_v_ ? SurfaceJet{jet.point, jet.dv, jet.du, jet.dvv, jet.duv, jet.duu} : jet;
}

SurfaceJet FaceView::jet(const Jets& batch, std::size_t i, Order order) const {
    return oriented(order == Order::second ? batch.jet(i)
                                           : SurfaceJet{batch.point(i), batch.du(i), batch.dv(i)});
}

SurfaceJet FaceView::jet(Vec2 at) const {
    return oriented(face_.evaluator.jet(along_v_ ? Vec2{at.y, at.x} : at));
}

bool FaceView::is_degenerate(const SurfaceJet& jet) const {
    const Vec3 first = cell_.size().x * jet.du;
    const Vec3 second = cell_.size().y * jet.dv;
    const Vec3 area = cross(first, second);
    return dot(area, area) <= square(kDegenerateArea * std::max(dot(first, first), dot(second, second)));
}

Vec3 FaceView::normal(const SurfaceJet& jet, Vec2 at) const {
    if (!is_degenerate(jet)) return sign_ * unit(cross(jet.du, jet.dv));
    for (const double nudge : {1e-6, 1e-4, 1e-2})
        if (const SurfaceJet beside = this->jet(lerp(at, cell_.centre(), nudge)); !is_degenerate(beside))
            return normal(beside, at);
    return kUp;
}

std::size_t FaceView::spans_between(Vec2 a, Vec2 b) const {
    const auto crossed = [](const std::vector<double>& breaks, double from, double to) {
        return std::abs(std::ranges::upper_bound(breaks, to) - std::ranges::upper_bound(breaks, from));
    };
    return 1 + std::max(crossed(breaks_along_, a.x, b.x), crossed(breaks_across_, a.y, b.y));
}

}  // namespace polecut
