#pragma once

#include <string>
#include <vector>

namespace polecut {

/// A rule for make or ninja by which the outputs depend on the inputs. Names that are no regular file, such
/// as a pipe, are left out. Throws InputError if no output is left, or make could not
/// read a name.
std::string depfile_text(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);

}  // namespace polecut
