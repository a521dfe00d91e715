#pragma once

#include <vector>

#include "contact/part.h"

namespace polecut {

/// A face as the passes of `flow` see it: they run along x and follow each other along y, and either of its
/// parameters may play x. Normals point at the tool.
class FaceView {
public:
    FaceView(const Face& face, bool along_v);

    [[nodiscard]] const Knots& along() const { return along_v_ ? face_.v : face_.u; }
    [[nodiscard]] const Knots& across() const { return along_v_ ? face_.u : face_.v; }
    [[nodiscard]] const Domain& domain() const { return domain_; }
    [[nodiscard]] bool trimmed() const { return face_.trimmed; }
    /// Whether y rises to the left of x, seen from the tool.
    [[nodiscard]] bool is_right_handed() const { return sign_ > 0; }
    /// The stretches of the line at y that belong to the face.
    [[nodiscard]] std::vector<Interval> stretches(double y) const;

    /// Evaluates the points (x[i], y), which `jet` then reads from the batch.
    void evaluate(std::span<const double> x, double y, Order order, Jets& batch) const;
    void evaluate(std::span<const double> x, std::span<const double> y, Order order, Jets& batch) const;
    [[nodiscard]] SurfaceJet jet(const Jets& batch, std::size_t i, Order order) const;
    [[nodiscard]] SurfaceJet jet(Vec2 at) const;

    /// Whether the derivatives span no plane, as where rows meet in a point.
    [[nodiscard]] bool is_degenerate(const SurfaceJet& jet) const;
    /// The unit normal at `at`, whose jet this is. At a degenerate point it is that of a point beside it.
    [[nodiscard]] Vec3 normal(const SurfaceJet& jet, Vec2 at) const;

    /// The most polynomial spans that the straight way between two points crosses in either parameter.
    [[nodiscard]] std::size_t spans_between(Vec2 a, Vec2 b) const;

private:
    [[nodiscard]] SurfaceJet oriented(const SurfaceJet& jet) const;
    [[nodiscard]] double upward_sign() const;

    const Face& face_;
    bool along_v_;
    Domain domain_;
    Cell cell_;
    std::vector<double> breaks_along_;
    std::vector<double> breaks_across_;
    double sign_;
};

}  // namespace polecut
