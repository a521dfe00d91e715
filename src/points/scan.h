#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "core/box.h"
#include "core/errors.h"
#include "points/digitised.h"

namespace polecut {

/// A line that should hold a point and does not.
struct DamagedLine {
    std::string file;
    std::size_t line = 0;
    std::string cause;
};

/// What a format tells of the order of its points.
enum class Ordering {
    unknown,  ///< the runs may be rows or curves, or hide them, or mean nothing
    plane,    ///< curves in a plane
    grid,     ///< the runs are the rows of a grid
    none,     ///< the order means nothing
};

/// What a format's reader found in a file, before its structure is known.
struct Scan {
    Ordering order = Ordering::unknown;
    std::vector<PointCurve> runs;  ///< the points from one mark, such as a blank line, to the next
    Grid<char> missing;            ///< as in Digitised
    bool polar = false;
    Vec3 unit;  ///< the millimetres in the unit that the file states for each axis; 0 if it states none
    std::vector<DamagedLine> damaged;
    std::vector<DamagedLine> unmeasured;  ///< lines that say themselves that they hold no point
    std::vector<std::string> notes;
    Warnings warnings;

    /// Adds a point to the last run.
    void add(const Vec3& point, std::size_t line);
    /// The next point starts a new run.
    void mark();
};

/// The height of a node that was not measured.
inline constexpr double kNoHeight = std::numeric_limits<double>::quiet_NaN();

/// A matrix of heights: one row of `x.size()` values for each y.
struct Heights {
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> z;
    std::vector<std::size_t> lines;  ///< one for each height
};

/// `count` places from `first` on, `step` apart.
std::vector<double> even_places(double first, double step, std::size_t count);

/// The heights as a grid. Throws InputError unless there are two rows of two.
Scan grid_scan(const Heights& heights, const std::string& file);

Box box_of(const std::vector<PointCurve>& runs);
std::size_t point_count(const std::vector<PointCurve>& runs);

/// "line 7" or "lines 2, 9 and 39". A long list is cut short with a count of the rest.
std::string list_lines(std::vector<std::size_t> lines);

/// "1 node" or "3 nodes".
std::string count_of(std::size_t count, const std::string& thing);

}  // namespace polecut
