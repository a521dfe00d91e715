#include <fmt/core.h>

#include <filesystem>
#include <limits>

#include "cad/converter.h"
#include "cad/dxf.h"
#include "cad/model_files.h"
#include "cad/stl.h"
#include "cad/tessellation.h"
#include "core/spelling.h"
#include "poles/pole_file.h"

namespace polecut {
namespace {

std::string cad_file(const Model& model, const std::string& format, const std::string& path,
                     Warnings& warnings) {
    if (!model.triangles.empty())
        throw InputError(
            path, fmt::format("a mesh's flat facets make no useful {} faces; write .stl or .json", format));
    return cad_bytes(model, format, path, warnings);
}

std::string stl_file(const Model& model, const std::string& path, double tolerance, Warnings& warnings) {
    if (!has_faces(model)) throw InputError(path, "STL cannot hold curves; write .dxf, .step or .igs");
    if (!model.curves.empty()) warnings.push_back(path + " holds the faces only, as STL cannot hold curves");
    if (model.surfaces.empty() && model.patches.empty())
        return stl_bytes(model.triangles, "polecut, millimetres");

    // STL has single precision, which is paid for out of the tolerance.
    const Box box = model.pole_box();
    const double reach = norm(box.centre()) + norm(box.size()) / 2;
    const double rounding = reach * std::numeric_limits<float>::epsilon() / 2;
    if (tolerance < 2 * rounding)
        throw InputError(
            path, fmt::format("STL's numbers hold this part only to {:.2g} mm; give a larger --tolerance "
                              "or write .step",
                              2 * rounding));
    return stl_bytes(tessellate(model, tolerance - rounding),
                     fmt::format("polecut, millimetres, tolerance {:g}", tolerance));
}

std::string dxf_file(const Model& model, const std::string& path, Warnings& warnings) {
    if (model.curves.empty())
        throw InputError(path, "DXF is for curves, and this is a surface; write .step, .igs or .stl");
    if (has_faces(model)) warnings.push_back(path + " holds the curves only, not the faces");
    return dxf_text(model.curves);
}

}  // namespace

std::string model_file_bytes(const Model& model, const std::string& path, double tolerance,
                             Warnings& warnings) {
    const std::string extension = lower_case(std::filesystem::path(path).extension().string());
    if (extension == ".json" || extension.empty()) return pole_file_text(model);
    if (extension == ".step" || extension == ".stp") return cad_file(model, "STEP", path, warnings);
    if (extension == ".iges" || extension == ".igs") return cad_file(model, "IGES", path, warnings);
    if (extension == ".stl") return stl_file(model, path, tolerance, warnings);
    if (extension == ".dxf") return dxf_file(model, path, warnings);
    throw InputError(
        path, fmt::format("cannot write a \"{}\" file; {}", extension,
                          suggest(extension, {".json", ".step", ".stp", ".igs", ".iges", ".stl", ".dxf"})));
}

}  // namespace polecut
