#include "report/preview.h"

#include <png.h>
#include <unistd.h>

#include <sstream>

#include "report/scene.h"
#include "support/checks.h"
#include "support/scratch.h"

namespace polecut {
namespace {

using test::contains;

/// A shallow dome of 20 mm by 20 mm, whose top is at Z0.
Model dome() {
    PoleSurface surface{Knots::simple(2), Knots::simple(2), Grid<Vec3>(3, 3)};
    for (std::size_t i = 0; i < 3; ++i)
        for (std::size_t j = 0; j < 3; ++j)
            surface.poles(i, j) = {10.0 * i, 10.0 * j, (i == 1 ? 0.25 : -0.25) + (j == 1 ? 0.25 : -0.25)};
    return {.surfaces = {surface}};
}

class Preview : public testing::Test {
protected:
    PreviewSubject subject(const std::string& text, const Model* part) {
        programs = {{"<!--a.nc", text}};
        Warnings warnings;
        verification.emplace(programs, verify::Setup{part, std::nullopt, {{1, parse_tool("ball:2")}}},
                             warnings);
        return {model, "</script><b>", "", points, programs, &*verification};
    }
    PreviewSubject spoiled() {
        return subject(
            "(Finish)\nS9000 M3 F600\nG0 X2 Y10 Z5\nG1 Z0.5\nX10 Z-0.1 (<b>)\nX18 Z0.5\nG0 Z5\nM2\n", &model);
    }

    Model model = dome();
    std::vector<Vec3> points{{3, 3, 0}, {17, 3, 0}};
    std::vector<File> programs;
    std::optional<Verification> verification;
};

TEST_F(Preview, PageWorksInABrowser) {
    const test::Scratch scratch;
    if (scratch.run("command -v chromium").status != 0) FAIL() << "chromium is not installed";
    scratch.write("page.html",
                  preview_html(spoiled()) + "<script>" + read_file(PAGE_CHECK).bytes + "</script>");
    const test::Outcome outcome = scratch.run(
        std::string(
            "chromium --headless --disable-gpu --enable-unsafe-swiftshader --disable-quic --no-first-run "
            "--disable-background-networking --disable-component-update --disable-sync "
            "--user-data-dir=profile --enable-logging=stderr --window-size=500,400 ") +
        (geteuid() == 0 ? "--no-sandbox " : "") + "--dump-dom \"file://$PWD/page.html\"");
    ASSERT_EQ(outcome.status, 0) << outcome.err;

    // A request that the page's policy blocks is logged too. The software renderer remarks on its own speed.
    std::istringstream log(outcome.err);
    for (std::string line; std::getline(log, line);)
        if (contains(line, ":CONSOLE")) EXPECT_TRUE(contains(line, "GL Driver Message (OpenGL, Performance"));
    const std::string seen = outcome.out.substr(outcome.out.rfind("<body>"), 2000);
    for (const char* expected : {"[painted]", "[name is text]", "[0 requests]", "[slider at line 4: G1 Z0.5]",
                                 "[fault at line 5: X10 Z-0.1 (&lt;b&gt;)]"})
        EXPECT_TRUE(contains(seen, expected));
    for (const std::string control :
         {"Points", "Pole net", "Surface", "Zebra stripes", "Deviation", "Stock", "Stock as cut", "T1 Finish",
          "Rapids", "Tool", "Fault marks", "slider", "fault", "top view", "zoom"})
        EXPECT_TRUE(contains(seen, control + " draws]"));
}

TEST_F(Preview, PictureShowsThePartThePathAndTheFault) {
    const std::string file = preview_png(spoiled());
    png_image image{.version = PNG_IMAGE_VERSION};
    ASSERT_TRUE(png_image_begin_read_from_memory(&image, file.data(), file.size()));
    std::vector<std::array<png_byte, 3>> pixels(std::size_t{image.width} * image.height);
    ASSERT_TRUE(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));
    std::size_t part = 0;
    std::size_t path = 0;
    std::size_t fault = 0;
    for (const auto& [red, green, blue] : pixels) {
        part += std::min({red, green, blue}) > 120 ? 1 : 0;
        path += blue > red + 100 ? 1 : 0;
        fault += red > green + 150 ? 1 : 0;
    }
    EXPECT_GT(part, pixels.size() / 10);
    EXPECT_GT(path, 200U);
    EXPECT_GT(fault, 200U);
}

TEST(DisplayMesh, HasNormalsThatAllPointOutOfATool) {
    const DisplayMesh mesh = display_mesh(parse_tool("ball:6"));
    for (std::size_t i = 0; i < mesh.points.size(); ++i)
        EXPECT_GT(dot(mesh.normals[i], mesh.points[i] - 3 * kUp), 2.9);
}

TEST_F(Preview, ThinsALongPathAndSaysSo) {
    std::string text = "S9000 M3 F600\nG0 X0 Y0 Z1\nG1\n";
    for (int i = 1; i <= 130'000; ++i)
        text.append(i % 1000 == 0 ? "Y" : "X")
            .append(std::to_string(i % 1000 == 0 ? i / 1000 : i % 1000))
            .append("\n");
    const Scene scene(subject(text, nullptr));
    EXPECT_LT(scene.path.size(), 120'000U);
    EXPECT_EQ(scene.path.back().at, (Vec3{999, 130, 1}));
    ASSERT_EQ(scene.notes.size(), 1U);
    EXPECT_TRUE(contains(scene.notes[0], "path is thinned from 130001"));
}

}  // namespace
}  // namespace polecut
