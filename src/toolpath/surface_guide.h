#pragma once

#include <vector>

#include "toolpath/clearance.h"
#include "toolpath/face_view.h"
#include "toolpath/guide.h"

namespace polecut {

/// Places the tool against a face, along a polyline of its parameters. Corner i is at the guide's parameter
/// i.
class SurfaceGuide final : public Guide {
public:
    SurfaceGuide(const FaceView& face, std::vector<Vec2> corners, const Clearance& clearance);

    [[nodiscard]] Interval range() const override { return {0, static_cast<double>(corners_.size() - 1)}; }
    void propose(std::span<const double> parameters, std::vector<Proposal>& proposals) override;
    [[nodiscard]] bool wants(const Proposal& proposal, const std::optional<Contact>& rest) const override;
    [[nodiscard]] std::vector<double> checkpoints(Interval step) const override;
    [[nodiscard]] bool is_straight() const override { return false; }

private:
    [[nodiscard]] std::size_t side_at(double t) const;
    [[nodiscard]] Vec2 at(double t) const;

    const FaceView& face_;
    std::vector<Vec2> corners_;
    const Clearance& clearance_;
    std::vector<double> x_;
    std::vector<double> y_;
    Jets batch_;
};

}  // namespace polecut
