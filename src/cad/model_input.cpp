#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <optional>

#include "cad/converter.h"
#include "cad/model_files.h"
#include "cad/obj.h"
#include "cad/patch_files.h"
#include "cad/ply_mesh.h"
#include "cad/stl.h"
#include "cad/words.h"
#include "core/lengths.h"
#include "core/limits.h"
#include "core/spelling.h"
#include "points/text.h"

namespace polecut {
namespace {

enum class Format { step, iges, brep, binary_stl, ascii_stl, obj, ply, bpt, newell };

/// A format's signature stands within this many bytes of the start.
constexpr std::size_t kBeginning = 1024;

/// The file as plain UTF-8, if it was saved with a byte-order mark or in wide characters.
std::optional<File> decoded(const File& file) {
    const std::string_view bytes = file.bytes;
    if (is_binary_stl(bytes)) return std::nullopt;
    if (bytes.starts_with("\xEF\xBB\xBF")) return File{file.name, file.bytes.substr(3)};
    if (bytes.substr(0, 4).find('\0') == std::string_view::npos) return std::nullopt;
    const Text text(file);
    if (text.binary()) return std::nullopt;
    File plain{file.name};
    for (std::size_t i = 0; i < text.size(); ++i) plain.bytes.append(text[i]).push_back('\n');
    return plain;
}

/// The first record is number 1 of the start section, or of the global one if that is missing.
bool is_iges(std::string_view text) {
    constexpr std::size_t kSectionColumn = 72;
    if (text.size() < kSectionColumn) return false;
    const std::string_view mark = text.substr(kSectionColumn, 8);
    return mark == "S      1" || mark == "S0000001" || mark == "G      1" || mark == "G0000001";
}

std::optional<Format> format_by_content(const File& file) {
    const std::string_view bytes = file.bytes;
    const auto begins_with = [&](std::string_view signature) {
        return bytes.substr(0, kBeginning).find(signature) != std::string_view::npos;
    };
    if (is_ply_mesh(file)) return Format::ply;
    if (is_binary_stl(bytes)) return Format::binary_stl;
    if (begins_with("ISO-10303-21;")) return Format::step;
    if (is_iges(bytes)) return Format::iges;
    if (begins_with("CASCADE Topology V")) return Format::brep;
    if (is_ascii_stl(bytes)) return Format::ascii_stl;
    if (is_obj_mesh(bytes)) return Format::obj;
    if (is_bpt(bytes)) return Format::bpt;
    if (is_newell(bytes)) return Format::newell;
    return std::nullopt;
}

/// A damaged model must get its own reader's message, and not be searched for numbers as if it were a table.
std::optional<Format> format_by_name(const File& file) {
    const std::string extension = lower_case(std::filesystem::path(file.name).extension().string());
    const std::string_view beginning = std::string_view(file.bytes).substr(0, kBeginning);
    Words words(file.name, beginning, Words::Commas::separate, true);
    const auto first = words.line();
    if (first.size() > 1 &&
        std::ranges::all_of(first, [](auto word) { return parse_number(word).has_value(); }))
        return std::nullopt;
    if (extension == ".step" || extension == ".stp") return Format::step;
    if (extension == ".iges" || extension == ".igs") return Format::iges;
    if (extension == ".brep") return Format::brep;
    if (extension == ".bpt") return Format::bpt;
    if (extension != ".stl") return std::nullopt;
    return beginning.find('\0') == std::string_view::npos ? Format::ascii_stl : Format::binary_stl;
}

std::optional<Format> format_of(const File& file) {
    const std::optional<Format> format = format_by_content(file);
    return format ? format : format_by_name(file);
}

ModelFile read_as(Format format, const File& file, Warnings& warnings) {
    const auto cad = [&](const std::string& name, bool states_unit) {
        return ModelFile{read_cad(file, name, warnings), name, states_unit};
    };
    switch (format) {
        case Format::step:
            return cad("STEP", file.bytes.find("LENGTH_UNIT") != std::string::npos);
        case Format::iges:
            return cad("IGES", true);
        case Format::brep:
            return cad("BREP", false);
        case Format::binary_stl:
            return {{.triangles = read_binary_stl(file, warnings)}, "binary STL"};
        case Format::ascii_stl:
            return {{.triangles = read_ascii_stl(file)}, "ASCII STL"};
        case Format::obj:
            return {{.triangles = read_obj(file)}, "OBJ"};
        case Format::ply:
            return {{.triangles = read_ply_mesh(file)}, "PLY mesh"};
        case Format::bpt:
            return {{.surfaces = read_bpt(file)}, "BPT patches"};
        case Format::newell:
            return {{.surfaces = read_newell(file)}, "Newell patches"};
    }
    return {};
}

}  // namespace

bool is_model_file(const File& file) {
    const std::optional<File> text = decoded(file);
    return format_of(text ? *text : file).has_value();
}

ModelFile read_model(const File& file, Warnings& warnings) {
    if (file.bytes.empty()) throw InputError(file.name, "the file is empty; copy or export it again");
    const std::optional<File> text = decoded(file);
    const File& plain = text ? *text : file;
    const std::optional<Format> format = format_of(plain);
    if (!format) throw InputError(file.name, "this is no STEP, IGES, BREP, STL, OBJ, PLY or patch file");
    ModelFile result = read_as(*format, plain, warnings);
    limits::kTriangles.require(result.model.triangles.size(), file.name);
    if (result.model == Model{})
        throw InputError(file.name,
                         fmt::format("the {} file holds no face; export the part again", result.format));
    return result;
}

void warn_of_implausible_size(const Box& part, bool states_unit, Warnings& warnings) {
    // Few mills cut a part under 2 mm or over 5 m. Without a unit, inches are likely up to a larger size.
    const double least = states_unit ? 2 : 8;
    constexpr double kMost = 5000;
    const Vec3 size = part.size();
    const double length = std::max({size.x, size.y, size.z});
    if (part.empty() || (length >= least && length <= kMost)) return;
    const auto guess = [&](std::string_view name, std::string_view symbol) {
        const double scale = *unit_length(symbol);
        const std::string remedy =
            states_unit ? fmt::format("--scale {}", scale) : fmt::format("--units {}", symbol);
        return fmt::format("in {} it would be {} mm ({})", name, format_decimal(length * scale, 1), remedy);
    };
    warnings.push_back(fmt::format(
        "the part is {} mm long, so its unit may be wrong: {}",
        format_decimal(length, length < least ? 4 : 0),
        length < least ? guess("inches", "in") + ", " + guess("metres", "m") : guess("micrometres", "um")));
}

}  // namespace polecut
