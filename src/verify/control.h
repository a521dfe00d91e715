#pragma once

#include <array>
#include <span>
#include <string_view>

#include "points/text.h"
#include "verify/reader.h"

namespace polecut::gcode {

enum class Pace { rapid, feed };
enum class Sense { clockwise, anticlockwise };
enum class FeedMode { per_minute, per_revolution, inverse_time };

/// What a coordinate is measured from.
enum class Origin { part, position, machine };

/// A coordinate as a block gives it (mm).
struct Coordinate {
    double value = 0;
    Origin origin = Origin::part;
};

using Coordinates = std::array<std::optional<Coordinate>, 3>;

/// What every control does, whatever its language: it keeps the position, the feed, the spindle and the tool,
/// and turns commands into the moves of a program.
class Control {
public:
    Control(const Text& text, const Conventions& conventions, Program& program, Warnings& warnings);

    [[nodiscard]] const Text& text() const { return text_; }
    [[nodiscard]] const Conventions& conventions() const { return conventions_; }
    /// Sets the index of the line that moves and messages refer to.
    void go_to_line(std::size_t index) { line_ = index; }
    [[nodiscard]] std::size_t line() const { return line_; }
    [[noreturn]] void fail(const std::string& cause) const { text_.fail(line_, cause); }
    /// Refuses something that may be good G-code, but whose motion cannot be told from the text.
    [[noreturn]] void cannot_interpret(const std::string& what, const std::string& remedy) const;
    /// Refuses a number that no word of a program can mean.
    void require_sensible(double number) const;
    void warn(const std::string& cause);

    [[nodiscard]] const Vec3& position() const { return position_; }
    /// The position, where a curve is to begin. What is still unknown of it is taken as 0, with a warning.
    Vec3 known_position();
    /// Where the coordinates lead. Axes without one stay.
    Vec3 target(const Coordinates& coordinates);
    /// These axes go to a place of the machine's own, or from now on count from another origin.
    [[nodiscard]] Vec3 forgetting(const std::array<bool, 3>& axes) const;
    void choose_work_offset(double number);

    void straight(const Vec3& to, Pace pace);
    /// An arc that ends where it begins is a full circle. `turns` counts the one that it has begun.
    void arc(const Vec3& to, Plane plane, Vec2 centre, Sense sense, int turns);
    /// A negative radius takes the long way round.
    void arc_of_radius(const Vec3& to, Plane plane, double radius, Sense sense);
    /// The curve begins at the position. `lines` holds the index of the line that gave each pole.
    void spline(const PoleCurve& curve, std::span<const std::size_t> lines);
    /// A Bézier curve from the position, by its other poles.
    void bezier(std::vector<Vec3> poles);

    void set_feed_mode(FeedMode mode);
    [[nodiscard]] FeedMode feed_mode() const { return feed_mode_; }
    /// In mm/min, mm per revolution or 1/min.
    void set_feed(double feed);
    void set_rpm(double rpm);
    void set_spindle(bool on);
    /// Handles the M codes that mean the same everywhere, and refuses any other.
    void miscellaneous(double code);
    void change_tool(double number);
    void dwell(double seconds);
    void comment(std::string_view words);

private:
    void add(Move move);
    void assume_zero(int axis);
    void set_tool(int number);

    const Text& text_;
    const Conventions& conventions_;
    Program& program_;
    Warnings& warnings_;
    std::size_t line_ = 0;

    Vec3 position_;
    std::optional<double> work_offset_;
    FeedMode feed_mode_ = FeedMode::per_minute;
    double feed_ = 0;
    std::optional<double> rpm_;
    bool spindle_on_ = false;
    bool at_rest_ = true;
    bool has_cut_ = false;

    Section next_;             ///< what is known of the section to come
    bool section_due_ = true;  ///< whether the next move begins it
    bool changes_tools_ = false;
};

}  // namespace polecut::gcode
