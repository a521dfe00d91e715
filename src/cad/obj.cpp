#include "cad/obj.h"

#include <fmt/core.h>

#include <algorithm>

#include "cad/polygons.h"
#include "cad/words.h"
#include "core/limits.h"

namespace polecut {
namespace {

/// The statements that carry nothing of a mesh's shape.
bool is_ignored(std::string_view keyword) {
    static constexpr auto kIgnored = std::to_array<std::string_view>(
        {"vn",        "vt",     "vp",     "o",      "g",     "s",     "l",        "p",        "mg",
         "mtllib",    "usemtl", "maplib", "usemap", "lod",   "bevel", "c_interp", "d_interp", "shadow_obj",
         "trace_obj", "cstype", "deg",    "curv",   "curv2", "parm",  "end",      "ctech",    "stech"});
    return std::ranges::find(kIgnored, keyword) != kIgnored.end();
}

/// A corner is "vertex/texture/normal". Vertices count from 1, or backwards from -1.
Vec3 read_corner(const Words& words, std::string_view word, const std::vector<Vec3>& vertices) {
    const long count = std::ssize(vertices);
    const long index = parse_integer(word.substr(0, word.find('/'))).value_or(0);
    if (index == 0 || index > count || index < -count)
        words.unexpected(word, fmt::format("the number of one of the {} vertices above", count));
    return vertices[index > 0 ? index - 1 : count + index];
}

}  // namespace

bool is_obj_mesh(std::string_view text) {
    Words words("", text, Words::Commas::are_decimal, true);
    std::string_view keyword = words.word();
    for (; is_ignored(keyword); keyword = words.word()) words.skip_line();
    if (keyword != "v") return false;
    for (; !keyword.empty(); keyword = words.word()) {
        if (keyword == "f" || keyword == "surf") return true;
        words.skip_line();
    }
    return false;
}

std::vector<Triangle> read_obj(const File& text) {
    Words words(text.name, text.bytes, Words::Commas::are_decimal, true);
    std::vector<Vec3> vertices;
    std::vector<Triangle> triangles;
    for (auto line = words.line(); !line.empty(); line = words.line()) {
        if (line[0] == "v") {
            vertices.push_back(words.point(line.subspan(1)));
        } else if (line[0] == "f") {
            std::vector<Vec3> corners;
            for (const std::string_view word : line.subspan(1))
                corners.push_back(read_corner(words, word, vertices));
            if (corners.size() < 3)
                words.fail("a face needs three corners; mend the line or export the file again");
            if (corners.size() > limits::kCorners.most) words.fail(limits::kCorners.complaint());
            append_polygon(std::move(corners), triangles);
        } else if (line[0] == "surf") {
            words.fail("free-form OBJ surfaces are not read; export the part as STEP, IGES or a mesh");
        } else if (!is_ignored(line[0])) {
            words.unexpected(line[0], R"(an OBJ statement such as "v" or "f")");
        }
    }
    return triangles;
}

}  // namespace polecut
