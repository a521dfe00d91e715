#include "points/faults.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/lengths.h"
#include "points/cloud.h"
#include "points/spikes.h"

namespace polecut {
namespace {

/// So many faults of a kind get a message each; the rest share one.
constexpr std::size_t kMostDescribed = 10;

/// With more than one line in this many damaged, the file is not what it seems.
constexpr std::size_t kLinesPerDamage = 20;

/// The lines of some faults, by file.
using LineLists = std::map<std::string, std::vector<std::size_t>>;

void list_rest(const LineLists& rest, const std::string& what, Warnings& warnings) {
    for (const auto& [file, lines] : rest)
        warnings.push_back(fmt::format("{}: {} ({})", file, what, list_lines(lines)));
}

void list_lost(const std::vector<DamagedLine>& lost, const std::string& what, Warnings& warnings) {
    LineLists rest;
    for (std::size_t k = 0; k < lost.size(); ++k) {
        if (k < kMostDescribed)
            warnings.push_back(
                fmt::format("{}:{}: {} line left out: {}", lost[k].file, lost[k].line, what, lost[k].cause));
        else
            rest[lost[k].file].push_back(lost[k].line);
    }
    list_rest(rest, "more " + what + " lines are left out", warnings);
}

std::string place_text(const Vec3& point) {
    return fmt::format("X{} Y{}", format_decimal(point.x, 3), format_decimal(point.y, 3));
}

/// The lines of the nodes that are a corner of no measured cell, such as one whose x was mistyped.
std::vector<std::size_t> lone_nodes(const Digitised& grid) {
    const Grid<char>& missing = grid.missing;
    Grid<char> used = missing;
    for (std::size_t i = 1; i < missing.rows(); ++i)
        for (std::size_t j = 1; j < missing.columns(); ++j)
            if (missing(i, j) + missing(i - 1, j) + missing(i, j - 1) + missing(i - 1, j - 1) == 0)
                used(i, j) = used(i - 1, j) = used(i, j - 1) = used(i - 1, j - 1) = 1;
    std::vector<std::size_t> lines;
    for (std::size_t i = 0; i < used.rows(); ++i)
        for (std::size_t j = 0; j < used.columns(); ++j)
            if (used(i, j) == 0) lines.push_back(grid.rows[i].lines[j]);
    return lines;
}

void name_spikes(Digitised& digitised, const std::vector<Spike>& spikes, const std::vector<double>& heights,
                 bool removed, Warnings& warnings) {
    const std::string fate = removed ? "removed" : "kept as part of the shape; --despike removes spikes";
    LineLists rest;
    for (std::size_t k = 0; k < spikes.size(); ++k) {
        const PointCurve& row = digitised.rows[spikes[k].row];
        const std::size_t line = row.lines[spikes[k].column];
        digitised.spikes.push_back(line);
        if (k < kMostDescribed)
            warnings.push_back(fmt::format("{}: spike at {}, {} mm off its neighbours, {}",
                                           line > 0 ? fmt::format("{}:{}", row.file, line) : row.file,
                                           place_text(row.points[spikes[k].column]),
                                           format_decimal(heights[k], 3), fate));
        else
            rest[row.file].push_back(line);
    }
    list_rest(rest, "more spikes are " + fate, warnings);
}

}  // namespace

void require_no_lost_lines(const Scan& scan) {
    const std::size_t count = scan.damaged.size() + scan.unmeasured.size();
    if (count == 0) return;
    const DamagedLine& first = scan.damaged.empty() ? scan.unmeasured.front() : scan.damaged.front();
    throw InputError(first.file, first.line,
                     first.cause + "; mend or delete the line" +
                         (count > 1 ? fmt::format(", and {} more like it", count - 1) : ""));
}

void account_for_lost_lines(const Scan& scan, const Arrangement& found, Warnings& warnings) {
    const bool gaps_show = found.on_lattice || found.digitised.structure == Structure::cloud;
    if (!gaps_show || scan.damaged.size() * kLinesPerDamage > point_count(found.digitised.rows))
        require_no_lost_lines(scan);
    list_lost(scan.damaged, "damaged", warnings);
    list_lost(scan.unmeasured, "unmeasured", warnings);
}

void list_missing_nodes(Digitised& digitised, Warnings& warnings) {
    constexpr std::size_t kMostPlaces = 4;
    std::size_t count = 0;
    std::size_t line = 0;  // the last that was seen
    std::string places;
    for (std::size_t i = 0; i < digitised.missing.rows(); ++i)
        for (std::size_t j = 0; j < digitised.missing.columns(); ++j) {
            const PointCurve& row = digitised.rows[i];
            if (row.lines[j] > 0) line = row.lines[j];
            if (digitised.missing(i, j) == 0 || ++count > kMostPlaces) continue;
            places += (count > 1 ? ", " : "") + place_text(row.points[j]);
            if (line > 0) places += fmt::format(" ({} line {})", row.lines[j] > 0 ? "on" : "after", line);
        }
    if (count == 0) {
        digitised.missing = {};
        return;
    }
    if (count > kMostPlaces) places += fmt::format(" and {} more", count - kMostPlaces);
    warnings.push_back(fmt::format("{}: no height for {} of {} nodes: {}", digitised.rows[0].file, count,
                                   digitised.missing.cells().size(), places));
    if (const std::vector<std::size_t> lone = lone_nodes(digitised); !lone.empty())
        list_rest({{digitised.rows[0].file, lone}}, "nodes with too few neighbours to make a surface",
                  warnings);
}

void settle_false_points(Arrangement& found, const ReadOptions& options, Warnings& warnings) {
    Digitised& digitised = found.digitised;
    const bool cloud = digitised.structure == Structure::cloud;
    std::vector<Vec3> placed;
    CloudFaults faults;
    if (cloud) {
        placed = digitised.rows[0].points;
        if (options.on_table) std::ranges::transform(placed, placed.begin(), options.on_table);
        faults = examine_cloud(placed);
    } else {
        faults.spikes = find_spikes(digitised, found.doubtful);
    }
    if (!faults.hidden.empty()) {
        warnings.push_back(
            fmt::format("{}: the cloud is not a single sheet, so it is reduced to what is seen from "
                        "above: {} of {} points lie beneath others and are left out; --rotate shows "
                        "another side",
                        digitised.rows[0].file, faults.hidden.size(), placed.size()));
        digitised.notes.emplace_back("only what is seen from above");
    }

    std::vector<double> heights;
    heights.reserve(faults.spikes.size());
    for (const Spike& spike : faults.spikes)
        heights.push_back(
            distance((cloud ? placed : digitised.rows[spike.row].points)[spike.column], spike.expected));
    name_spikes(digitised, faults.spikes, heights, options.despike, warnings);

    std::vector<Spike> unwanted = options.despike ? faults.spikes : std::vector<Spike>();
    for (const std::size_t index : faults.hidden) unwanted.push_back({0, index});
    remove_spikes(digitised, unwanted);
}

}  // namespace polecut
