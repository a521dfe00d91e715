#pragma once

#include <vector>

#include "toolpath/face_view.h"
#include "toolpath/guide.h"
#include "toolpath/task.h"

namespace polecut {

/// Places the tool against a face, along a polyline of its parameters. Where it does not fit, it rests on
/// what it touches.
class SurfaceGuide final : public Guide {
public:
    SurfaceGuide(const FaceView& face, std::vector<Vec2> corners, const Task& task);

    [[nodiscard]] Interval range() const override { return Corners{corners_.size()}.range(); }
    [[nodiscard]] Station station(double t) override;
    [[nodiscard]] std::vector<Stray> strays(const Station& from, const Station& to, double above) override;

private:
    [[nodiscard]] Vec2 at(double t) const;
    [[nodiscard]] std::vector<double> checkpoints(Interval step) const;
    /// Evaluates the face at these parameters, into `batch_`.
    void evaluate(std::span<const double> parameters);

    const FaceView& face_;
    std::vector<Vec2> corners_;
    const Task& task_;
    std::vector<double> x_;
    std::vector<double> y_;
    Jets batch_;
};

}  // namespace polecut
