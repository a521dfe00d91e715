#include "points/scan.h"

#include <algorithm>
#include <cmath>
#include "core/limits.h"

namespace polecut {

void Scan::add(const Vec3& point, std::size_t line) {
    if (runs.empty()) runs.emplace_back();
    runs.back().points.push_back(point);
    runs.back().lines.push_back(line);
}

void Scan::mark() {
    if (!runs.empty() && !runs.back().points.empty()) runs.emplace_back();
}

std::vector<double> even_places(double first, double step, std::size_t count) {
    std::vector<double> places(count);
    for (std::size_t i = 0; i < count; ++i) places[i] = first + step * static_cast<double>(i);
    return places;
}

Scan grid_scan(const Heights& heights, const std::string& file) {
    const std::size_t rows = heights.y.size();
    const std::size_t columns = heights.x.size();
    if (rows < 2 || columns < 2) throw InputError(file, "a grid of heights needs at least two rows of two");
    limits::kPoints.require(heights.z.size(), file);
    if (heights.x[0] == heights.x[1] || heights.y[0] == heights.y[1])
        throw InputError(file, "the grid has no width or no length; check its limits and its spacing");
    const auto measured = std::ranges::find_if(heights.z, [](double z) { return !std::isnan(z); });
    if (measured == heights.z.end()) throw InputError(file, "no node of the grid has a height");

    Scan scan{.order = Ordering::grid, .missing = Grid<char>(rows, columns)};
    for (std::size_t i = 0; i < rows; ++i) {
        scan.mark();
        for (std::size_t j = 0; j < columns; ++j) {
            const double z = heights.z[i * columns + j];
            scan.missing(i, j) = std::isnan(z) ? 1 : 0;
            scan.add({heights.x[j], heights.y[i], std::isnan(z) ? *measured : z},
                     heights.lines[i * columns + j]);
        }
    }
    return scan;
}

Box box_of(const std::vector<PointCurve>& runs) {
    Box box;
    for (const PointCurve& run : runs)
        for (const Vec3& point : run.points) box.add(point);
    return box;
}

std::size_t point_count(const std::vector<PointCurve>& runs) {
    std::size_t count = 0;
    for (const PointCurve& run : runs) count += run.points.size();
    return count;
}

std::string list_lines(std::vector<std::size_t> lines) {
    constexpr std::size_t kMostListed = 20;
    std::erase(lines, 0);
    std::sort(lines.begin(), lines.end());
    lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
    if (lines.empty()) return "binary data";
    std::string list = lines.size() == 1 ? "line " : "lines ";
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (i == kMostListed) return list + " and " + std::to_string(lines.size() - i) + " more";
        list += (i == 0 ? "" : i + 1 == lines.size() ? " and " : ", ") + std::to_string(lines[i]);
    }
    return list;
}

std::string count_of(std::size_t count, const std::string& thing) {
    return std::to_string(count) + " " + thing + (count == 1 ? "" : "s");
}

}  // namespace polecut
