#include "cad/patch_files.h"

#include <fmt/core.h>

#include <algorithm>

#include "cad/words.h"

namespace polecut {
namespace {

using Line = std::span<const std::string_view>;

constexpr int kNewellDegree = 3;
constexpr std::size_t kNewellPoles = 16;
constexpr long kLargestCount = 100'000'000;

Words words_of(const std::string& name, std::string_view text) {
    return {name, text, Words::Commas::separate, true};
}

bool holds_counts(Line line, std::size_t length, long most = kLargestCount) {
    return line.size() == length && std::ranges::all_of(line, [&](std::string_view word) {
               const long count = parse_integer(word).value_or(0);
               return count >= 1 && count <= most;
           });
}

Line read_line(Words& words, std::size_t length, const std::string& what) {
    const Line line = words.line();
    if (line.empty()) words.unexpected({}, what);
    if (line.size() != length)
        words.fail(fmt::format("expected {}, found a line of {} values; mend it or the count before it", what,
                               line.size()));
    return line;
}

long read_count(Words& words, const std::string& what) {
    return words.integer(read_line(words, 1, what)[0], 1, kLargestCount, what);
}

Vec3 read_pole(Words& words) { return words.point(read_line(words, 3, "x, y and z")); }

void require_end(Words& words) {
    if (!words.line().empty()) words.fail("the file goes on past what its counts promise; mend the counts");
}

PoleSurface bezier_patch(int degree_u, int degree_v) {
    return {Knots::simple(degree_u), Knots::simple(degree_v), Grid<Vec3>(degree_u + 1, degree_v + 1)};
}

}  // namespace

bool is_bpt(std::string_view text) {
    Words words = words_of("", text);
    if (!holds_counts(words.line(), 1)) return false;
    Line line = words.line();
    if (!holds_counts(line, 2, kMaxDegree)) return false;
    for (long left = (*parse_integer(line[0]) + 1) * (*parse_integer(line[1]) + 1); left > 0; --left)
        if (words.line().size() != 3) return false;
    return words.line().size() < 3;
}

std::vector<PoleSurface> read_bpt(const File& text) {
    Words words = words_of(text.name, text.bytes);
    std::vector<PoleSurface> patches;
    for (long left = read_count(words, "the number of patches"); left > 0; --left) {
        const Line line = read_line(words, 2, "a patch's two degrees");
        const auto degree = [&](int i) {
            return static_cast<int>(words.integer(line[i], 1, kMaxDegree, "a degree"));
        };
        for (Vec3& pole : patches.emplace_back(bezier_patch(degree(0), degree(1))).poles.cells())
            pole = read_pole(words);
    }
    require_end(words);
    return patches;
}

bool is_newell(std::string_view text) {
    Words words = words_of("", text);
    const Line first = words.line();
    if (!holds_counts(first, 1)) return false;
    for (long left = *parse_integer(first[0]); left > 0; --left)
        if (!holds_counts(words.line(), kNewellPoles)) return false;
    return holds_counts(words.line(), 1);
}

std::vector<PoleSurface> read_newell(const File& text) {
    Words words = words_of(text.name, text.bytes);
    const long patch_count = read_count(words, "the number of patches");
    Words indices = words;  // they are read once the vertices are known
    for (long i = 0; i < patch_count; ++i) read_line(words, kNewellPoles, "a patch's 16 vertex numbers");
    std::vector<Vec3> vertices;
    for (long left = read_count(words, "the number of vertices"); left > 0; --left)
        vertices.push_back(read_pole(words));
    require_end(words);

    std::vector<PoleSurface> patches(patch_count, bezier_patch(kNewellDegree, kNewellDegree));
    for (PoleSurface& patch : patches)
        for (Vec3& pole : patch.poles.cells())
            pole = vertices[indices.integer(indices.word(), 1, std::ssize(vertices), "a vertex number") - 1];
    return patches;
}

}  // namespace polecut
