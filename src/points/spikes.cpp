#include "points/spikes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/parallel.h"
#include "core/quantile.h"
#include "points/scan.h"

namespace polecut {
namespace {

/// The neighbours on each side that judge a point.
constexpr long kReach = 3;

/// A point's neighbours along one line through it, in order.
struct Window {
    std::array<Vec3, 2 * kReach> points;
    std::size_t count = 0;
    std::size_t before = 0;  ///< how many of them come before the point

    [[nodiscard]] bool straddles() const { return before > 0 && before < count; }
};

/// What one line says of a point.
struct Verdict {
    Vec3 expected;
    double offset = 0;     ///< from there to the point
    double roughness = 0;  ///< the offset that the neighbours' own bending would explain
};

/// A parabola through a and c leaves their chord by `weight` times its bend, at `foot`.
struct Chord {
    Vec3 foot;
    double weight = 0;

    /// On a height field the foot is straight above or below the point; on a wall, square to the chord.
    Chord(const Vec3& a, const Vec3& point, const Vec3& c, bool from_above, bool between) {
        const Vec3 span = from_above ? Vec3{c.x - a.x, c.y - a.y, 0} : c - a;
        double t = dot(point - a, span) / dot(span, span);
        if (between) t = std::clamp(t, 0.0, 1.0);
        foot = lerp(a, c, t);
        weight = t * (1 - t) * dot(span, span);
    }
};

std::optional<Verdict> judge(const Vec3& point, const Window& window) {
    constexpr double kSteepest = 0.2;  // the least share of a line's length that shows from above
    if (window.count < 3) return std::nullopt;
    const auto& near = window.points;
    // Where the line turns back, as at a trailing edge, the point is meant to stand out.
    if (const std::size_t b = window.before;
        b >= 2 && b + 2 <= window.count &&
        dot((near[b - 1] - near[b - 2]).xy(), (near[b + 1] - near[b]).xy()) < 0)
        return Verdict{point};
    const Vec3 whole = near[window.count - 1] - near[0];
    const bool from_above = norm(whole.xy()) > kSteepest * norm(whole);

    const std::size_t triples = window.count - 2;
    std::array<Vec3, 2 * kReach - 2> bends;
    Vec3 mean;
    for (std::size_t k = 0; k < triples; ++k) {
        const Chord chord(near[k], near[k + 1], near[k + 2], from_above, true);
        if (!(chord.weight > 0)) return Verdict{point};  // the line doubles back, and anything may be meant
        bends[k] = (near[k + 1] - chord.foot) / chord.weight;
        mean += bends[k] / static_cast<double>(triples);
    }
    double unevenness = 0;
    for (std::size_t k = 0; k < triples; ++k) unevenness = std::max(unevenness, distance(bends[k], mean));

    const std::size_t a = std::clamp<std::size_t>(window.before, 1, window.count - 1) - 1;
    const Chord chord(near[a], point, near[a + 1], from_above, window.straddles());
    if (std::isnan(chord.weight)) return Verdict{point};
    const Vec3 expected = chord.foot + chord.weight * mean;
    // Half the mean bend is allowed for too, or the tip of a cone would count.
    const double arm = std::max(std::abs(chord.weight), square(distance(near[a].xy(), near[a + 1].xy())) / 4);
    return Verdict{expected, distance(point, expected), (unevenness + norm(mean) / 2) * arm};
}

/// A point that every line through it finds too far off, and the least that any of them finds.
struct Finding {
    double offset = 0;
    std::optional<Vec3> expected;
};

class Examiner {
public:
    Examiner(const Digitised& digitised, const Grid<char>& doubtful)
        : digitised_(digitised), doubtful_(doubtful) {}

