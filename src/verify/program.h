#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "core/box.h"
#include "poles/curve.h"

/// What a control makes of a program's text.
namespace polecut::gcode {

/// A coordinate that the program does not tell: at its start, and after a move to a place of the machine's.
inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

inline bool is_known(const Vec3& point) { return !std::isnan(point.x + point.y + point.z); }

/// The plane of an arc, named by its normal.
enum class Plane : std::uint8_t { yz, zx, xy };

/// The point's coordinates along the plane's first axis, its second axis and its normal.
Vec3 into_plane(const Vec3& point, Plane plane);
Vec3 out_of_plane(const Vec3& point, Plane plane);

/// An arc or a helix. If its ends differ in radius, the radius changes evenly.
struct Arc {
    Plane plane = Plane::xy;
    Vec2 centre;       ///< in the plane
    double sweep = 0;  ///< rad; anticlockwise as seen from the tip of the normal
};

enum class Shape : std::uint8_t { line, arc, spline };

/// A move of the tool's tip, in the part's coordinates (mm).
struct Move {
    Vec3 from;
    Vec3 to;
    double feed = 0;          ///< mm/min; 0 if none is in force
    std::uint32_t line = 0;   ///< of the file, from 1
    std::uint32_t curve = 0;  ///< its place among the program's arcs or splines
    Shape shape = Shape::line;
    bool rapid = false;
    bool spindle_on = false;
    bool from_rest = false;  ///< the machine stops before it, for a dwell, a pause or the spindle
};

/// A stretch of a program with one tool. A tool change, a pause or a heading between cuts begins the next.
struct Section {
    std::size_t first_move = 0;
    std::size_t end_move = 0;
    std::size_t file = 0;  ///< its place among the program's files
    int tool = 0;          ///< the T number; 0 if the file has not given one
    bool cuts = false;     ///< whether it has a feed move
    std::string title;     ///< its heading among the comments
    double rpm = 0;        ///< at its first cut
    double dwell = 0;      ///< in all (s)
};

struct Program {
    std::vector<std::string> files;
    std::vector<Move> moves;
    std::vector<Arc> arcs;
    std::vector<PoleCurve> splines;  ///< each of a single span
    std::vector<Section> sections;   ///< none is empty

    /// The place at a share of the move's parameter.
    [[nodiscard]] Vec3 point(const Move& move, double share) const;
    /// Fills `corners` with a polygon, from the move's start to its end, that is within `tolerance` of it.
    void trace(const Move& move, double tolerance, std::vector<Vec3>& corners) const;
    /// Unknown coordinates count as standing still.
    [[nodiscard]] double length(const Move& move) const;

    [[nodiscard]] std::span<const Move> moves_of(const Section& section) const {
        return std::span(moves).subspan(section.first_move, section.end_move - section.first_move);
    }
    /// The place among the sections of the one that holds this move.
    [[nodiscard]] std::size_t section_of(std::size_t move) const;
    /// Where a move is written, such as "part.nc:12".
    [[nodiscard]] std::string source_of(std::size_t move) const;
};

}  // namespace polecut::gcode
