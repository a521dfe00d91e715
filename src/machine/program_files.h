#pragma once

#include <cstddef>
#include <string>
#include <vector>

// A control that cannot change tools gets a file for each: "part.nc" becomes "part-1-T1.nc", "part-2-T2.nc"
// and so on, in the order of cutting.
namespace polecut {

std::string numbered_program(const std::string& output, std::size_t place, int tool);

/// The files on disk that are named as a program for `output` would be, and are not among `programs`. An
/// operator could take them for the new ones.
std::vector<std::string> other_programs(const std::string& output, const std::vector<std::string>& programs);

}  // namespace polecut