    [[nodiscard]] Finding examine(long row, long column) const {
        // A groove or a ridge one point wide lies along one of these lines, which then clears the point.
        static constexpr std::array<std::array<long, 2>, 4> kDirections = {{{0, 1}, {1, 0}, {1, 1}, {1, -1}}};
        const std::size_t directions = digitised_.structure == Structure::grid ? kDirections.size() : 1;
        const Vec3& point = digitised_.rows[row].points[column];
        const bool doubtful = is_set(doubtful_, row, column);
        Finding finding{kInfinity};
        int against = 0;
        int clearing = 0;
        bool straddled = false;
        for (std::size_t d = 0; d < directions; ++d) {
            const Window window = window_at(row, column, kDirections[d], doubtful);
            const auto verdict = judge(point, window);
            if (!verdict) continue;
            ++(verdict->offset > kSpikeContrast * verdict->roughness ? against : clearing);
            finding.offset = std::min(finding.offset, verdict->offset);
            if (!finding.expected || (window.straddles() && !straddled)) finding.expected = verdict->expected;
            straddled = straddled || window.straddles();
        }
        // The last point of every line may be the first of a wall. For one that is doubtful already, a
        // majority will do.
        if (doubtful ? clearing >= against : clearing > 0 || !straddled) finding.expected.reset();
        return finding;
    }

    [[nodiscard]] bool is_missing(long row, long column) const {
        return is_set(digitised_.missing, row, column);
    }

    /// The point at a node, if there is one; to the `wary`, not a doubtful one.
    [[nodiscard]] const Vec3* witness(long row, long column, bool wary) const {
        if (row < 0 || row >= std::ssize(digitised_.rows)) return nullptr;
        const PointCurve& line = digitised_.rows[row];
        const long count = std::ssize(line.points);
        if (line.closed && count > 2 * kReach) column = (column + count) % count;
        if (column < 0 || column >= count || is_missing(row, column)) return nullptr;
        return wary && is_set(doubtful_, row, column) ? nullptr : &line.points[column];
    }

private:
    static bool is_set(const Grid<char>& flags, long row, long column) {
        return !flags.empty() && flags(row, column) != 0;
    }

    [[nodiscard]] Window window_at(long row, long column, std::array<long, 2> step, bool wary) const {
        const auto at = [&](long k) { return witness(row + k * step[0], column + k * step[1], wary); };
        long first = 0;
        while (first > -kReach && at(first - 1) != nullptr) --first;
        Window window{.before = static_cast<std::size_t>(-first)};
        for (long k = first; k <= kReach && (k == 0 || at(k) != nullptr); ++k)
            if (k != 0) window.points[window.count++] = *at(k);
        return window;
    }

