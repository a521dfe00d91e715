#pragma once

#include <vector>

#include "core/box.h"
#include "toolpath/regions.h"

namespace polecut {

/// A line of straight pieces, on which a place is told by its station: the distance from the start.
class Track {
public:
    /// The track is closed if the last point is the first.
    explicit Track(std::vector<Vec3> points);
    static Track level(const Polyline& line, double z);

    [[nodiscard]] const std::vector<Vec3>& points() const { return points_; }
    [[nodiscard]] const std::vector<double>& stations() const { return stations_; }
    [[nodiscard]] const Box& box() const { return box_; }
    [[nodiscard]] double length() const { return stations_.back(); }
    [[nodiscard]] bool is_closed() const { return points_.size() > 2 && points_.front() == points_.back(); }
    /// Seen from above.
    [[nodiscard]] Polyline plan() const;

    /// The index of the point that begins the piece with this station.
    [[nodiscard]] std::size_t piece_at(double station) const;
    [[nodiscard]] Vec3 at(double station) const;

    [[nodiscard]] Track reversed() const;
    /// A closed track, begun in the middle of this piece.
    [[nodiscard]] Track begun_in(std::size_t piece) const;

private:
    std::vector<Vec3> points_;  ///< at least two
    std::vector<double> stations_;
    Box box_;
};

}  // namespace polecut
