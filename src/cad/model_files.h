#pragma once

// Models in other programs' files. The pole file itself is read by poles/pole_file.h.

#include <string>

#include "core/box.h"
#include "core/errors.h"
#include "core/files.h"
#include "poles/model.h"

namespace polecut {

struct ModelFile {
    Model model;
    std::string format;        ///< "STEP", "binary STL", "Newell patches" and so on
    bool states_unit = false;  ///< if so the model is in millimetres; if not, in the file's own numbers
};

/// Whether the file holds CAD faces, Bézier patches or a mesh, and not points. Its content decides; its
/// extension counts only for a file too damaged to tell.
bool is_model_file(const File& file);

/// Reads all of the model or throws InputError; it never returns a part with faces missing.
ModelFile read_model(const File& file, Warnings& warnings);

/// Warns if a part of this size (mm, as placed) was more likely drawn in another unit, and names the remedy.
void warn_of_implausible_size(const Box& part, bool states_unit, Warnings& warnings);

/// The model in the format that the extension of `path` names: .json (also for standard output), .step,
/// .stp, .igs, .iges, .stl or .dxf. `tolerance` (mm) bounds the facets of an STL file. Throws InputError.
std::string model_file_bytes(const Model& model, const std::string& path, double tolerance,
                             Warnings& warnings);

}  // namespace polecut
