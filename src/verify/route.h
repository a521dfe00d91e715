#pragma once

#include <vector>

#include "verify/verify.h"

namespace polecut::verify {

/// A program with its tools, as the straight pieces that they sweep.
class Route {
public:
    /// Throws InputError if the program cuts with a tool that the setup lacks.
    Route(const gcode::Program& program, const Setup& setup);

    [[nodiscard]] const gcode::Program& program() const { return program_; }
    [[nodiscard]] const Setup& setup() const { return setup_; }
    /// The tool of a section; none if the setup has no tools.
    [[nodiscard]] const Tool* tool(std::size_t section) const { return tools_[section]; }

    /// Fills `pieces` with segments within `tolerance` of a move. A tool that comes from an unknown place
    /// comes from above. A rapid that may dog-leg gives both the straight way and that of the axes at full
    /// speed.
    void trace(std::size_t move, double tolerance, std::vector<Segment>& pieces) const;

private:
    const gcode::Program& program_;
    const Setup& setup_;
    std::vector<const Tool*> tools_;
};

/// Adds a fault to a list, or joins it to the last one if that is of its kind and ends just before it.
void append_fault(std::vector<Fault>& faults, Fault fault);

}  // namespace polecut::verify
