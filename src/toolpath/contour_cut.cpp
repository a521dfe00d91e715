#include "toolpath/contour_cut.h"

#include <algorithm>

#include "core/angles.h"
#include "toolpath/contour_curves.h"

namespace polecut {
namespace {

constexpr double kContourRampGrade = 0.0875;  // tan 5°
constexpr double kTabGrade = 0.577;           // tan 30°, of a tab's flanks
/// A move that goes down more steeply than this takes the plunge feed; ramps do not.
constexpr double kPlungeGrade = 0.3;
/// A track that would need more ramps than this for one level is little more than a drilled hole.
constexpr double kMostRamps = 100;
/// The places that are tried for a lead round a track, and for a tab on each side of its even place.
constexpr int kTries = 32;

/// The points of an arc that leaves `start` along `heading` and turns left; backward for a negative `sweep`.
std::vector<Vec3> arc(const Vec3& start, const Vec3& heading, double radius, double sweep, double sag) {
    const Vec3 ahead = unit(heading);
    const Vec3 left = cross(kUp, ahead);
    // A chord across the angle α has the sagitta r α² / 8. Four chords to a turn still make a loop.
    const int chords =
        static_cast<int>(std::ceil(std::abs(sweep) / std::min(kFullTurn / 4, std::sqrt(8 * sag / radius))));
    std::vector<Vec3> points;
    for (int i = 0; i <= chords; ++i) {
        const double angle = sweep * i / chords;
        points.push_back(start + radius * (std::sin(angle) * ahead + (1 - std::cos(angle)) * left));
    }
    if (sweep == kFullTurn) points.back() = start;
    return points;
}

class Leads {
public:
    Leads(double radius, double bottom, const Clearance& walls)
        : radius_(radius), bottom_(bottom), walls_(walls) {}

    [[nodiscard]] Cut closed(const Track& track) const {
        // The longest pieces are the straightest, and there a lead leaves the least mark.
        std::vector<std::size_t> pieces(kTries);
        for (int i = 0; i < kTries; ++i) pieces[i] = track.piece_at(track.length() * i / kTries);
        const auto piece = [&](std::size_t i) { return track.points()[i + 1] - track.points()[i]; };
        std::ranges::stable_sort(pieces, std::greater(), [&](std::size_t i) { return norm(piece(i)); });
        for (const double share : kShares)
            for (const std::size_t i : pieces)
                if (auto circle = fitting(track.points()[i] + 0.5 * piece(i), piece(i), share, kFullTurn);
                    !circle.empty())
                    return {track.begun_in(i), Track(std::move(circle))};
        return {track.begun_in(pieces.front())};
    }

    [[nodiscard]] Cut open(const Track& track) const {
        const std::vector<Vec3>& along = track.points();
        std::vector<Vec3> points = largest(along.front(), along[1] - along.front(), -kFullTurn / 4);
        std::ranges::reverse(points);
        points.insert(points.end(), along.begin(), along.end());
        std::ranges::copy(largest(along.back(), along.back() - along[along.size() - 2], kFullTurn / 4),
                          std::back_inserter(points));
        return {Track(std::move(points))};
    }

private:
    static constexpr std::array kShares{1.0, 0.5, 0.25};  ///< of the radius that was asked for

    /// The arc, if the tool can follow it; else nothing.
    [[nodiscard]] std::vector<Vec3> fitting(const Vec3& start, const Vec3& heading, double share,
                                            double sweep) const {
        if (share * radius_ < walls_.tolerance()) return {};
        std::vector<Vec3> points =
            arc(start, heading, share * radius_, sweep, kChordShare * walls_.tolerance());
        for (std::size_t i = 1; i < points.size(); ++i)
            if (walls_.gouge(walls_.printed(points[i - 1] + bottom_ * kUp),
                             walls_.printed(points[i] + bottom_ * kUp)))
                return {};
        return points;
    }

    [[nodiscard]] std::vector<Vec3> largest(const Vec3& start, const Vec3& heading, double sweep) const {
        for (const double share : kShares)
            if (auto points = fitting(start, heading, share, sweep); !points.empty()) return points;
        return {};
    }

    double radius_;
    double bottom_;
    const Clearance& walls_;
};

class Mover {
public:
    Mover(const Levels& levels, const Airspace& air, double resolution)
        : levels_(levels), air_(air), resolution_(resolution) {}

    void make(Cut cut) {
        for (int level = 1; level <= levels_.count; ++level) {
            const double from = levels_.at(level - 1);
            const double to = levels_.at(level);
            if (cut.helix)
                wind_down(*cut.helix, from, to);
            else
                ramp_down(cut, from, to);
            follow(cut.track, cut.tabs, to);
            if (cut.track.is_closed()) continue;
            if (levels_.to_and_fro)
                cut = cut.reversed();
            else
                retract();
        }
        if (cut.helix) slope(*cut.helix, 0, cut.helix->length() / 4, levels_.bottom, levels_.bottom);
        retract();
    }

