#include "machine/move_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "machine/cycle_time.h"

namespace polecut {
namespace {

/// By Plane.
constexpr std::array<std::string_view, 3> kPlaneAxes{"XY", "ZX", "YZ"};

bool has(std::string_view letters, char letter) { return letters.find(letter) != std::string_view::npos; }

}  // namespace

void MoveWriter::rise(double z) {
    if (axes_[2].empty()) retract();
    if (!retracted_ && (axes_[2].empty() || at_.z < z)) vertical_rapid(z);
}

void MoveWriter::approach(const Vec3& point) {
    rise(point.z);
    const Vec3& rapid = text_.profile().machine.rapid;
    rapid_block(axis_words(point, "XY"), std::min(rapid.x, rapid.y));
    vertical_rapid(point.z);
    at_ = point;
    retracted_ = false;
}

void MoveWriter::retract() {
    if (retracted_ || dialect_.retract.empty() || !text_.profile().machine.safe_z) return;
    text_.blocks(dialect_.retract);
    axes_[2].clear();
    retracted_ = true;
}

void MoveWriter::forget() {
    axes_ = {};
    feed_.clear();
    retracted_ = false;
}

void MoveWriter::vertical_rapid(double z) {
    const bool first = axes_[2].empty() && !dialect_.length_offset.empty();
    rapid_block((first ? ' ' + text_.filled(dialect_.length_offset) : "") + axis_words({0, 0, z}, "Z"),
                text_.profile().machine.rapid.z);
    at_.z = z;
}

void MoveWriter::rapid(const Vec3& to) {
    rapid_block(axis_words(to, "XYZ"), limit_along(to - at_, text_.profile().machine.rapid));
    at_ = to;
}

void MoveWriter::rapid_block(const std::string& words, double feed) {
    if (words.empty()) return;
    if (is_klartext()) return text_.block("L" + words + " R0 FMAX");
    text_.block("G0" + words + (dialect_.rapids == Rapids::feed ? " F" + text_.feed(feed) : ""));
    if (dialect_.rapids == Rapids::feed) feed_.clear();
}

void MoveWriter::feed(const Move& move, double feed) {
    if (const auto* curve = std::get_if<Arc>(&move.curve))
        arc(move.to, *curve, feed);
    else if (const std::string words = axis_words(move.to, "XYZ"); !words.empty())
        text_.block((is_klartext() ? "L" : "G1") + words + feed_word(feed));
    at_ = move.to;
}

void MoveWriter::probe(double z, double feed) {
    at_.z = z;
    text_.block(dialect_.probe.move + axis_words(at_, "Z") + feed_word(feed));
}

void MoveWriter::arc(const Vec3& to, const Arc& arc, double feed) {
    const std::string_view in_plane = kPlaneAxes[static_cast<int>(arc.plane)];
    const std::string end = axis_words(to, "XYZ", in_plane);
    if (is_klartext()) {
        text_.block(
            fmt::format("CC X{} Y{}", text_.coordinate(arc.centre.x), text_.coordinate(arc.centre.y)));
        return text_.block("C" + end + (arc.clockwise ? " DR-" : " DR+") + feed_word(feed));
    }
    select(arc.plane);
    std::string words = (arc.clockwise ? "G2" : "G3") + end;
    const Vec3 offset = from_plane({arc.centre.x, arc.centre.y, 0}, arc.plane) - at_;
    for (int axis = 0; axis < 3; ++axis)
        if (has(in_plane, "XYZ"[axis]))
            words.append(" ").append(1, "IJK"[axis]).append(text_.length(offset[axis]));
    text_.block(words + feed_word(feed));
}

void MoveWriter::spline(std::span<const Move> cubics, double feed) {
    if (dialect_.splines == Splines::nurbs) nurbs(cubics, feed);
    for (const Move& move : cubics) {
        if (dialect_.splines == Splines::g5) g5(move, feed);
        if (dialect_.splines == Splines::bspline) bspline(move, feed);
        at_ = move.to;
    }
}

void MoveWriter::g5(const Move& move, double feed) {
    const auto& cubic = std::get<Cubic>(move.curve);
    const Vec3 leaving = cubic.first - at_;
    const Vec3 arriving = cubic.second - move.to;
    select(Plane::xy);
    text_.block(fmt::format("G5{} I{} J{} P{} Q{}{}", axis_words(move.to, "XY", "XY"),
                            text_.length(leaving.x), text_.length(leaving.y), text_.length(arriving.x),
                            text_.length(arriving.y), feed_word(feed)));
}

/// A B-spline of four poles is the cubic whatever its knots, so each gets a section of its own, which G1
/// ends.
void MoveWriter::bspline(const Move& move, double feed) {
    const auto& cubic = std::get<Cubic>(move.curve);
    text_.block("BSPLINE SD=3 " + text_.position(cubic.first) + feed_word(feed));
    text_.block(text_.position(cubic.second));
    text_.block(axis_words(move.to, "XYZ", "XYZ").substr(1));
    text_.block("G1");
}

/// One curve of order 4. Cubic i runs from knot i to i + 1, and the knots between cubics are threefold.
void MoveWriter::nurbs(std::span<const Move> cubics, double feed) {
    const auto knot = [&](std::size_t i) { return 'K' + text_.real(static_cast<double>(i), 0); };
    text_.block("G06.2 P4 " + knot(0) + ' ' + text_.position(at_) + feed_word(feed));
    for (std::size_t i = 0; i < cubics.size(); ++i) {
        const auto& cubic = std::get<Cubic>(cubics[i].curve);
        text_.block(knot(i) + ' ' + text_.position(cubic.first));
        text_.block(knot(i) + ' ' + text_.position(cubic.second));
        text_.block(knot(i) + axis_words(cubics[i].to, "XYZ", "XYZ"));
    }
    text_.blocks(Lines(4, knot(cubics.size())));
}

std::string MoveWriter::axis_words(const Vec3& to, std::string_view letters, std::string_view forced) {
    std::string words;
    for (const char letter : letters) {
        std::string value = text_.coordinate(to[letter - 'X']);
        std::string& last = axes_[letter - 'X'];
        if (value != last || has(forced, letter)) words.append(" ").append(1, letter).append(value);
        last = std::move(value);
    }
    return words;
}

std::string MoveWriter::feed_word(double feed) {
    const std::string last = std::exchange(feed_, text_.feed(feed));
    return feed_ == last ? "" : " F" + feed_;
}

/// The plane gets a block of its own, since some controls take one command a line.
void MoveWriter::select(Plane plane) {
    if (std::exchange(plane_, plane) != plane)
        text_.block('G' + std::to_string(17 + static_cast<int>(plane)));
}

}  // namespace polecut
