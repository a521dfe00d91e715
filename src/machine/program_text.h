#pragma once

#include <map>
#include <string>
#include <string_view>

#include "machine/profile.h"

namespace polecut {

/// The text of a program as it grows: the lines, numbers and comments of a dialect.
class ProgramText {
public:
    /// Writes the dialect's `begin`. The program is called after the file `name`, as far as controls allow.
    ProgramText(const Profile& profile, const std::string& name, const Box& stock);

    [[nodiscard]] const Profile& profile() const { return profile_; }

    /// A length (mm) in the program's unit. `coordinate` gives it a sign where the language wants one.
    [[nodiscard]] std::string length(double millimetres) const;
    [[nodiscard]] std::string coordinate(double millimetres) const;
    /// Such as "X1 Y2 Z3".
    [[nodiscard]] std::string position(const Vec3& point) const;
    /// The number after F, for a feed in mm/min.
    [[nodiscard]] std::string feed(double feed) const;
    [[nodiscard]] std::string real(double value, int decimals) const;

    /// Gives a value to a field of the dialect's lines, such as "{tool}".
    void set(const std::string& field, std::string value) { fields_[field] = std::move(value); }
    [[nodiscard]] std::string filled(std::string line) const;

    /// Throws PromiseError if the block is longer than the control reads.
    void block(const std::string& words);
    void blocks(const Lines& lines);
    /// `text` is made inert, and cut to fit the line. It follows the fixed `label`, so that it cannot begin a
    /// comment that the control acts on.
    void comment(std::string_view label, std::string_view text);
    /// Sets the unit, the modes and the work offset.
    void state_modes();

    std::string take() { return std::move(text_); }

private:
    [[nodiscard]] bool is_klartext() const { return profile_.dialect.language == Language::klartext; }
    std::string next_number();
    void line(const std::string& text);

    const Profile& profile_;
    std::map<std::string, std::string> fields_;
    std::string text_;
    int number_ = 0;
};

}  // namespace polecut
