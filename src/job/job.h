#pragma once

#include <optional>
#include <string>
#include <vector>

#include "job/input.h"
#include "machine/profile.h"
#include "toolpath/operation.h"

namespace polecut {

/// A part, a machine, and what its tools are to do.
struct Job {
    InputOptions input;
    std::optional<Box> stock;  ///< without one, the part's box
    Profile profile;
    std::vector<Operation> operations;  ///< valid, and at least one
    std::vector<std::string> sources;   ///< the files of the job itself, its tools and its boundaries

    /// Every file that the job reads.
    [[nodiscard]] std::vector<std::string> files() const;
};

/// The block between the corners X0,Y0,Z0,X1,Y1,Z1. Throws InputError.
Box parse_stock(const std::string& text);

/// Sets each `tool_number`: the tool's own, or else the lowest that is free when the tool is first used.
/// Throws InputError if different tools claim one number.
void number_tools(std::vector<Operation>& operations);

}  // namespace polecut
