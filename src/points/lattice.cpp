#include "points/lattice.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "core/lengths.h"
#include "core/quantile.h"
#include "points/scan.h"

namespace polecut {
namespace {

/// A lattice has at most this many nodes for each point, and at most this many points for each node.
constexpr std::size_t kMostRatio = 8;

/// The lines of a lattice along one axis.
struct Ruling {
    std::vector<double> places;  ///< rising
    std::vector<double> ends;    ///< the greatest coordinate that belongs to each line

    [[nodiscard]] std::size_t size() const { return places.size(); }
    [[nodiscard]] std::size_t line_of(double value) const {
        return std::ranges::lower_bound(ends, value) - ends.begin();
    }
    [[nodiscard]] double pitch() const {
        return (places.back() - places.front()) / static_cast<double>(size() - 1);
    }
};

/// Parts sorted coordinates wherever they leap by more than `gap`. Nothing if a line is then wider than the
/// room beside it.
std::optional<Ruling> ruling_at(const std::vector<double>& sorted, double gap) {
    Ruling ruling;
    double room_before = kInfinity;
    for (std::size_t start = 0, end = 1; start < sorted.size(); start = end++) {
        while (end < sorted.size() && sorted[end] - sorted[end - 1] <= gap) ++end;
        const double room_after = end < sorted.size() ? sorted[end] - sorted[end - 1] : kInfinity;
        if (sorted[end - 1] - sorted[start] > std::min(room_before, room_after)) return std::nullopt;
        ruling.places.push_back(sorted[(start + end) / 2]);
        ruling.ends.push_back(sorted[end - 1]);
        room_before = room_after;
    }
    return ruling;
}

/// The ways in which the coordinates fall into tight bunches, from the coarsest to the finest.
std::vector<Ruling> rulings_along(const std::vector<Vec3>& points, int axis) {
    constexpr int kScalesTried = 10;
    std::vector<double> sorted(points.size());
    std::ranges::transform(points, sorted.begin(), [&](const Vec3& point) { return point[axis]; });
    std::sort(sorted.begin(), sorted.end());
    double gap = 0;
    for (std::size_t i = 1; i < sorted.size(); ++i) gap = std::max(gap, sorted[i] - sorted[i - 1]);
    std::vector<Ruling> rulings;
    for (int scale = 0; scale < kScalesTried && gap > 0; ++scale) {
        gap /= scale == 0 ? 1.5 : 2.5;
        std::optional<Ruling> ruling = ruling_at(sorted, gap);
        if (ruling && (rulings.empty() || ruling->size() > rulings.back().size()))
            rulings.push_back(std::move(*ruling));
    }
    return rulings;
}

/// The points at the nodes of two rulings.
struct Filing {
    const Ruling* x = nullptr;
    const Ruling* y = nullptr;
    std::vector<std::size_t> node;  ///< for each point, row * columns + column
    Grid<std::uint32_t> counts;
    std::size_t cells = 0;  ///< those that have all four corners

    [[nodiscard]] std::size_t row(std::size_t point) const { return node[point] / x->size(); }
    [[nodiscard]] std::size_t column(std::size_t point) const { return node[point] % x->size(); }
};

/// A line with far fewer nodes than both its neighbours belongs to some of the rows only.
bool has_thin_line(const std::vector<std::size_t>& nodes_on) {
    for (std::size_t k = 1; k + 1 < nodes_on.size(); ++k)
        if (5 * nodes_on[k] < 3 * std::min(nodes_on[k - 1], nodes_on[k + 1])) return true;
    return false;
}

/// Counts no cells unless nine nodes in ten are a corner of one.
Filing file_points(const std::vector<Vec3>& points, const Ruling& x, const Ruling& y) {
    Filing filing{&x, &y, {}, Grid<std::uint32_t>(y.size(), x.size())};
    for (const Vec3& point : points) {
        filing.node.push_back(y.line_of(point.y) * x.size() + x.line_of(point.x));
        ++filing.counts.cells()[filing.node.back()];
    }
    const Grid<std::uint32_t>& counts = filing.counts;
    Grid<char> cornered(y.size(), x.size());
    std::vector<std::size_t> in_row(y.size());
    std::vector<std::size_t> in_column(x.size());
    for (std::size_t i = 0; i < y.size(); ++i)
        for (std::size_t j = 0; j < x.size(); ++j) {
            if (counts(i, j) == 0) continue;
            ++in_row[i];
            ++in_column[j];
            if (i == 0 || j == 0 || counts(i - 1, j) == 0 || counts(i, j - 1) == 0 ||
                counts(i - 1, j - 1) == 0)
                continue;
            ++filing.cells;
            cornered(i, j) = cornered(i - 1, j) = cornered(i, j - 1) = cornered(i - 1, j - 1) = 1;
        }
    const std::size_t nodes = std::reduce(in_row.begin(), in_row.end());
    const std::size_t corners = std::ranges::count(cornered.cells(), 1);
    if (10 * corners < 9 * nodes || has_thin_line(in_row) || has_thin_line(in_column)) filing.cells = 0;
    return filing;
}

/// Makes one point of all that were logged at each node.
class Merger {
public:
    Merger(const PointCurve& all, const Filing& filing)
        : points(filing.y->size(), filing.x->size()),
          lines(points.rows(), points.columns()),
          all_(all),
          filing_(filing) {
        for (std::size_t k = 0; k < all.points.size(); ++k) {
            const std::size_t node = filing.node[k];
            if (filing.counts.cells()[node] > 1) repeats_.emplace_back(node, k);
            points.cells()[node] = all.points[k];
            lines.cells()[node] = all.lines[k];
        }
        std::sort(repeats_.begin(), repeats_.end());
    }

