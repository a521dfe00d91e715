#include "toolpath/contour_track.h"

#include <algorithm>

namespace polecut {

Track::Track(std::vector<Vec3> points) : points_(std::move(points)) {
    points_.erase(std::unique(points_.begin(), points_.end()), points_.end());
    if (points_.size() == 1) points_.push_back(points_.front());
    for (std::size_t i = 0; i < points_.size(); ++i) {
        stations_.push_back(i == 0 ? 0 : stations_.back() + distance(points_[i - 1], points_[i]));
        box_.add(points_[i]);
    }
}

Track Track::level(const Polyline& line, double z) {
    std::vector<Vec3> points(line.size());
    std::ranges::transform(line, points.begin(), [&](Vec2 point) { return Vec3{point.x, point.y, z}; });
    return Track(std::move(points));
}

Polyline Track::plan() const {
    Polyline line(points_.size());
    std::ranges::transform(points_, line.begin(), &Vec3::xy);
    return line;
}

std::size_t Track::piece_at(double station) const {
    return std::upper_bound(stations_.begin() + 1, stations_.end() - 1, station) - stations_.begin() - 1;
}

Vec3 Track::at(double station) const {
    if (station >= length()) return points_.back();
    const std::size_t i = piece_at(station);
    return lerp(points_[i], points_[i + 1], (station - stations_[i]) / (stations_[i + 1] - stations_[i]));
}

Track Track::reversed() const { return Track({points_.rbegin(), points_.rend()}); }

Track Track::begun_in(std::size_t piece) const {
    const Vec3 middle = lerp(points_[piece], points_[piece + 1], 0.5);
    std::vector<Vec3> points{middle};
    std::ranges::rotate_copy(points_, points_.begin() + static_cast<std::ptrdiff_t>(piece + 1),
                             std::back_inserter(points));
    points.push_back(middle);
    return Track(std::move(points));
}

}  // namespace polecut
