#pragma once

#include <string>

#include "core/files.h"
#include "poles/model.h"

namespace polecut {

/// The model as a `polecut-poles` JSON file. Every number reads back to the same bits.
std::string pole_file_text(const Model& model);

/// Whether the file begins as a JSON object does or names the format, and so is meant as a pole file.
bool is_pole_file(const File& file);

/// Throws InputError, with the line and the key, for anything that is not a sound model.
Model read_pole_file(const File& file);

}  // namespace polecut
