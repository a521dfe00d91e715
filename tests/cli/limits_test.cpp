#include <fmt/core.h>

#include <cmath>
#include <functional>

#include "core/limits.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

class Limits : public testing::Test {
protected:
    Limits() { write_rows("hill.xyz", hill); }

    static Vec3 hill(double x, double y) { return {x, y, 2 * std::sin(x / 7) * std::cos(y / 9)}; }

    /// Eight rows of eleven points, for x up to 20 and y up to 14.
    void write_rows(const std::string& name, const std::function<Vec3(double, double)>& shape) const {
        std::string text;
        for (int y = 0; y <= 14; y += 2, text += '\n')
            for (int x = 0; x <= 20; x += 2) {
                const Vec3 point = shape(x, y);
                text += fmt::format("{} {} {}\n", point.x, point.y, point.z);
            }
        folder.write(name, text);
    }

    /// A refusal must come within these CPU seconds, however large the claim.
    void expect_refusal(const std::string& arguments, std::string_view cause) const {
        const Outcome outcome = folder.run("ulimit -t 10; polecut " + arguments);
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_TRUE(contains(outcome.err, cause)) << arguments;
        EXPECT_EQ(outcome.out, "") << arguments;
    }

    void expect_refused_file(const std::string& bytes, std::string_view cause) const {
        expect_refusal("info " + folder.write("file", bytes), cause);
    }

    void expect_refused_by_all(const std::string& part, std::string_view cause) const {
        folder.write("line.nc", "G0 X0 Y0 Z9\nX9\nM2\n");
        for (const char* command : {"info ", "fit ", "mill -t ball:6 ", "verify line.nc -t ball:6 --part "})
            expect_refusal(command + part, cause);
    }

    /// Returns what `mill` says.
    [[nodiscard]] std::string taken_by_all(const std::string& part) const {
        const Outcome outcome = folder.run(
            fmt::format("polecut info {0} 2>/dev/null && polecut fit {0} 2>/dev/null && polecut mill {0} -t "
                        "ball:6 -o a.nc && polecut verify a.nc -t ball:6 --part {0} 2>verified",
                        part));
        EXPECT_EQ(outcome.status, 0) << part << outcome.err;
        return outcome.err;
    }

    static std::string repeated(const std::string& piece, std::size_t times) {
        std::string text;
        while (times-- > 0) text += piece;
        return text;
    }

    Scratch folder;
};

TEST_F(Limits, AHeadersClaimIsCheckedBeforeAnythingIsAllocated) {
    expect_refusal(
        "info " + folder.write("a.stl", std::string(80, ' ') + "\xFF\xFF\xFF\xFF" + std::string(50, '\0')),
        "promises 4294967295 facets and it holds 1");
    const std::string vertices = "\nproperty float x\nproperty float y\nproperty float z\n";
    expect_refused_file("ply\nformat ascii 1.0\nelement vertex 4000000000" + vertices + "end_header\n0 0 0\n",
                        "cut short");
    expect_refused_file(
        "ply\nformat ascii 1.0\nelement vertex 1" + vertices +
            "element face 4000000000\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n",
        limits::kTriangles.complaint());
    expect_refused_file("ncols 60000\nnrows 60000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n",
                        limits::kPoints.complaint());
}