    const Digitised& digitised_;
    const Grid<char>& doubtful_;
};

using Node = std::array<long, 2>;

/// Whether the node is one of at most three whose level is far from that of all the nodes round them, as when
/// a probe finds nothing a few times running.
bool is_in_stray_clump(const Digitised& grid, const Examiner& examiner, Node node) {
    constexpr std::size_t kLargestClump = 3;
    constexpr double kTallestWall = 10;  // spacings; one that is lower may just clip a corner of the grid
    const auto around = [&](Node centre, const auto& visit) {
        for (long i = centre[0] - 1; i <= centre[0] + 1; ++i)
            for (long j = centre[1] - 1; j <= centre[1] + 1; ++j)
                if (const Vec3* point = examiner.witness(i, j, false)) visit(Node{i, j}, *point);
    };
    const Vec3& own = grid.rows[node[0]].points[node[1]];
    double leap = 0;
    double spacing = 0;
    around(node, [&](Node, const Vec3& point) {
        leap = std::max(leap, std::abs(point.z - own.z));
        spacing = std::max(spacing, distance(point.xy(), own.xy()));
    });
    if (leap < spacing) return false;
    std::vector<Node> clump{node};
    Box ring;
    std::size_t witnesses = 0;
    for (std::size_t k = 0; k < clump.size() && clump.size() <= kLargestClump; ++k)
        around(clump[k], [&](Node other, const Vec3& point) {
            ++witnesses;
            if (std::abs(point.z - own.z) > leap / 2)
                ring.add(point);
            else if (std::ranges::find(clump, other) == clump.end())
                clump.push_back(other);
        });
    const bool surrounded = witnesses == 9 * clump.size();
    return clump.size() <= kLargestClump && leap > kSpikeContrast * ring.size().z &&
           (surrounded || leap > kTallestWall * spacing);
}

Grid<char> with_stray_clumps(const Digitised& grid, const Grid<char>& doubtful) {
    const Examiner examiner(grid, doubtful);
    Grid<char> all = doubtful.empty() ? Grid<char>(grid.rows.size(), grid.rows[0].points.size()) : doubtful;
    parallel_for(all.rows(), [&](std::size_t row) {
        const auto i = static_cast<long>(row);
        for (long j = 0; j < std::ssize(grid.rows[i].points); ++j)
            if (!examiner.is_missing(i, j) && is_in_stray_clump(grid, examiner, {i, j})) all(i, j) = 1;
    });
    return all;
}

/// Between rows that do not line up, a narrow groove shows as a spike in each. Real ones are alone.
void clear_grooves(const Digitised& digitised, std::vector<Spike>& spikes) {
    const std::vector<Spike> all = spikes;
    std::erase_if(spikes, [&](const Spike& spike) {
        const auto first =
            std::ranges::lower_bound(all, std::max<std::size_t>(spike.row, 1) - 1, {}, &Spike::row);
        for (auto other = first; other != all.end() && other->row <= spike.row + 1; ++other) {
            if (other->row == spike.row) continue;
            double nearest = kInfinity;
            for (const Vec3& point : digitised.rows[other->row].points)
                nearest = std::min(nearest, distance(point, spike.expected));
            if (distance(other->expected, spike.expected) <= 3 * nearest) return true;
        }
        return false;
    });
}

}  // namespace

double spike_threshold(const std::vector<double>& offsets, double size) {
    constexpr double kLeastShareOfSize = 2e-4;
    constexpr std::size_t kMany = 200;
    // Of normal noise, these are both about ten standard deviations. The second also holds for heights that
    // are rounded so coarsely that most are exactly as expected.
    const double by_median = 15 * quantile(offsets, 0.5);
    const double by_tail = offsets.size() >= kMany ? 6 * quantile(offsets, 0.9) : 0;
    return std::max({kLeastShareOfSize * size, by_median, by_tail});
}

std::vector<Spike> find_spikes(const Digitised& digitised, const Grid<char>& doubtful) {
    const Grid<char> suspects =
        digitised.structure == Structure::grid ? with_stray_clumps(digitised, doubtful) : Grid<char>();
    const Examiner examiner(digitised, suspects);
    std::vector<std::vector<double>> offsets(digitised.rows.size());
    std::vector<Spike> spikes = joined(parallel_map(digitised.rows.size(), [&](std::size_t i) {
        std::vector<Spike> found;
        for (std::size_t j = 0; j < digitised.rows[i].points.size(); ++j) {
            if (examiner.is_missing(static_cast<long>(i), static_cast<long>(j))) continue;
            const Finding finding = examiner.examine(static_cast<long>(i), static_cast<long>(j));
            if (finding.offset < kInfinity) offsets[i].push_back(finding.offset);
            if (finding.expected) found.push_back({i, j, *finding.expected});
        }
        return found;
    }));
    const double threshold = spike_threshold(joined(offsets), norm(box_of(digitised.rows).size()));
    std::erase_if(spikes, [&](const Spike& spike) {
        return distance(digitised.rows[spike.row].points[spike.column], spike.expected) <= threshold;
    });
    if (digitised.structure == Structure::rows) clear_grooves(digitised, spikes);
    return spikes;
}

void remove_spikes(Digitised& digitised, const std::vector<Spike>& spikes) {
    constexpr std::size_t kDropped = -1;
    for (const Spike& spike : spikes) {
        if (digitised.structure == Structure::grid)
            digitised.rows[spike.row].points[spike.column] = spike.expected;
        else
            digitised.rows[spike.row].lines[spike.column] = kDropped;
    }
    for (PointCurve& row : digitised.rows) {
        std::size_t kept = 0;
        for (std::size_t j = 0; j < row.points.size(); ++j)
            if (row.lines[j] != kDropped) row.points[kept++] = row.points[j];
        row.points.resize(kept);
        std::erase(row.lines, kDropped);
    }
}

}  // namespace polecut
