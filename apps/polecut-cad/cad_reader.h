#pragma once

#include <TopoDS_Shape.hxx>
#include <string>

#include "core/errors.h"

namespace polecut {

// Each reads a file's bytes and gives the whole shape in millimetres, or throws InputError: OpenCASCADE by
// itself passes over what it cannot read.

TopoDS_Shape read_step(const std::string& bytes);
TopoDS_Shape read_iges(const std::string& bytes, Warnings& warnings);
/// OpenCASCADE's own format, as text or binary. It has no unit.
TopoDS_Shape read_brep(const std::string& bytes);

}  // namespace polecut