    Toolpath finish() { return std::move(path_); }

private:
    void wind_down(const Track& helix, double from, double to) {
        // From above, the tool joins the helix on its far side, so that it meets the wall along a tangent.
        const double turn = helix.length();
        const double skipped = is_down() ? 0 : turn / 2;
        const int turns = static_cast<int>(std::ceil(((from - to) / kContourRampGrade + skipped) / turn));
        const auto height = [&](double gone) {
            return from + (to - from) * (gone - skipped) / (turns * turn - skipped);
        };
        for (int i = 0; i < turns; ++i) {
            const double start = i == 0 ? skipped : 0;
            slope(helix, start, turn, height(i * turn + start), height((i + 1) * turn));
        }
    }

    void ramp_down(const Cut& cut, double from, double to) {
        const double needed = (from - to) / kContourRampGrade / 2;
        const double room =
            cut.tabs.empty() ? cut.track.length() : cut.tabs.front() - levels_.tab.half_foot();
        if (needed >= kMostRamps * room) return slope(cut.track, 0, 0, from, to);
        const int trips = static_cast<int>(std::ceil(needed / room));
        const auto height = [&](int leg) { return from + (to - from) * leg / (2 * trips); };
        for (int leg = 0; leg < 2 * trips; leg += 2) {
            slope(cut.track, 0, needed / trips, height(leg), height(leg + 1));
            slope(cut.track, needed / trips, 0, height(leg + 1), height(leg + 2));
        }
    }

    void follow(const Track& track, const std::vector<double>& tabs, double height) {
        double station = 0;
        if (const TabShape& tab = levels_.tab; tab.top > height) {
            const double half_foot = tab.half_span + (tab.top - height) / kTabGrade;
            for (const double middle : tabs) {
                slope(track, station, middle - half_foot, height, height);
                slope(track, middle - half_foot, middle - tab.half_span, height, tab.top);
                slope(track, middle - tab.half_span, middle + tab.half_span, tab.top, tab.top);
                slope(track, middle + tab.half_span, middle + half_foot, tab.top, height);
                station = middle + half_foot;
            }
        }
        slope(track, station, track.length(), height, height);
    }

    /// Follows the track between two stations, either way, while the height above it changes evenly.
    void slope(const Track& track, double start, double end, double from, double to) {
        feed_to(track.at(start) + from * kUp);
        const std::size_t first = track.piece_at(std::min(start, end)) + 1;
        const std::size_t last = track.piece_at(std::max(start, end));
        for (std::size_t k = first; k <= last; ++k) {
            const std::size_t i = start < end ? k : first + last - k;
            feed_to(track.points()[i] +
                    (from + (to - from) * (track.stations()[i] - start) / (end - start)) * kUp);
        }
        feed_to(track.at(end) + to * kUp);
    }

    [[nodiscard]] bool is_down() const {
        return !path_.moves.empty() && path_.moves.back().motion != Motion::rapid;
    }

    void feed_to(const Vec3& exact) {
        const Vec3 to = rounded(exact, resolution_);
        if (!is_down()) {
            path_.moves.push_back({{to.x, to.y, air_.safe}, Motion::rapid});
            if (air_.approach < air_.safe)
                path_.moves.push_back({{to.x, to.y, air_.approach}, Motion::rapid});
        }
        const Vec3 step = to - path_.moves.back().to;
        const bool steep = -step.z > kPlungeGrade * norm(step.xy()) + 2 * resolution_;
        if (step != Vec3{}) path_.moves.push_back({to, steep ? Motion::plunge : Motion::cut});
    }

    void retract() {
        if (!is_down()) return;
        const Vec3 at = path_.moves.back().to;
        path_.moves.push_back({{at.x, at.y, air_.safe}, Motion::rapid});
    }

    const Levels& levels_;
    Airspace air_;
    double resolution_;
    Toolpath path_;
};

}  // namespace

double TabShape::half_foot() const { return half_span + height / kTabGrade; }

Cut Cut::reversed() const {
    return {track.reversed(), helix ? std::optional(helix->reversed()) : std::nullopt};
}

Cut with_leads(const Track& track, double radius, double bottom, const Clearance& walls) {
    const Leads leads(radius, bottom, walls);
    return track.is_closed() ? leads.closed(track) : leads.open(track);
}

std::vector<double> tab_stations(const Track& track, int count, const TabShape& shape) {
    // A tab takes at most half of its share of the track, and shifts by at most a fifth: none meets the next.
    constexpr double kWidestShift = 0.2;
    constexpr double kShiftCost = 0.01;  // in millimetres of bridge, for each millimetre
    const int fitting = static_cast<int>(std::min<double>(count, track.length() / (4 * shape.half_foot())));
    std::vector<double> stations;
    for (int i = 0; i < fitting; ++i) {
        const double spacing = track.length() / fitting;
        const double even = (i + 0.5) * spacing;
        // The bridge lies between the tool's places at either end, which a corner brings together.
        const auto worth = [&](double station) {
            return distance(track.at(station - shape.half_span), track.at(station + shape.half_span)) -
                   kShiftCost * std::abs(station - even);
        };
        double best = even;
        for (int k = -kTries; k <= kTries; ++k)
            if (const double station = even + kWidestShift * spacing * k / kTries;
                worth(station) > worth(best))
                best = station;
        stations.push_back(best);
    }
    return stations;
}

Toolpath cut_moves(const std::vector<Cut>& cuts, const Levels& levels, const Airspace& air,
                   double resolution) {
    Mover mover(levels, air, resolution);
    for (const Cut& cut : cuts) mover.make(cut);
    return mover.finish();
}

}  // namespace polecut
