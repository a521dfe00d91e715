#include "cad/stl.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

#include "cad/words.h"
#include "core/limits.h"
#include "core/spelling.h"

namespace polecut {
namespace {

static_assert(std::endian::native == std::endian::little, "STL numbers are copied as they stand");

// A title, a count, then for each facet a normal, three corners and two spare bytes.
constexpr std::size_t kTitleSize = 80;
constexpr std::size_t kHeaderSize = kTitleSize + sizeof(std::uint32_t);
constexpr std::size_t kFacetSize = 50;
using Floats = std::array<float, 3>;

template <class T>
T load(std::string_view bytes, std::size_t offset) {
    T value;
    std::memcpy(&value, &bytes[offset], sizeof value);
    return value;
}

template <class T>
void store(std::string& bytes, const T& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

Vec3 load_vector(std::string_view bytes, std::size_t offset) {
    const auto [x, y, z] = load<Floats>(bytes, offset);
    return {x, y, z};
}

void store_vector(std::string& bytes, const Vec3& v) {
    store(bytes, Floats{static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)});
}

std::size_t stated_count(std::string_view bytes) { return load<std::uint32_t>(bytes, kTitleSize); }

/// The number of facets, once it is known that all of them are there.
std::size_t checked_count(const File& file, Warnings& warnings) {
    if (file.bytes.size() < kHeaderSize)
        throw InputError(file.name, "the STL file is cut short within its header; copy or export it again");
    const std::size_t stated = stated_count(file.bytes);
    const std::string_view body = std::string_view(file.bytes).substr(kHeaderSize);
    const std::size_t present = body.size() / kFacetSize;
    limits::kTriangles.require(present, file.name);
    // A program that writes to a pipe cannot go back to fill in the count.
    if (stated == 0 && present > 0 && body.size() % kFacetSize == 0) {
        warnings.push_back(fmt::format("{} does not say how many facets it has; check that these {} are all",
                                       file.name, present));
        return present;
    }
    if (present < stated || (present > stated && body.find_first_not_of(kFilePadding, stated * kFacetSize) !=
                                                     std::string_view::npos))
        throw InputError(file.name,
                         fmt::format("the STL file is {}: its header promises {} facets and it holds "
                                     "{}; copy or export it again",
                                     present < stated ? "cut short or damaged" : "damaged", stated, present));
    return stated;
}

bool is_keyword(std::string_view word, std::string_view keyword) {
    return std::ranges::equal(word, keyword, [](char given, char wanted) { return (given | ' ') == wanted; });
}

void expect(Words& words, std::string_view keyword) {
    if (words.take(keyword)) return;
    if (const std::string_view word = words.word(); !is_keyword(word, keyword))
        words.unexpected(word, fmt::format("\"{}\"", keyword));
}

/// Reads on from the word "facet".
Triangle read_facet(Words& words) {
    std::string_view word = words.word();
    if (is_keyword(word, "normal"))
        for (int skipped = 0; skipped <= 3 && !is_keyword(word, "outer"); ++skipped) word = words.word();
    if (!is_keyword(word, "outer")) words.unexpected(word, "\"outer loop\"");
    expect(words, "loop");
    Triangle triangle;
    for (Vec3& corner : triangle) {
        expect(words, "vertex");
        corner = {words.next_coordinate(), words.next_coordinate(), words.next_coordinate()};
    }
    expect(words, "endloop");
    expect(words, "endfacet");
    return triangle;
}

/// Reads on from the word "solid".
void read_solid(Words& words, std::vector<Triangle>& triangles) {
    words.skip_line();  // the name
    for (std::string_view word = words.word();; word = words.word()) {
        if (is_keyword(word, "facet"))
            triangles.push_back(read_facet(words));
        else if (is_keyword(word, "color"))
            words.skip_line();
        else if (is_keyword(word.substr(0, 8), "endsolid") ||
                 (is_keyword(word, "end") && is_keyword(words.word(), "solid")))
            return words.skip_line();
        else
            words.unexpected(word, R"("facet" or "endsolid")");
    }
}

}  // namespace

bool is_binary_stl(std::string_view bytes) {
    if (bytes.size() < kHeaderSize + kFacetSize) return false;
    if (bytes.size() == kHeaderSize + stated_count(bytes) * kFacetSize) return true;
    // Failing that: a count with a zero high byte, which no text has, and then a unit normal.
    constexpr double kNormalRounding = 1e-3;
    return bytes[kHeaderSize - 1] == 0 &&
           std::abs(norm(load_vector(bytes, kHeaderSize)) - 1) < kNormalRounding;
}

bool is_ascii_stl(std::string_view text) {
    Words words("", text, Words::Commas::are_decimal, false);
    if (!is_keyword(words.word().substr(0, 5), "solid")) return false;
    words.skip_line();
    const std::string word = lower_case(words.word());
    return word == "facet" || word == "endsolid" || word == "color";
}

std::vector<Triangle> read_binary_stl(const File& file, Warnings& warnings) {
    std::vector<Triangle> triangles(checked_count(file, warnings));
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        std::size_t offset = kHeaderSize + i * kFacetSize;
        for (Vec3& corner : triangles[i]) {
            corner = load_vector(file.bytes, offset += sizeof(Floats));
            if (!is_plausible(corner))
                throw InputError(file.name,
                                 fmt::format("the STL file is damaged: facet {} has a corner at ({:g}, {:g}, "
                                             "{:g}); copy or export it again",
                                             i + 1, corner.x, corner.y, corner.z));
        }
    }
    return triangles;
}

std::vector<Triangle> read_ascii_stl(const File& text) {
    Words words(text.name, text.bytes, Words::Commas::are_decimal, false);
    constexpr std::size_t kUsualFacetText = 150;  // bytes; most programs write more
    std::vector<Triangle> triangles;
    triangles.reserve(std::min(text.bytes.size() / kUsualFacetText, limits::kTriangles.most));
    for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
        if (!is_keyword(word.substr(0, 5), "solid")) words.unexpected(word, "\"solid\"");
        read_solid(words, triangles);
    }
    return triangles;
}

std::string stl_bytes(const std::vector<Triangle>& triangles, std::string title) {
    std::string bytes = std::move(title);
    bytes.resize(kTitleSize, ' ');
    bytes.reserve(kHeaderSize + triangles.size() * kFacetSize);
    store(bytes, static_cast<std::uint32_t>(triangles.size()));
    for (const auto& [a, b, c] : triangles) {
        for (const Vec3& vector : {unit(cross(b - a, c - a)), a, b, c}) store_vector(bytes, vector);
        store(bytes, std::uint16_t{0});
    }
    return bytes;
}

}  // namespace polecut
