#pragma once

#include <array>
#include <optional>
#include <vector>

#include "verify/control.h"

namespace polecut::gcode {

/// The number after an address.
struct Word {
    double value = 0;
    bool has_dot = false;
    std::optional<Origin> origin;  ///< of Sinumerik's AC() and IC()
};

/// Sinumerik's named words are held under addresses and G codes of their own.
inline constexpr char kWeightAddress = 'Z' + 1;    ///< PW=
inline constexpr char kIntervalAddress = 'Z' + 2;  ///< PL=
inline constexpr char kDegreeAddress = 'Z' + 3;    ///< SD=
inline constexpr char kTurnsAddress = 'Z' + 4;     ///< TURN=
inline constexpr int kBsplineCode = -10;

/// The words of one line of an ISO program. They are taken out as they are used, so that none is overlooked.
class Block {
public:
    /// Splits the control's current line. Throws InputError.
    void read(Control& control, Language language);

    [[nodiscard]] bool has(char address) const { return (present_ & bit(address)) != 0; }
    std::optional<Word> take(char address);
    /// Throws InputError if a word has not been taken.
    void require_all_taken(const Control& control) const;
    void put(const Control& control, char address, const Word& word);

    std::vector<int> g_codes;  ///< in tenths: G5.1 is 51
    std::vector<double> m_codes;

private:
    static constexpr std::uint32_t bit(char address) { return 1U << (address - 'A'); }

    std::uint32_t present_ = 0;
    std::array<Word, kTurnsAddress - 'A' + 1> words_;
    std::string code_;  ///< the line in upper case, without its comments
};

}  // namespace polecut::gcode
