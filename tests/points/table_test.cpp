#include <numbers>

#include "points/reading.h"

namespace polecut::test {
namespace {

std::string widened(const std::string& text, const std::string& before, const std::string& after) {
    std::string wide;
    for (const char letter : text) wide.append(before).append(1, letter).append(after);
    return wide;
}

TEST(Table, GivesTheSamePointsHoweverItWasSaved) {
    const auto as = [](const std::string& pattern) { return written(plate(), pattern); };
    const std::string plain = written(plate());
    const std::string zero(1, '\0');
    for (const std::string& text : {
             plain,
             marked(plate()),
             plain.substr(0, plain.size() - 1),
             plain + "\x1A",
             as("{0}\t{1}\t\t{2}\r\n"),
             as("{0},{1},{2}\r"),
             as("{0}, {1}, {2},,,\r\r\n"),
             as("{0}|{1}|{2}\n\n"),
             as("  {0:10.4f}{1:10.4f}{2:10.4f}  # checked 3 times\n"),
             as("\"{0}\",\"{1}\",\"{2}\"\n"),
             as("\"{0} {1} {2}\"\n"),
             as("({0}, {1}, {2})\n"),
             as("{3} {0} {1} {2}\n"),
             as("P{3},{0},{1},{2},good\n"),
             as("{0} {1} {2} 0 0 1\n"),
             as("{0:+}mm {1} mm {2}mm\n"),
             as("X{0} Y{1} Z{2}\n"),
             as("z{2}x{0}y{1}a0\n"),
             as("N{3} X= {0}, Y= {1}, Z= {2}\n"),
             replaced(as("X{0} Y{1} Z{2}\n"), ".", ","),
             replaced(as("{0};{1};{2};\n"), ".", ","),
             replaced(as("{0:.3f} {1:.3f} {2:.3f}\n"), ".", ","),
             replaced(as("\"{0}\",\"{1}\",\"{2}\"\n"), ".", ","),
             replaced(as("{0:E} {1:E} {2:E}\n"), "E", "D"),
             replaced(replaced(plain, "-", "\u2212"), " ", "\u00A0"),
             replaced(plain, "-0.", "-."),
             "\xEF\xBB\xBF" + plain,
             "\xFF\xFE" + widened(plain, "", zero),
             "\xFE\xFF" + widened(plain, zero, ""),
             widened(plain, "", zero),
             "H\xF6he \xFC"
             "ber Tisch, 12 3 2024\n" +
                 plain,
             "Scan of 2 May\n\nx y z\n" + plain,
             "30\n" + plain,
             ",0,1,2\n" + as("{3},{0},{1},{2}\n"),
             replaced(plain, "2", "\uFF12"),
             "name,x,y,z\n" + as("P,{0},{1},{2}\n") + "Total,1,2,3\n",
             as("({3}) {0} {1} {2}\n"),
             "6 5\n" + plain,
             "sep=;\nZ (mm);No.;y [mm];\"X\"\n" + as("{2};{3};{1};{0}\n"),
             "# z x y\n" + as("{2} {0} {1}\n"),
             "#,PosX,PosY,PosZ,normal_x\n" + as("{3},{0},{1},{2},0.5\n"),
             "timestamp;black;green;red\n" + as("{3};{0};{1};{2}\n"),
             "x,y,z\n" + written(plate(), "{0},{1},{2}\n", ",,\nx,y,z\n"),
             "Section 1\n" + written(plate(), "{0} {1} {2}\n", "Section 2\n"),
         }) {
        SCOPED_TRACE(text.substr(0, 70));
        const Reading read(text);
        EXPECT_EQ(read.structure, Structure::grid);
        EXPECT_EQ(read.points(), plate());
    }
}

TEST(Table, ReadsMarkedThousands) {
    const Rows expected = {{{0, 1234.5, 0}, {10, 2000.25, 0}, {20, 999.5, 0}}};
    EXPECT_EQ(Reading("0;1.234,5\n10;2.000,25\n20;999,5\n").points(), expected);
    EXPECT_EQ(Reading("0,\"1,234.5\"\n10,\"2,000.25\"\n20,999.5\n").points(), expected);
    EXPECT_EQ(Reading("0\t1 234,5\n10\t2 000,25\n20\t999,5\n").points(), expected);
}

TEST(Table, TakesItsUnitFromTheFileUnlessOverruled) {
    const auto last = [](const std::string& header, const ReadOptions& options = {}) {
        return Reading(header + "0,0,0\n2,1,4\n", options).rows[0].points[1];
    };
    EXPECT_EQ(last("x (in),y (in),z (in)\n"), (Vec3{50.8, 25.4, 101.6}));
    EXPECT_EQ(last("x_mm,y_mm,z [\xB5m]\n"), (Vec3{2, 1, 0.004}));
    EXPECT_EQ(last("x,y,z\ncm,cm,cm\n"), (Vec3{20, 10, 40}));
    EXPECT_EQ(last("# Units: metres\n"), (Vec3{2000, 1000, 4000}));
    EXPECT_EQ(last("x (in),y (in),z (in)\n", {.unit = 10}), (Vec3{20, 10, 40}));
}

TEST(Table, ChoosesColumnsByNameOrNumber) {
    const std::string text = "Level (mm),t,North,East\n" + written(plate(), "{2},{3},{1},{0}\n");
    for (const char* columns : {"4,3,1", "east,NORTH,level", "z=1,x=East,y=3"})
        EXPECT_EQ(Reading(text, {.columns = columns}).points(), plate()) << columns;
    EXPECT_EQ(Reading(written(plate(), "{0} {2} {1}\n"), {.columns = "x,z,y"}).points(), plate());
    EXPECT_TRUE(contains(refusal_of(text, {.columns = "east,nort,level"}), "did you mean \"North\"?"));
    EXPECT_TRUE(contains(refusal_of(text, {.columns = "1,2,7"}), "columns 1 to 4"));
    EXPECT_TRUE(contains(refusal_of(text, {.columns = "1,1,2"}), "different columns"));
}

TEST(Table, ReadsAnglesAndRadii) {
    const Rows cam = sample(12, 1, [](double j, double) {
        return Vec3{30 * j, 20 + j / 4, j * std::numbers::pi / 6};
    });
    for (const Reading& read : {Reading("Angle,Radius\n" + written(cam, "{0},{1}\n")),
                                Reading("r;theta (rad)\n" + written(cam, "{1};{2}\n")),
                                Reading(written(cam, "{0} {1}\n"), {.columns = "angle,radius"}),
                                Reading(written(cam, "{3} {1} {0}\n"), {.columns = "angle=3,radius=2"})}) {
        EXPECT_TRUE(read.polar);
        EXPECT_TRUE(read.rows[0].closed);
        EXPECT_TRUE(near(read.rows[0].points[3], {0, 20.75, 0}, 1e-12));
    }
}

TEST(Table, NamesTheOptionThatSettlesWhatIsAmbiguous) {
    EXPECT_TRUE(contains(refusal_of("1 0 0\n2 5 3\n3 9 7\n4 12 12\n"), "--columns 2,3 or --columns 1,2,3"));
    EXPECT_TRUE(contains(refusal_of("x1,y1,x2,y2\n0,0,1,1\n2,3,4,5\n"), "could both be x"));
    EXPECT_TRUE(contains(refusal_of("5 6 7 6 5\n6 7 8 7 6\n5 6 7 6 5\n4 5 6 5 4\n"), "--spacing"));
    EXPECT_TRUE(contains(refusal_of("angle,lift\n0,0\n10,1\n20,3\n"), "no radius"));
    EXPECT_TRUE(contains(refusal_of("0,00,1,50,2,25\n1,05,1,50,2,75\n"), "both decimals and columns"));
    EXPECT_TRUE(contains(refusal_of("500;1,250\n750;1,500\n"), "decimals or thousands"));
}

TEST(Table, TakesAnXInStepsOfOneForNoIndex) {
    const Rows rows = sample(8, 6, [](double j, double i) { return Vec3{j, i, (j - 3) * (j - 3) / 8}; });
    EXPECT_EQ(Reading(written(rows)).points(), rows);
    EXPECT_EQ(Reading(written(rows, "{0} {1} {2} {3}\n")).points(), rows);
}

TEST(Table, TakesNoDamagedPointForATitleAFooterOrAComment) {
    const std::string curve = "name,x,y\nA,0,0\nB,5,1\nC,9,4\nD,12,9\nE,13,15\n";
    for (const int line : {2, 4, 6})
        for (const char* damage : {"A,about 3,1", "A,,1", "A,(3),1", "A,3-,1", "#DIV/0!,x,1"})
            EXPECT_TRUE(contains(refusal_of(with_line(curve, line, damage)), fmt::format("f:{}: ", line)))
                << damage;
    EXPECT_TRUE(contains(refusal_of("O.5 0\n5 1\n9 4\n"), "f:1: "));
    EXPECT_EQ(Reading("NACA 2412\n0 0\n\n0 9\n1 10\n5 11\n").rows[0].points.size(), 4);
}

TEST(Table, TakesNoFormulaInACommentForAHeader) {
    const std::string comment =
        "# A hollow, in mm: z = -10 exp(-q^2) (1 + x/150), with q = (x/22)^2 + (y/15)^2\n";
    EXPECT_EQ(Reading(comment + marked(plate())).points(), plate());
}

TEST(Table, RefusesWhatHoldsNoPoints) {
    EXPECT_EQ(refusal_of(" \n"), "f: is empty");
    EXPECT_TRUE(contains(refusal_of("Dear Sir,\nthank you.\n"), "f:1: no points"));
    EXPECT_TRUE(contains(refusal_of("PK\3\4" + std::string(40, '\1')), "save the points as CSV"));
    EXPECT_TRUE(contains(refusal_of("1 2 3\n"), "f:1: this point stands alone"));
    EXPECT_TRUE(contains(refusal_of("0 0 0\n1 1 1e300\n"), "f:2: this point is absurdly far"));
    EXPECT_TRUE(contains(refusal_of("1 2 3\n", {.format = "tabel"}), "did you mean \"table\"?"));
}

}  // namespace
}  // namespace polecut::test
