#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/box.h"
#include "core/files.h"

namespace polecut {

enum class OutputUnits { mm, in };
enum class Language { iso, klartext };
enum class CommentStyle { parentheses, semicolon };
enum class Coolant { off, flood, mist };

/// How a control carries out G0.
enum class Rapids {
    straight,
    dogleg,  ///< each axis at its own speed, so anywhere in the box between the ends
    feed,    ///< straight, at the last F
};

/// The words for a cubic: LinuxCNC's G5 in the XY plane, Sinumerik's BSPLINE or Fanuc's G06.2.
enum class Splines { none, g5, bspline, nurbs };

/// Lines of a program, in which fields such as {tool} stand for values.
using Lines = std::vector<std::string>;

struct ArcDialect {
    std::array<bool, 3> planes{};  ///< whether there are arcs in XY, ZX and YZ
    bool helices = false;
    double radius_tolerance = 0.005;  ///< by how much the radii at the two ends may differ (mm)
    double largest_radius = 5000;     ///< (mm)
};

struct ProbeDialect {
    std::string move;  ///< the word that feeds until contact and fails without it; empty if there is none
    Lines open_log;
    Lines close_log;
};

/// How a control wants its programs written. docs/machines.md explains each member.
struct ProgramDialect {
    Language language = Language::iso;
    CommentStyle comments = CommentStyle::parentheses;
    std::array<int, 2> decimals{3, 4};  ///< by OutputUnits
    std::array<std::string, 2> units{"G21", "G20"};
    bool trailing_point = false;
    int longest_line = 80;
    int line_number_step = 0;  ///< 0 for no numbers
    int highest_line_number = 99'999;
    Lines begin;
    Lines start{"{units}", "G17 G90 G94"};
    Lines retract;
    Lines tool_change;  ///< empty if the control has none
    Lines pause{"M0"};
    std::string length_offset;
    Lines blending;
    Lines spindle_on{"S{rpm} M3"};
    Lines spindle_off{"M5"};
    Lines dwell{"G4 P{seconds}"};
    std::array<Lines, 3> coolant{{{"M9"}, {"M8"}, {"M7"}}};  ///< by Coolant
    Lines end{"M30"};
    Rapids rapids = Rapids::dogleg;
    ArcDialect arcs;
    Splines splines = Splines::none;
    ProbeDialect probe;
};

/// What a machine can do, and what it does unless the job says otherwise. Lengths are in mm, feeds in mm/min.
/// A limit that is not known is infinite.
struct Machine {
    static constexpr Vec3 kUnlimited{kInfinity, kInfinity, kInfinity};

    OutputUnits units = OutputUnits::mm;  ///< of the program
    double feed = 1000;
    double plunge_feed = 300;
    double rpm = 10'000;
    double clearance = 5;      ///< how far above the stock rapids travel
    double spindle_delay = 0;  ///< (s)
    Coolant coolant = Coolant::off;
    int program_number = 1;

    Box travel{-kUnlimited, kUnlimited};  ///< in machine coordinates
    std::string work_offset;              ///< the words that select it, such as G54
    std::optional<Vec3> work_origin;      ///< the machine coordinates that put the tool's tip at X0 Y0 Z0
    std::optional<double> safe_z;         ///< in machine coordinates, of a machine that is homed
    Vec3 max_feed = kUnlimited;
    double min_rpm = 0;
    double max_rpm = kInfinity;

    Vec3 rapid{5000, 5000, 3000};
    Vec3 acceleration{300, 300, 300};  ///< (mm/s²)
    double corner_deviation = 0.01;    ///< corners are taken as fast as an arc that passes this near to them
    int look_ahead = 50;               ///< the blocks within which the control must be able to stop
    double blocks_per_second = 1000;
};

struct Profile {
    std::string name;
    std::string description;
    ProgramDialect dialect;
    Machine machine;
    std::vector<std::string>
        files;  ///< the paths of its own file and of those that it extends; none is built in

    /// The length of the program's unit (mm).
    [[nodiscard]] double unit() const;
    [[nodiscard]] int decimals() const { return dialect.decimals[static_cast<int>(machine.units)]; }
    /// The length of the last printed decimal (mm).
    [[nodiscard]] double resolution() const;
};

/// The profiles that are built in, each named as `-m` takes it.
const std::vector<File>& built_in_profiles();

std::vector<std::string> built_in_profile_names();

/// The JSON Schema of a profile, for editors.
std::string_view profile_schema();

/// The built-in profile of this name, or else the file at this path. Throws InputError.
File profile_file(const std::string& name_or_path);

/// Reads a profile and those that it extends. Throws InputError, with the line and the key.
Profile read_profile(const File& file);

}  // namespace polecut