TEST_F(Limits, LengthAndNestingAreBounded) {
    const std::string long_line = repeated("1 ", limits::kLineLength.most);
    expect_refused_file("1 2 3\n" + long_line, ":2: " + limits::kLineLength.complaint());
    expect_refusal("verify " + folder.write("a.nc", long_line), limits::kLineLength.complaint());
    expect_refusal("verify " + folder.write("a.h", "BEGIN PGM A MM\nL" + repeated(" M3 ~\n", 2000)),
                   limits::kWords.complaint());
    expect_refused_file(repeated("{\"a\":", 100'000), limits::kNesting.complaint());
    expect_refused_file("<heightmap>" + repeated("<a>", 100'000) + repeated("</a>", 100'000) + "</heightmap>",
                        limits::kNesting.complaint());
    expect_refused_file("v 0 0 0\nf" + repeated(" 1", 20'000), limits::kCorners.complaint());
    std::string keys = "{";
    for (int i = 0; i < 2000; ++i) keys += fmt::format("\"{}\": 0,", i);
    expect_refused_file(keys, limits::kKeys.complaint());
    folder.write("self.json", R"({"format": "polecut-profile", "version": 1, "extends": "self.json"})");
    expect_refusal("mill hill.xyz -t ball:6 -m self.json", limits::kExtends.complaint());
}

TEST_F(Limits, ALargeMinifiedJsonFileIsOrdinary) {
    const std::string patch = R"({"degree":1,"poles":[[[0,0,0],[0,9,2]],[[9,0,2]]]})";
    folder.write("a.json", R"({"format":"polecut-poles","version":1,"units":"mm","patches":[)" +
                               repeated(patch + ",", 25'000) + patch + "]}");
    EXPECT_EQ(folder.run("polecut fit a.json -o a.stl").status, 0);
    EXPECT_EQ(folder.read("a.stl").size(), 84 + 50 * 25'001);
}

TEST_F(Limits, ASlipInAnOptionIsNamed) {
    for (const auto& [options, cause] : {
             std::pair("-t ball:6 --tolerance 1e-12", "--tolerance"),
             {"-t ball:6 --scallop 1e-12", "--scallop"},
             {"-t ball:6 --stepover 1e-9", "--stepover"},
             {"-t ball:6 --rough flat:6 --stepdown 1e-9", "--stepdown"},
             {"-t ball:6 --scale 10 --stepover 0.0001", "million blocks"},
             {"-t ball:6 --scale 50 --rough flat:3 --stepdown 0.05", "--stepdown"},
             {"-t ball:0", "the diameter must be"},
             {"-t ball:nan", "is not a length"},
             {"-t ball:6 --leave 1e300", "is not a length"},
             {"-t ball:6 --stock 0,0,0,1e9,9,9", "check --stock"},
         })
        expect_refusal(std::string("mill hill.xyz ") + options, cause);
    expect_refusal("verify hill.xyz -t flat:0", "the diameter must be");
}

TEST_F(Limits, APartInTheWrongUnitIsNamedAndNotMilled) {
    write_rows("large.xyz", [](double x, double y) { return 1000 * hill(x, y); });
    write_rows("small.xyz", [](double x, double y) { return hill(x, y) / 1000; });
    expect_refusal("mill large.xyz -t ball:6", "million blocks");
    expect_refusal("mill small.xyz -t ball:6", "--scale 1000");
    EXPECT_TRUE(contains(folder.run("polecut info large.xyz").err, "--units um"));
    EXPECT_TRUE(contains(folder.run("polecut fit small.xyz").err, "--units m"));
    EXPECT_EQ(taken_by_all("small.xyz --units m"), taken_by_all("large.xyz --units um"));
}

TEST_F(Limits, AFarPartIsMilledAsFarAsAMachineCouldGo) {
    write_rows("far.xyz", [](double x, double y) { return hill(x, y) + Vec3{1e6, 1e6, 0}; });
    expect_refusal("mill far.xyz -t ball:6", "--origin corner");
    EXPECT_TRUE(contains(folder.run("polecut info far.xyz").out, "20 x 14 x"));
    for (const char* origin : {"corner", "1000,1000,0"})
        EXPECT_TRUE(contains(taken_by_all(std::string("far.xyz --origin ") + origin), "proved"));
}

TEST_F(Limits, AHeightThatIsNoNumberIsLeftOutOrRefused) {
    const auto with_height = [&](double z) {
        write_rows("a.xyz", [&](double x, double y) {
            return x == 10 && y == 6 ? Vec3{x, y, z} : hill(x, y);
        });
    };
    for (const double z : {std::nan(""), HUGE_VAL}) {
        with_height(z);
        EXPECT_TRUE(contains(taken_by_all("a.xyz"), "a.xyz:42: "));
    }
    for (const double z : {-9999.0, 1e9}) {
        with_height(z);
        expect_refusal("mill a.xyz -t ball:6", "--despike");
    }
    write_rows("a.xyz", [](double x, double y) { return Vec3{x, y, std::nan("")}; });
    expect_refused_by_all("a.xyz", "a.xyz:1: column 3 has no value");
    folder.write("a.obj", "v 0 0 0\nv 9 0 inf\nv 0 9 0\nf 1 2 3\n");
    expect_refused_by_all("a.obj", "a.obj:2: expected a coordinate");
}

TEST_F(Limits, PointsWithoutAnAreaAreRefusedOrFollowed) {
    write_rows("same.xyz", [](double, double) { return Vec3{1, 2, 3}; });
    expect_refused_by_all("same.xyz", "all the points are at one place, X1 Y2 Z3");
    folder.write("same.obj", "v 1 2 3\nf 1 1 1\n");
    expect_refused_by_all("same.obj", "has no size");
    write_rows("line.xyz", [](double x, double y) { return (x + 11 * y) * Vec3{0.2, 0.1, -0.01}; });
    expect_refused_by_all("line.xyz --structure cloud", "lie on a line");
    EXPECT_TRUE(contains(taken_by_all("line.xyz"), "contour"));
}

TEST_F(Limits, AScannersBlindPointsTakeNoTime) {
    folder.write("blind.xyz", repeated("0 0 0\n", 100'000) + "9 9 1\n");
    expect_refusal("info blind.xyz --structure cloud", "lie on a line");
}

TEST_F(Limits, AFoldedSurfaceIsMilledFromAbove) {
    write_rows("fold.xyz", [](double x, double y) {
        return Vec3{x, 6 * std::sin(y / 4), 3 * std::cos(y / 4)};
    });
    EXPECT_TRUE(contains(taken_by_all("fold.xyz"), "proved"));
}

}  // namespace
}  // namespace polecut::test
