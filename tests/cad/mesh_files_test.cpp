#include <algorithm>
#include <cstring>

#include "cad/shapes.h"
#include "cad/stl.h"

namespace polecut::test {
namespace {

const std::vector<Triangle> two_facets{{{{0, 0, 0}, {10, 0, 0}, {0, 10, 1.5}}},
                                       {{{0, 0, 5}, {1, 0, 5}, {2, 0, 5}}}};

// The first normal is wrong, and the second facet is a sliver.
const std::string ascii_stl = R"(solid first part
facet normal 0 0 -1
 outer loop
  vertex 0 0 0
  vertex 1.0e+001 0 0
  vertex 0 10 1.5
 endloop
endfacet
endsolid first part
SOLID
FACET NORMAL -1.#IND00 nan nan OUTER LOOP VERTEX 0 0 5 VERTEX 1 0 5 VERTEX 2 0 5 ENDLOOP ENDFACET
ENDSOLID)";

std::string utf16(std::string_view text) {
    std::string result = "\xFF\xFE";
    for (const char c : text) result += {c, '\0'};
    return result;
}

template <class T>
std::string big_endian(std::initializer_list<T> values) {
    std::string result;
    for (const T value : values) {
        std::string bytes(sizeof value, '\0');
        std::memcpy(bytes.data(), &value, sizeof value);
        result.append(bytes.rbegin(), bytes.rend());
    }
    return result;
}

TEST(Stl, AsciiIsReadHoweverItWasSaved) {
    for (const std::string& bytes :
         {ascii_stl, with_line_ends(ascii_stl, "\r\n"), with_line_ends(ascii_stl, "\r"),
          "\xEF\xBB\xBF" + ascii_stl, utf16(ascii_stl), replaced(ascii_stl, "1.5", "1,5")}) {
        const ModelFile file = read_bytes(bytes);
        EXPECT_EQ(file.model.triangles, two_facets);
        EXPECT_EQ(file.format, "ASCII STL");
        EXPECT_FALSE(file.states_unit);
    }
}

TEST(Stl, BinaryIsKnownByItsSizeEvenIfItBeginsWithSolid) {
    const std::string bytes = stl_bytes(two_facets, "solid part\nfacet");
    EXPECT_EQ(read_bytes(bytes).format, "binary STL");
    EXPECT_EQ(read_bytes(bytes).model.triangles, two_facets);
    EXPECT_EQ(read_bytes(bytes + std::string(100, '\0')).model.triangles, two_facets);
}

TEST(Stl, ABinaryFileCutAnywhereIsRefused) {
    const std::string bytes = stl_bytes(two_facets, "solid part");
    for (std::size_t size = 0; size < bytes.size(); ++size)
        EXPECT_NE(read_refusal(bytes.substr(0, size), "part.stl"), "") << size;
    EXPECT_TRUE(contains(read_refusal(bytes.substr(0, 150)), "promises 2 facets and it holds 1"));
}

TEST(Stl, AnAsciiFileCutWithinASolidIsRefused) {
    for (std::size_t size = 0; size < ascii_stl.find("endsolid") + 7; ++size)
        EXPECT_NE(read_refusal(ascii_stl.substr(0, size), "part.stl"), "") << size;
    EXPECT_TRUE(contains(read_refusal(ascii_stl.substr(0, ascii_stl.find("endsolid"))), "cut short"));
}

TEST(Stl, DamageIsNamed) {
    const std::string bytes = stl_bytes(two_facets, "");
    EXPECT_TRUE(contains(read_refusal(std::string(bytes).replace(80, 4, "\xFF\xFF\xFF\xFF"), "a.stl"),
                         "4294967295 facets"));
    EXPECT_TRUE(contains(read_refusal(std::string(bytes).replace(80, 1, "\x01")),
                         "promises 1 facets and it holds 2"));
    EXPECT_TRUE(contains(read_refusal(std::string(bytes).replace(150, 4, "\xFF\xFF\xFF\xFF")),
                         "facet 2 has a corner"));
    EXPECT_TRUE(
        contains(read_refusal(replaced(ascii_stl, "1.5", "1x5"), "a.stl"), "a.stl:6: expected a coordinate"));
    EXPECT_TRUE(contains(read_refusal("solid a\nendsolid a\n"), "holds no face"));
}

TEST(Obj, AConcaveFaceKeepsItsNotch) {
    const ModelFile file = read_bytes(
        "# an L\nmtllib a.mtl\no L\nv 2 0 0\nv 2 1 0\nv 1 1 0 0.5 0.5 0.5\nv 1 2 0\nv 0 2 0\nv 0 0 0\nvn 0 0 "
        "1\n"
        "f 2/1/1 3//1 4/2 \\\n -2 -1 1  # six corners\n");
    EXPECT_EQ(file.format, "OBJ");
    EXPECT_EQ(area_of(file.model.triangles), 3);
    for (const auto& [a, b, c] : file.model.triangles) EXPECT_GE(cross(b - a, c - a).z, 0);
}

TEST(Obj, DamageIsNamed) {
    const std::string vertices = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
    EXPECT_TRUE(contains(read_refusal(vertices + "f 1 2 4\n", "a.obj"),
                         "a.obj:4: expected the number of one of the 3"));
    EXPECT_TRUE(contains(read_refusal(vertices + "f 1 2"), "needs three corners"));
    EXPECT_TRUE(contains(read_refusal(vertices + "surf 0 1 0 1 1 2 3\n"), "free-form"));
}

const std::string ply_header =
    "ply\nformat ascii 1.0\ncomment by hand\nelement vertex 4\nproperty float x\nproperty float y\n"
    "property double z\nproperty uchar red\nelement face 1\nproperty list uchar int "
    "vertex_indices\nend_header\n";
const std::string ply_vertices = "0 0 1 9\n3 0 1 9\n3 2 1 9\n0 2 1 9\n";

TEST(Ply, TextAndBinaryAgree) {
    const Model model = read_bytes(ply_header + ply_vertices + "4 0 1 2 3\n").model;
    EXPECT_EQ(area_of(model.triangles), 6);
    std::string binary = replaced(ply_header, "ascii", "binary_big_endian");
    for (const auto& [x, y] : {std::pair{0.F, 0.F}, {3.F, 0.F}, {3.F, 2.F}, {0.F, 2.F}})
        binary += big_endian({x, y}) + big_endian({1.0}) + '\x09';
    binary += '\x04' + big_endian({0, 1, 2, 3});
    EXPECT_EQ(read_bytes(binary).model, model);
    EXPECT_TRUE(contains(read_refusal(binary.substr(0, binary.size() - 1)), "cut short"));
    EXPECT_TRUE(contains(read_refusal(binary + '\x03' + big_endian({0, 1, 2})), "goes on past"));
    EXPECT_TRUE(
        contains(read_refusal(replaced(binary, "big_endian", "bigendian")), ":2: the format must be"));
}

TEST(Ply, StripsAreTriangles) {
    const std::string strips = replaced(ply_header, "face", "tristrips") + ply_vertices + "5 0 1 3 2 -1\n";
    EXPECT_EQ(area_of(read_bytes(strips).model.triangles), 6);
}

TEST(Ply, DamageIsNamed) {
    EXPECT_TRUE(contains(read_refusal(ply_header + ply_vertices + "3 0 1 4\n"),
                         ":16: the PLY file is damaged: a face uses vertex 4"));
    EXPECT_TRUE(contains(read_refusal(replaced(ply_header, "vertex 4", "vertex 2000000000") + ply_vertices),
                         "cut short"));
}

const std::string bpt = "1\n1 2\n0 0 0\n0 1 2\n0 2 0\n3 0 0\n3 1 2\n3 2 0\n";

std::string newell() {
    std::string text = "1\n16,15,14,13,12,11,10,9,8,7,6,5,4,3,2,1\n16\n";
    for (int i = 0; i < 16; ++i) text += std::to_string(i / 4) + "," + std::to_string(i % 4) + ",0.5\n";
    return text;
}

TEST(PatchFiles, GiveBezierPatches) {
    EXPECT_TRUE(near(read_bytes(bpt).model.surfaces.at(0).point({0.5, 0.5}), {1.5, 1, 1}, 1e-15));
    EXPECT_TRUE(near(read_bytes(newell()).model.surfaces.at(0).point({0, 1}), {3, 0, 0.5}, 1e-15));
}

TEST(PatchFiles, CountsMustBeKept) {
    EXPECT_TRUE(contains(read_refusal(replaced(bpt, "1\n", "99999999\n")), "cut short"));
    EXPECT_TRUE(contains(read_refusal(bpt + "1 1\n"), "goes on past"));
    EXPECT_TRUE(contains(read_refusal(replaced(newell(), "16,", "17,")),
                         ":2: expected a vertex number from 1 to 16"));
}

TEST(ModelFiles, PointsAreNeverClaimed) {
    for (const std::string& points :
         {std::string("0 0 0\n1 0 0\n"), std::string("3\n1 2\n3 4\n5 6\n"),
          std::string("3\n1 2 3\n4 5 6\n7 8 9\n"), std::string("solid x y z\n1 2 3\n"),
          std::string("v 0 0 0\nv 1 0 0\n"), std::string(),
          replaced(ply_header, "face 1", "face 0") + ply_vertices, utf16(std::string(200, '1'))})
        EXPECT_FALSE(is_model_file({"scan.txt", points})) << points;
    EXPECT_FALSE(is_model_file({"misnamed.stl", "0 0 0\n1 0 0\n"}));
    EXPECT_TRUE(is_model_file({"garbled.STEP", "ISO-1x303\n#1=CARTESIAN_POINT('',(1.,2.,3.));"}));
}

TEST(ModelFiles, AnImplausibleSizeIsWarnedOf) {
    const auto warning = [](double length, bool states_unit) {
        Warnings warnings;
        warn_of_implausible_size({{}, {length, length / 2, 0}}, states_unit, warnings);
        return warnings.empty() ? "" : warnings.front();
    };
    EXPECT_EQ(warning(100, false), "");
    EXPECT_EQ(warning(5, true), "");
    EXPECT_TRUE(contains(warning(5, false), "in inches it would be 127 mm (--units in)"));
    EXPECT_TRUE(contains(warning(0.12, true), "in metres it would be 120 mm (--scale 1000)"));
    EXPECT_TRUE(contains(warning(38'000, true), "38 mm (--scale 0.001)"));
}

}  // namespace
}  // namespace polecut::test
