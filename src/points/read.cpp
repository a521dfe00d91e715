#include "points/read.h"

#include <algorithm>
#include <sstream>

#include "core/lengths.h"

namespace polecut {
namespace {

void read_rows(const File& file, std::vector<PointCurve>& rows) {
    std::istringstream text(file.bytes);
    bool parted = true;
    std::size_t number = 1;
    for (std::string line; std::getline(text, line); ++number) {
        std::istringstream words(line.substr(0, line.find('#')));
        std::vector<double> values;
        for (std::string word; words >> word;) {
            const auto value = parse_number(word);
            if (!value) throw InputError(file.name, number, "\"" + word + "\" is not a number");
            values.push_back(*value);
        }
        if (values.empty()) {
            parted = true;
            continue;
        }
        if (values.size() < 3) throw InputError(file.name, number, "a point needs x, y and z");
        if (parted) rows.push_back({.file = file.name});
        parted = false;
        rows.back().points.push_back({values[0], values[1], values[2]});
        rows.back().lines.push_back(number);
    }
    if (rows.empty()) throw InputError(file.name, "there are no points in it");
}

/// A row of an unmarked grid ends where the points stop advancing along its first step.
std::vector<PointCurve> split(const PointCurve& run) {
    if (run.points.size() < 2) return {run};
    const Vec2 along = (run.points[1] - run.points[0]).xy();
    std::size_t count = 1;
    while (count < run.points.size() &&
           dot((run.points[count] - run.points[count - 1]).xy(), along) > 0.1 * dot(along, along))
        ++count;
    if (run.points.size() % count != 0) return {run};
    std::vector<PointCurve> rows(run.points.size() / count, {.file = run.file});
    for (std::size_t i = 0; i < run.points.size(); ++i) {
        rows[i / count].points.push_back(run.points[i]);
        rows[i / count].lines.push_back(run.lines[i]);
    }
    return rows;
}

Vec3 reach(const PointCurve& row) { return row.points.back() - row.points.front(); }

}  // namespace

Digitised read_points(const std::vector<File>& files, const ReadOptions& /*options*/,
                      Warnings& /*warnings*/) {
    std::vector<PointCurve> rows;
    for (const File& file : files) read_rows(file, rows);
    if (rows.size() == 1) rows = split(rows.front());
    if (rows.size() == 1) return {Structure::curves, rows};
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (rows[i].points.size() != rows[0].points.size()) return {Structure::rows, rows};
        if (dot(reach(rows[i]), reach(rows[i - 1])) >= 0) continue;
        std::reverse(rows[i].points.begin(), rows[i].points.end());
        std::reverse(rows[i].lines.begin(), rows[i].lines.end());
    }
    return {Structure::grid, rows};
}

}  // namespace polecut
