#pragma once

#include <string>

#include "core/errors.h"
#include "poles/domain.h"

namespace polecut {

/// Whether `load_boundary` reads a file of this name.
bool is_boundary_file(const std::string& text);

/// The region of the table that `--boundary` gives: a rectangle X0,Y0,X1,Y1, or a file of closed curves, seen
/// from above and followed within `tolerance`. A curve inside another makes a hole. Throws InputError.
Domain load_boundary(const std::string& text, double tolerance, Warnings& warnings);

}  // namespace polecut
