#include <algorithm>
#include <array>
#include <bit>

#include "points/reading.h"

namespace polecut::test {
namespace {

void expect_plate(const std::string& text, const std::string& format, const ReadOptions& options = {}) {
    SCOPED_TRACE(text.substr(0, 70));
    const Reading read(text, options);
    EXPECT_EQ(read.format, format);
    EXPECT_EQ(read.structure, Structure::grid);
    EXPECT_EQ(read.points(), plate());
}

TEST(ProbeFiles, AllGiveTheGridThatWasProbed) {
    expect_plate(written(plate(), "{0:f} {1:f} {2:f} -0.000000" + replaced("#####\n", "#", " 0.000000")),
                 "linuxcnc");
    expect_plate(written(plate(), "X{0:.4f} Y{1:.4f} Z{2:.4f} A0.0000\r\n"), "words");
    expect_plate("-5 7.5 6\n0 16 5\n-10 3 100\n\n\n" + marked(plate()), "bcnc");
    expect_plate("Grbl 1.1h\n" + written(plate(), ">>> G38.2 Z-10 F50\n[PRB:{0},{1},{2}:1]\nok\n") +
                     "[TLO:0.000]\n[PRB:1,2,3:1]\n",
                 "grbl");
    const std::string heights = written(plate(), "{2};", "\r\n");
    expect_plate("-5;0;12.5;16\n6.00;5.00;-1;1\n0;20;20\n" + heights, "candle");
    expect_plate("candle map v3\n-5;0;12.5;16\n0;0\n6;5;-1;1;10\n0;20;20\n" + replaced(heights, ".", ","),
                 "candle");
}

TEST(ProbeFiles, CandleRowsBeyondTheHeadersCountAreReadButFewerAreRefused) {
    const std::string heights = written(plate(), "{2};", "\n");
    const Reading read("-5;0;12.5;16\n6;4;-1;1\n0;0.5\n" + heights);
    EXPECT_EQ(read.points(), plate());
    EXPECT_TRUE(contains(read.said, "f:2: the header says 4 rows, but 5 follow"));
    EXPECT_TRUE(contains(refusal_of("-5;0;12.5;16\n6;9;-1;1\n0;0.5\n" + heights), "cut short"));
}

TEST(ProbeFiles, AGrblProbeThatTouchedNothingLeavesItsNodeMissing) {
    const Reading read(with_line(written(plate(), "[PRB:{0},{1},{2}:1]\n"), 9, "[PRB:0,4,-10:0]"));
    EXPECT_EQ(read.missing(1, 2), 1);
    EXPECT_TRUE(contains(read.said, "f:9: unmeasured line left out: the probe touched nothing"));
    EXPECT_TRUE(contains(read.said, "machine coordinates"));
}

TEST(ProbeFiles, ARotaryScanIsNotTakenForAFlatOne) {
    const Rows scan = sample(12, 3, [](double j, double i) { return Vec3{5 * i, 30 * j, 10 + i}; });
    EXPECT_TRUE(contains(refusal_of(written(scan, "X{0} Y0 Z{2} A{1}\n")), "f:2: a rotary axis has turned"));
    const Reading read(written(scan, "{0} 0 {2} {1}\n"), {.columns = "x=1,radius=3,angle=4"});
    ASSERT_EQ(read.rows.size(), 3);
    EXPECT_TRUE(read.rows[1].closed);
    EXPECT_EQ(read.rows[1].points[3], (Vec3{5, 11, 0}));
}

TEST(ProbeFiles, XmlHeightMapsGiveIndicesAndMayLeaveNodesOut) {
    const std::string text =
        "\xEF\xBB\xBF<?xml version=\"1.0\"?>\r\n"
        "<heightmap MinX=\"10\" MinY=\"0\" MaxX=\"30\" MaxY=\"5\" SizeX=\"3\" SizeY=\"2\">\r\n"
        "<point X=\"0\" Y=\"0\">1</point><point X=\"0\" Y=\"1\">2</point>\r\n"
        "<point X=\"1\" Y=\"0\">3</point><point X=\"1\" Y=\"1\">4,5</point>\r\n"
        "<point X=\"2\" Y=\"0\">5</point>\r\n</heightmap>";
    const Reading read(text);
    EXPECT_EQ(read.rows[1].points[1], (Vec3{20, 5, 4.5}));
    EXPECT_EQ(read.rows[1].lines[1], 4);
    EXPECT_EQ(read.missing(1, 2), 1);
    EXPECT_TRUE(contains(refusal_of(replaced(text, "X=\"2\"", "X=\"3\"")), "f:5: the map has no node X=3"));
    EXPECT_TRUE(
        contains(refusal_of(replaced(text, "SizeY=\"2", "SizeY=\"2000000")), "cannot be in this file"));
    EXPECT_TRUE(contains(refusal_of(text.substr(0, 150)), "broken XML"));
}

TEST(HeightGrids, EsriPutsTheTopRowFirstAndHeightsAtCellCentres) {
    const std::string text =
        "ncols 3\nNROWS 2\nxllcorner 100\nyllcorner 0\ncellsize 10\nNODATA_value -1\n1 2 -1\n4 5\n6\n";
    const Reading read(text);
    EXPECT_EQ(read.rows[0].points[0], (Vec3{105, 15, 1}));
    EXPECT_EQ(read.rows[1].points[2], (Vec3{125, 5, 6}));
    EXPECT_TRUE(contains(read.said, "no height for 1 of 6 nodes: X125 Y15 (on line 7)"));
    EXPECT_EQ(Reading(replaced(text, "corner", "center")).rows[1].points[0], (Vec3{100, 0, 4}));
    EXPECT_TRUE(contains(refusal_of(replaced(text, "ncols 3", "ncols 3000000")), "but 6 heights follow"));
}

TEST(HeightGrids, AMatrixIsPlacedByItsSpacingOrItsLabels) {
    const Rows expected = {{{0, 0, 11}, {2, 0, 12}, {4, 0, 13}}, {{0, 5, 14}, {2, 5, 15}, {4, 5, 17}}};
    for (const char* text : {"11 12 13\n14 15 17\n", "V1,V2,V3\n11,12,13,\n14,15,17,\n",
                             ",0,1,2\n0,11,12,13\n1,14,15,17\n", ",V1,V2,V3\na,11,12,13\nb,14,15,17\n"})
        EXPECT_EQ(Reading(text, {.spacing = "2,5"}).points(), expected) << text;
    EXPECT_EQ(Reading("y\\x;0;2;4\n0;11;12;13\n5;14;15;17\n").points(), expected);
    EXPECT_EQ(Reading("1,2,3\n4,,6\n", {.spacing = "1"}).missing(1, 1), 1);
    EXPECT_EQ(Reading("1 2\n3 4\n", {.spacing = "2,5mm", .unit = 10}).rows[1].points[1], (Vec3{20, 5, 40}));
    EXPECT_TRUE(contains(refusal_of("1 2 3\n4 5\n", {.spacing = "1"}), "f:2: 2 fields where"));
    EXPECT_TRUE(contains(refusal_of("1 2 3\n4 x 6\n", {.spacing = "1"}), "f:2: \"x\" is not a height"));
}

TEST(Sections, SeligAndLednicerGiveTheSameAerofoil) {
    const Reading selig(" THIN Y AIRFOIL\n1 .001\n.6 .06\n.2 .07\n0 0\n.3 -.02\n1 -.001\n");
    ASSERT_EQ(selig.structure, Structure::curves);
    EXPECT_FALSE(selig.rows[0].closed);
    for (const std::string counts : {"4. 3.", "3. 4."}) {
        const Reading lednicer("THIN\n " + counts +
                               "\n\n0 0\n.2 .07\n.6 .06\n1 .001\n\n0 0\n.3 -.02\n1 -.001\n");
        EXPECT_EQ(lednicer.format, "lednicer");
        EXPECT_EQ(lednicer.points(), selig.points());
    }
}

TEST(Sections, ComeMarkedByCommentsOrKeywordsOrAsFiles) {
    EXPECT_EQ(Reading("# Profile 1 at 0%\n" + written(plate(), "{0} {1} {2}\n", "# Profile\n")).points(),
              plate());
    std::string ibl = "Open Index Arclength\n";
    std::vector<File> files;
    for (const Points& row : plate()) {
        ibl += "Begin section ! 1\n begin curve\n" +
               written({{row.begin(), row.begin() + 3}}, "{3} {0} {1} {2}\n") + " begin curve ! 2\n" +
               written({{row.begin() + 2, row.end()}});
        files.push_back({"rib", written({row}, "{0}mm\t{1}mm\t{2}mm\n")});
    }
    expect_plate(ibl, "ibl");
    Warnings warnings;
    const Digitised ribs = read_points(files, {}, warnings);
    EXPECT_EQ(ribs.structure, Structure::grid);
    EXPECT_EQ(ribs.rows[4].points, plate()[4]);
}

template <class Number>
std::string packed(const std::vector<int>& axes, bool big_endian) {
    std::string bytes;
    for (const Points& row : plate())
        for (const Vec3& point : row)
            for (const int axis : axes) {
                auto number =
                    std::bit_cast<std::array<char, sizeof(Number)>>(static_cast<Number>(point[axis]));
                if (big_endian != (std::endian::native == std::endian::big)) std::ranges::reverse(number);
                bytes.append(number.data(), number.size());
            }
    return bytes;
}

TEST(Clouds, PcdInEveryEncoding) {
    const std::string header =
        "# .PCD v0.7\nVERSION 0.7\nFIELDS z x y\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\nPOINTS 30\nDATA ";
    expect_plate(header + "ascii\n" + written(plate(), "{2} {0} {1}\n"), "pcd");
    expect_plate(replaced(header, "30", "31") + "ascii\nnan nan nan\n" + written(plate(), "{2} {0} {1}\n"),
                 "pcd");
    const std::string binary = header + "binary\n" + packed<float>({2, 0, 1}, false);
    expect_plate(binary, "pcd");
    EXPECT_TRUE(contains(refusal_of(replaced(binary, "POINTS 30", "POINTS 3000000000")), "but 30 follow"));
    EXPECT_TRUE(contains(refusal_of(replaced(binary, "SIZE 4", "SIZE 2")), "impossible SIZE"));
    EXPECT_TRUE(contains(refusal_of(replaced(header, "30", "24") + "ascii\n" + written(plate())),
                         "f:33: the header promises 24 points, but more follow"));

    // LZF with literals only: a length less one, then the bytes. 360 bytes become 372.
    const std::string planes =
        packed<float>({2}, false) + packed<float>({0}, false) + packed<float>({1}, false);
    std::string compressed = header + "binary_compressed\n" + std::string("\x74\1\0\0\x68\1\0\0", 8);
    for (std::size_t at = 0; at < planes.size(); at += 30) compressed += '\x1D' + planes.substr(at, 30);
    expect_plate(compressed, "pcd");
    EXPECT_TRUE(contains(refusal_of(compressed.substr(0, 300)), "damaged or cut short"));
}

TEST(Clouds, PlyAndPts) {
    const std::string header =
        "ply\nformat ascii 1.0\nelement vertex 30\nproperty double x\nproperty double y\n"
        "property double z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n";
    expect_plate(header + written(plate()) + "3 0 1 2\n", "ply");
    expect_plate(replaced(header, "ascii", "binary_little_endian") + packed<double>({0, 1, 2}, false), "ply");
    expect_plate(replaced(header, "ascii", "binary_big_endian") + packed<double>({0, 1, 2}, true), "ply");
    EXPECT_TRUE(contains(refusal_of(header + "1 2 3\n"), "promises 30 points, but 1 follow"));
    expect_plate("d 1 1 1\n" + written(plate(), "p {0} {1} {2}\n"), "pts");
    expect_plate("30\n" + written(plate(), "{0} {1} {2} -1024 128 64 32\n"), "table");
}

}  // namespace
}  // namespace polecut::test
