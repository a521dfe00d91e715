#include <algorithm>
#include <numbers>

#include "points/reading.h"

namespace polecut::test {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

Rows serpentine(Rows rows) {
    for (std::size_t i = 1; i < rows.size(); i += 2) std::ranges::reverse(rows[i]);
    return rows;
}

Points ring(int count, double radius, double z, double start = 0) {
    return sample(count, 1, [&](double j, double) {
        return Vec3{radius * std::cos(start + kTurn * j / count),
                    radius * std::sin(start + kTurn * j / count), z};
    })[0];
}

TEST(Structure, GridsAreFoundMarkedOrNotOneWayOrSerpentine) {
    Random random(1);
    const std::vector<std::function<Vec3(double, double)>> shapes = {
        [](double j, double i) {
            return Vec3{5 * i, -3 * j, std::sin(j + i)};
        },
        [](double j, double i) {
            return Vec3{j * j + j / 4, std::exp(i), 0};
        },
        [](double j, double i) {
            return Vec3{j, i, j > i ? 40.0 : 0.0};
        },
        [&](double j, double i) {
            return Vec3{j + random.between(-0.02, 0.02), i + random.between(-0.2, 0.2), j / 5};
        },
        [](double j, double i) {
            return Vec3{4 * j - 3 * i, 3 * j + 4 * i, std::cos(j) * i};
        },
        [](double j, double i) {
            return Vec3{(30 + 5 * i) * std::sin(j / 9), (30 + 5 * i) * std::cos(j / 9), j * i / 9};
        },
        [](double j, double i) {
            return Vec3{2 * j, std::sin(j / 3) + i * i / 50, 2 * i};
        },
    };
    for (const auto& shape : shapes) {
        const Rows rows = sample(11, 7, shape);
        for (const std::string& text :
             {written(rows), marked(rows), written(serpentine(rows)), marked(serpentine(rows)),
              replaced(written(rows), "\n", "\n\n"),
              with_line(written(rows), 22, written({{rows[1].back()}}) + "# tea")}) {
            SCOPED_TRACE(text.substr(0, 150));
            const Reading read(text);
            EXPECT_EQ(read.structure, Structure::grid);
            EXPECT_EQ(read.points(), rows);
            EXPECT_EQ(read.said, "");
        }
    }
}

TEST(Structure, AShuffledGridIsStillAGrid) {
    Points points;
    for (const Points& row : plate()) points.insert(points.end(), row.begin(), row.end());
    std::ranges::sort(points, {}, [](const Vec3& point) { return std::sin(100 * point.x + 7 * point.y); });
    const Reading read(written({points}));
    EXPECT_EQ(read.structure, Structure::grid);
    EXPECT_EQ(read.rows.size() * read.rows[0].points.size(), 30);
}

TEST(Structure, SectionsOfUnequalCountOrSpacingAreRows) {
    Rows hull;
    for (const int count : {5, 9, 12, 11, 7})
        hull.push_back(sample(count, 1, [&](double j, double) {
            return Vec3{10.0 * static_cast<double>(hull.size()), 8 * std::sin(j / count),
                        -6 * std::cos(j / count)};
        })[0]);
    Random random(2);
    const Rows uneven = sample(20, 6, [&](double j, double i) {
        return Vec3{j + random.between(-0.4, 0.4), 3 * i, i * i / 9};
    });
    for (const auto& [text, rows] :
         {std::pair(marked(hull), hull), {written(hull), hull}, {marked(uneven), uneven}}) {
        const Reading read(text);
        EXPECT_EQ(read.structure, Structure::rows);
        EXPECT_EQ(read.points(), rows);
    }
}

TEST(Structure, AWallOfPointsAboveEachOtherIsKept) {
    const Rows rows = sample(10, 6, [](double j, double i) {
        return Vec3{j < 5 ? j : j - 1, i, j < 5 ? 0.0 : 3.0};
    });
    EXPECT_EQ(Reading(marked(rows)).points(), rows);
    EXPECT_EQ(Reading(written(rows)).points(), rows);
}

TEST(Structure, ClosedSectionsAreAGridOnlyIfTheyStartAlike) {
    const Rows tube = {ring(16, 10, 0), ring(16, 9, 2), ring(16, 7, 4)};
    Rows repeating = tube;
    for (Points& row : repeating) row.push_back(row.front());
    for (const std::string& text : {marked(tube), written(tube), marked(repeating)}) {
        const Reading read(text);
        EXPECT_EQ(read.structure, Structure::grid);
        EXPECT_EQ(read.points(), tube);
        EXPECT_TRUE(read.rows[2].closed);
    }
    EXPECT_EQ(Reading(marked({ring(16, 10, 0), ring(16, 9, 2, 1)})).structure, Structure::rows);
    const Reading dome(marked({ring(16, 10, 0), ring(12, 6, 4), ring(12, 0, 5)}));
    EXPECT_EQ(dome.structure, Structure::rows);
    EXPECT_EQ(dome.rows[2].points.size(), 1);
}

TEST(Structure, RingsAreFoundWithoutMarksThoughTheyAreNotLevel) {
    Rows rings;
    for (int i = 0; i < 8; ++i) {
        rings.push_back(ring(24, 3 + 2 * i, 0));
        for (Vec3& point : rings.back()) point.z = std::sin(point.x / 9) + point.y / 5;
    }
    const Reading read(written(rings));
    EXPECT_EQ(read.points(), rings);
    EXPECT_TRUE(read.rows[7].closed);
}

TEST(Structure, CurvesAreOpenOrClosed) {
    const Points circle = ring(24, 10, 0);
    EXPECT_TRUE(Reading(written({circle})).rows[0].closed);
    EXPECT_FALSE(Reading(written({circle}), {.structure = "open-curves"}).rows[0].closed);
    EXPECT_FALSE(Reading(written({{circle.begin(), circle.end() - 3}})).rows[0].closed);
    EXPECT_TRUE(Reading("0 0\n4 0\n4 3\n0 3\n", {.structure = "closed-curves"}).rows[0].closed);

    const Reading square("0 0 0\n4 0 0\n4 3 0\n0 3 0\n0 0 0\n");
    EXPECT_EQ(square.structure, Structure::curves);
    EXPECT_EQ(square.rows[0].points.size(), 4);

    const Reading washer(marked({circle, ring(24, 4, 0)}));
    EXPECT_EQ(washer.structure, Structure::curves);
    EXPECT_EQ(washer.rows.size(), 2);

    const Rows helix = sample(60, 1, [](double j, double) {
        return Vec3{std::cos(j / 5), std::sin(j / 5), j / 9};
    });
    EXPECT_EQ(Reading(written(helix)).points(), helix);
}

TEST(Structure, AHandKeptOutlineIsOneClosedCurve) {
    const Reading read(
        "Point,X,Y,,\r\n0,0,0,,\r\n1,0,12,,\r\n2,9,15,_,\r\n2,20,11,,\r\n3,20,0,,\r\n,,,,\r\n"
        "4,20,0,,\r\n5,20,-11,,\r\n6,9,-15,,\r\n7,0,0,,");
    ASSERT_EQ(read.rows.size(), 1);
    EXPECT_TRUE(read.rows[0].closed);
    EXPECT_EQ(read.rows[0].lines, (std::vector<std::size_t>{2, 3, 4, 5, 6, 9, 10}));
    EXPECT_TRUE(contains(read.said, "taken once (line 8)"));
}

TEST(Structure, PointsInNoOrderAreACloud) {
    Random random(3);
    for (const int count : {30, 2000}) {
        Rows cloud = sample(count, 1, [&](double, double) {
            const Vec3 at = random.point(20);
            return Vec3{at.x, at.y, std::sin(at.x / 9)};
        });
        EXPECT_EQ(Reading(written(cloud)).structure, Structure::cloud);
        EXPECT_TRUE(contains(refusal_of(written(cloud, "{0} {1}\n")), "--structure"));
        std::ranges::sort(cloud[0], {}, &Vec3::x);
        EXPECT_EQ(Reading(written(cloud)).structure, Structure::cloud);
    }
    const Rows spiral = sample(900, 1, [](double j, double) {
        return Vec3{j * std::cos(j / 7), j * std::sin(j / 7), j / 9};
    });
    EXPECT_EQ(Reading(written(spiral)).structure, Structure::cloud);
    EXPECT_EQ(Reading(written(plate()), {.structure = "cloud"}).structure, Structure::cloud);
}

}  // namespace
}  // namespace polecut::test