    /// False if so many nodes have heights far apart that they must be meant: a wall, or a second side.
    bool merge(Warnings& warnings) {
        constexpr double kWidestProbeScatter = 0.25;  // mm
        constexpr double kUsualProbeScatter = 0.02;
        const std::vector<Records> groups = repeated_nodes();
        std::vector<double> spreads(groups.size());
        std::ranges::transform(groups, spreads.begin(), [&](const Records& group) { return spread(group); });
        const double widest =
            std::min(kWidestProbeScatter, 0.1 * std::min(filing_.x->pitch(), filing_.y->pitch()));
        const std::size_t far_apart =
            std::ranges::count_if(spreads, [&](double one) { return one > widest; });
        if (far_apart >= 2 && 2 * far_apart >= std::min(points.rows(), points.columns())) return false;

        const double limit = std::min(widest, std::max(kUsualProbeScatter, 10 * quantile(spreads, 0.5)));
        std::vector<std::size_t> averaged;
        std::vector<std::size_t> overruled;
        double worst = 0;
        for (std::size_t g = 0; g < groups.size(); ++g) {
            if (spreads[g] > limit) {
                keep_likeliest(groups[g], overruled);
                continue;
            }
            average(groups[g], averaged);
            worst = std::max(worst, spreads[g]);
        }
        if (!averaged.empty())
            warnings.push_back(
                fmt::format("{}: repeats of a node are averaged; they differ by up to {} mm ({})", all_.file,
                            format_decimal(worst, 4), list_lines(averaged)));
        if (!overruled.empty())
            warnings.push_back(
                fmt::format("{}: {} left out: the same node has another height, which agrees better "
                            "with its neighbours",
                            all_.file, list_lines(overruled)));
        return true;
    }

    Grid<Vec3> points;
    Grid<std::size_t> lines;

private:
    using Records = std::vector<std::size_t>;

    [[nodiscard]] std::vector<Records> repeated_nodes() const {
        std::vector<Records> groups;
        for (std::size_t k = 0; k < repeats_.size(); ++k) {
            if (k == 0 || repeats_[k].first != repeats_[k - 1].first) groups.emplace_back();
            groups.back().push_back(repeats_[k].second);
        }
        return groups;
    }

    [[nodiscard]] double spread(const Records& group) const {
        Box box;
        for (const std::size_t k : group) box.add(all_.points[k]);
        return norm(box.size());
    }

    void set(const Vec3& point, std::size_t record) {
        points.cells()[filing_.node[record]] = point;
        lines.cells()[filing_.node[record]] = all_.lines[record];
    }

    void average(const Records& group, std::vector<std::size_t>& repeat_lines) {
        const Vec3 first = all_.points[group.front()];
        Vec3 shift;
        for (std::size_t k = 1; k < group.size(); ++k) {
            shift += all_.points[group[k]] - first;
            repeat_lines.push_back(all_.lines[group[k]]);
        }
        set(first + shift / static_cast<double>(group.size()), group.front());
    }

