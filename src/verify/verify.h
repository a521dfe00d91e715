#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "contact/stock.h"
#include "contact/tool.h"
#include "core/errors.h"
#include "machine/profile.h"
#include "verify/cut_volume.h"
#include "verify/program.h"

/// What a program does to the part, the stock and the machine.
namespace polecut::verify {

/// What a program is measured against. Lengths are in mm.
struct Setup {
    const Model* part = nullptr;  ///< without one, nothing is measured against it
    /// Without one, the part's box stands in, but not for the shank and the holder: how much of that box is
    /// really there is not known.
    std::optional<Box> stock;
    /// By T number. A single tool serves for a program that has one, whatever its number.
    std::map<int, Tool> tools;
    Profile profile;
    double tolerance = 0.01;
    double leave = 0;       ///< stock that is to stay on the part; gouge and leftover count from its top
    double max_slope = 80;  ///< degrees; what is left on steeper faces counts as out of reach
    std::optional<double> max_leftover;
};

/// A figure, and where the program attains it.
struct Extreme {
    double amount = 0;
    Vec3 at;
    std::size_t move = 0;
};

enum class FaultKind { gouge, leftover, rapid, shank, holder, travel, spindle, feed };

/// The names of the kinds, in the order of `FaultKind`.
const std::vector<std::string>& fault_kind_names();

/// One thing that is wrong with a run of moves.
struct Fault {
    FaultKind kind = FaultKind::gouge;
    Extreme worst;
    std::size_t first_move = 0;
    std::size_t last_move = 0;
    std::string text;  ///< a sentence, without the place and the line
};

/// The figures of a section of the program.
struct Work {
    const Tool* tool = nullptr;  ///< in the setup, if that has tools
    double seconds = 0;
    double feed_length = 0;
    double rapid_length = 0;
    double least_feed = kInfinity;
    double most_feed = 0;
};

/// A figure is absent if the setup does not allow it to be measured.
struct Findings {
    std::optional<Extreme> gouge;
    std::optional<Extreme> leftover;   ///< where the last tool fits
    std::optional<Extreme> unreached;  ///< where it does not, if that is more
    std::optional<Extreme> rapid_into_stock;
    std::optional<Extreme> deepest_cut;
    std::vector<Fault> faults;  ///< the worst of each kind, in the program's order
    std::size_t fault_count = 0;

    Box extents;             ///< of the tip's path
    std::vector<Work> work;  ///< of each section
    std::optional<Box> part_box;
    std::optional<Stock> stock;  ///< as the program leaves it
    std::optional<CutVolume> cut;

    [[nodiscard]] double seconds() const;
};

/// Sweeps the tools along the program. Throws InputError if it cuts with a tool that the setup lacks.
Findings simulate(const gcode::Program& program, const Setup& setup, Warnings& warnings);

}  // namespace polecut::verify
