#pragma once

// OpenCASCADE is slow to load and can crash on a damaged file, so it runs in a program of its own,
// polecut-cad, which converts between CAD files and the pole file.

#include <string>

#include "core/errors.h"
#include "core/files.h"
#include "poles/model.h"

namespace polecut {

/// `format` is "STEP", "IGES" or "BREP". Whatever befalls the converter becomes an InputError.
Model read_cad(const File& file, const std::string& format, Warnings& warnings);

/// The bytes of a "STEP" or "IGES" file, which messages call `name`.
std::string cad_bytes(const Model& model, const std::string& format, const std::string& name,
                      Warnings& warnings);

}  // namespace polecut