    void keep_likeliest(const Records& group, std::vector<std::size_t>& other_lines) {
        const std::size_t row = filing_.row(group.front());
        const std::size_t column = filing_.column(group.front());
        std::vector<double> around;
        for (std::size_t i = std::max<std::size_t>(row, 1) - 1; i <= row + 1 && i < points.rows(); ++i)
            for (std::size_t j = std::max<std::size_t>(column, 1) - 1;
                 j <= column + 1 && j < points.columns(); ++j)
                if (filing_.counts(i, j) > 0 && (i != row || j != column)) around.push_back(points(i, j).z);
        const double expected = quantile(around, 0.5);
        const std::size_t best =
            std::ranges::min(group, {}, [&](std::size_t k) { return std::abs(all_.points[k].z - expected); });
        set(all_.points[best], best);
        for (const std::size_t k : group)
            if (k != best) other_lines.push_back(all_.lines[k]);
    }

    const PointCurve& all_;
    const Filing& filing_;
    std::vector<std::pair<std::size_t, std::size_t>> repeats_;  ///< node and record
};

/// The order in which the file went through the lattice.
struct Walk {
    bool along_x = true;
    bool x_falls = false;
    bool y_falls = false;

    explicit Walk(const Filing& filing) {
        long preference = 0;
        std::optional<bool> first_x_falls;
        std::optional<bool> first_y_falls;
        for (std::size_t k = 1; k < filing.node.size(); ++k) {
            const bool x_moves = filing.column(k) != filing.column(k - 1);
            const bool y_moves = filing.row(k) != filing.row(k - 1);
            preference += (x_moves ? 1 : 0) - (y_moves ? 1 : 0);
            if (x_moves && !first_x_falls) first_x_falls = filing.column(k) < filing.column(k - 1);
            if (y_moves && !first_y_falls) first_y_falls = filing.row(k) < filing.row(k - 1);
        }
        along_x = preference >= 0;
        x_falls = first_x_falls.value_or(false);
        y_falls = first_y_falls.value_or(false);
    }
};

void lay_out(const Merger& merged, const Filing& filing, const PointCurve& all, Lattice& lattice) {
    const Walk walk(filing);
    const std::size_t rows = walk.along_x ? filing.y->size() : filing.x->size();
    const std::size_t columns = filing.counts.cells().size() / rows;
    const auto logged = [&](std::uint32_t times) { return std::ranges::count(filing.counts.cells(), times); };
    const bool logs_twice = logged(2) >= 9 * logged(1);
    lattice.rows.resize(rows, {.file = all.file});
    lattice.missing = lattice.doubtful = Grid<char>(rows, columns);
    for (std::size_t row = 0; row < rows; ++row)
        for (std::size_t column = 0; column < columns; ++column) {
            auto [i, j] = walk.along_x ? std::pair(row, column) : std::pair(column, row);
            if (walk.y_falls) i = filing.y->size() - 1 - i;
            if (walk.x_falls) j = filing.x->size() - 1 - j;
            const bool missing = filing.counts(i, j) == 0;
            lattice.missing(row, column) = static_cast<char>(missing);
            lattice.doubtful(row, column) = static_cast<char>(logs_twice && filing.counts(i, j) == 1);
            lattice.rows[row].points.push_back(
                missing ? Vec3{filing.x->places[j], filing.y->places[i], all.points[0].z}
                        : merged.points(i, j));
            lattice.rows[row].lines.push_back(merged.lines(i, j));
        }
}

}  // namespace

std::optional<Lattice> find_lattice(const PointCurve& all) {
    const std::size_t count = all.points.size();
    const std::vector<Ruling> along_x = rulings_along(all.points, 0);
    const std::vector<Ruling> along_y = rulings_along(all.points, 1);
    Filing best;
    for (const Ruling& x : along_x)
        for (const Ruling& y : along_y) {
            const std::size_t nodes = x.size() * y.size();
            if (nodes > kMostRatio * count || count > kMostRatio * nodes) continue;
            Filing filing = file_points(all.points, x, y);
            if (filing.cells > best.cells) best = std::move(filing);
        }
    if (best.cells == 0) return std::nullopt;
    // With no node inside it, a loop of points is an outline.
    if (std::min(best.x->size(), best.y->size()) == 2 && all.points.front() == all.points.back())
        return std::nullopt;

    Lattice lattice;
    Merger merger(all, best);
    if (!merger.merge(lattice.warnings)) return std::nullopt;
    lay_out(merger, best, all, lattice);
    return lattice;
}

}  // namespace polecut
