#pragma once

#include <array>
#include <span>
#include <string>

#include "machine/program_text.h"
#include "toolpath/move.h"

namespace polecut {

/// Writes moves as blocks, leaving out the words that the control already has. Feeds are in mm/min.
class MoveWriter {
public:
    explicit MoveWriter(ProgramText& text) : text_(text), dialect_(text.profile().dialect) {}

    /// Goes straight up to `z`, or to the machine's safe position, unless it is known to be that high.
    void rise(double z);
    /// Goes to `point` from wherever the machine is: up, across, then down.
    void approach(const Vec3& point);
    /// Goes up to the machine's safe position, if it has one.
    void retract();
    /// Assumes nothing of what the control holds, as after a tool change.
    void forget();

    void rapid(const Vec3& to);
    /// A line or an arc.
    void feed(const Move& move, double feed);
    /// Cubics that follow each other.
    void spline(std::span<const Move> cubics, double feed);
    /// Feeds down until the probe touches, which must be above `z`.
    void probe(double z, double feed);
    void select(Plane plane);

private:
    [[nodiscard]] bool is_klartext() const { return dialect_.language == Language::klartext; }
    /// The words of those axes, among `letters`, that are not yet at `to` or are `forced`.
    std::string axis_words(const Vec3& to, std::string_view letters, std::string_view forced = "");
    std::string feed_word(double feed);
    void rapid_block(const std::string& words, double feed);
    void vertical_rapid(double z);
    void arc(const Vec3& to, const Arc& arc, double feed);
    void g5(const Move& move, double feed);
    void bspline(const Move& move, double feed);
    void nurbs(std::span<const Move> cubics, double feed);

    ProgramText& text_;
    const ProgramDialect& dialect_;
    Vec3 at_;
    std::array<std::string, 3> axes_;  ///< as last printed; empty if not known
    std::string feed_;
    Plane plane_ = Plane::xy;
    bool retracted_ = false;
};

}  // namespace polecut
