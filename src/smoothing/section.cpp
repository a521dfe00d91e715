#include "smoothing/section.h"

#include <algorithm>
#include <cmath>

#include "smoothing/parameters.h"
#include "smoothing/rule.h"

namespace polecut {
namespace {

constexpr int kChordsPerSegment = 8;

}  // namespace

Section::Section(const PointCurve& row, Measure measure, const std::vector<Place>& corners)
    : closed_(row.closed) {
    const Grid<Vec3> line = single_line(row.points);
    const Stations stations = measure == Measure::in_plan ? height_stations(line, corners)
                                                          : choose_stations(line, closed_, corners);
    curve_ = curve_through(row.points, stations);

    Vec3 last = row.points.front();
    table_shares_ = {0};
    table_parameters_ = {0};
    for (std::size_t j = 1; j < stations.parameters.size(); ++j) {
        shares_.push_back(length_);
        for (int k = 1; k <= kChordsPerSegment; ++k) {
            const double t = std::lerp(stations.parameters[j - 1], stations.parameters[j],
                                       static_cast<double>(k) / kChordsPerSegment);
            const Vec3 next = at_parameter(t);
            length_ += measure == Measure::in_plan ? distance(last.xy(), next.xy()) : distance(last, next);
            last = next;
            table_shares_.push_back(length_);
            table_parameters_.push_back(t);
        }
    }
    if (!closed_) shares_.push_back(length_);
    for (double& share : shares_) share /= length_;
    for (double& share : table_shares_) share /= length_;
    for (const Place corner : stations.corners) corners_.push_back(shares_[corner]);
}

Vec3 Section::point(double share) const {
    return at_parameter(
        look_up(table_shares_, table_parameters_, closed_ ? share - std::floor(share) : share));
}

Vec3 Section::at_parameter(double t) const {
    // A closed curve starts at its first corner.
    return curve_.point(t < curve_.knots.start() ? t + curve_.knots.end() - curve_.knots.start() : t);
}

double look_up(const std::vector<double>& from, const std::vector<double>& to, double x) {
    const std::size_t after = std::upper_bound(from.begin() + 1, from.end() - 1, x) - from.begin();
    const double width = from[after] - from[after - 1];
    return std::lerp(to[after - 1], to[after],
                     width > 0 ? std::clamp((x - from[after - 1]) / width, 0.0, 1.0) : 1);
}

}  // namespace polecut
