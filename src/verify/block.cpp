#include "verify/block.h"

#include <algorithm>
#include <bit>
#include <charconv>

namespace polecut::gcode {
namespace {

constexpr std::string_view kNumberLetters = "+-.0123456789";

/// Copies a line's code in upper case, and returns its last comment.
std::string_view separate(const Control& control, Language language, std::string& code) {
    const std::string_view line = control.text()[control.line()];
    // Blanks part Sinumerik's names. Elsewhere they mean nothing, even inside a number.
    const bool has_names = language == Language::sinumerik;
    std::string_view comment;
    code.clear();
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char letter = line[i];
        if (letter == ';') return line.substr(i + 1);
        if (letter == (has_names ? '"' : '(')) {
            const std::size_t close = line.find(has_names ? '"' : ')', i + 1);
            if (close == std::string_view::npos)
                control.fail("a comment or a text is not closed on its line");
            if (has_names)
                code += "\"\"";
            else
                comment = line.substr(i + 1, close - i - 1);
            i = close;
        } else if (letter != ' ' && letter != '\t') {
            code += is_letter(letter) ? static_cast<char>(letter & ~' ') : letter;
        } else if (has_names) {
            code += ' ';
        }
    }
    return comment;
}

/// Takes the words off a line's code, from the left.
class Scanner {
public:
    Scanner(std::string_view code, const Control& control, Language language, Block& block)
        : rest_(code), control_(control), language_(language), block_(block) {}

    void run() {
        skip("/");  // a block that the operator may switch off is taken as switched on
        while (!(rest_ = trim(rest_)).empty()) {
            if (rest_.size() > 1 && is_letter(rest_[0]) && is_letter(rest_[1]) &&
                language_ == Language::sinumerik)
                named_word();
            else
                lettered_word();
            if (language_ == Language::marlin && is_message()) return;
        }
    }

private:
    [[nodiscard]] bool is_message() const {
        return !block_.m_codes.empty() && (block_.m_codes[0] == 0 || block_.m_codes[0] == 117);
    }

    bool skip(std::string_view sign) {
        rest_ = trim(rest_);
        if (!rest_.starts_with(sign)) return false;
        rest_.remove_prefix(sign.size());
        return true;
    }

    [[noreturn]] void refuse() const {
        const std::string line = quote(trim(control_.text()[control_.line()]));
        if (rest_.find_first_of("#[<=") != std::string_view::npos || rest_.starts_with("IF") ||
            block_.has('O'))
            control_.cannot_interpret("the macro in " + line, "post the program with plain numbers");
        control_.fail(
            line + " is no G-code: each word is a letter and a number; check the line, and the machine (-m)");
    }

    Word number() {
        const std::string_view spelt = rest_.substr(0, rest_.find_first_not_of(kNumberLetters));
        const std::string_view digits =
            spelt.starts_with('+') && !spelt.starts_with("+-") ? spelt.substr(1) : spelt;
        Word word{.has_dot = spelt.find('.') != std::string_view::npos};
        const auto [end, error] = std::from_chars(digits.begin(), digits.end(), word.value);
        if (error != std::errc() || end != digits.end()) refuse();
        control_.require_sensible(word.value);
        rest_.remove_prefix(spelt.size());
        return word;
    }

    /// A number, which on a Sinumerik may follow "=" and stand in AC() or IC().
    Word value() {
        if (language_ != Language::sinumerik || !skip("=")) return number();
        if (skip("\"")) control_.cannot_interpret("a tool's name", "post the program with tool numbers");
        const bool absolute = skip("AC(");
        if (!absolute && !skip("IC(")) return number();
        Word word = number();
        word.origin = absolute ? Origin::part : Origin::position;
        if (!skip(")")) refuse();
        return word;
    }

    void lettered_word() {
        constexpr double kHighestCode = 1000;
        const char address = rest_.front();
        if (!is_letter(address)) refuse();
        rest_.remove_prefix(1);
        const bool homes = language_ == Language::marlin && block_.g_codes == std::vector{280};
        const Word word = homes && (rest_.empty() || is_letter(rest_.front())) ? Word{} : value();
        if (address == 'M') return block_.m_codes.push_back(word.value);
        if (address != 'G') return block_.put(control_, address, word);
        const double tenths = std::round(10 * word.value);
        if (word.value < 0 || word.value > kHighestCode || tenths / 10 != word.value) refuse();
        block_.g_codes.push_back(static_cast<int>(tenths));
    }

    void named_word() {
        constexpr auto kAddresses =
            std::to_array<std::pair<std::string_view, char>>({{"CR", 'R'},
                                                              {"PW", kWeightAddress},
                                                              {"PL", kIntervalAddress},
                                                              {"SD", kDegreeAddress},
                                                              {"TURN", kTurnsAddress}});
        // How the control blends, accelerates and shows the program does not change the path that it is
        // given.
        constexpr auto kHarmless = std::to_array<std::string_view>(
            {"ADIS", "ADISPOS",  "BRISK",     "COMPCAD", "COMPCURV", "COMPOF",     "COMPON",   "COMPSURF",
             "CTOL", "CYCLE832", "DYNFINISH", "DYNNORM", "DYNROUGH", "DYNSEMIFIN", "FFWOF",    "FFWON",
             "MSG",  "RTLIOF",   "RTLION",    "SOFT",    "STOPRE",   "TRAFOOF",    "WORKPIECE"});
        const std::string_view name = rest_.substr(0, rest_.find_first_of(" =("));
        rest_.remove_prefix(name.size());
        if (name == "BSPLINE") return block_.g_codes.push_back(kBsplineCode);
        if (name == "SUPA") return block_.g_codes.push_back(530);
        for (const auto& [known, address] : kAddresses)
            if (name == known) return block_.put(control_, address, value());
        const bool resets_swivel = name == "CYCLE800" && skip("()");
        if (!resets_swivel && std::ranges::count(kHarmless, name) == 0)
            control_.cannot_interpret(quote(name), "post the program without cycles, frames and variables");
        if (skip("=")) number();
        if (!skip("(")) return;
        if (rest_.find(')') == std::string_view::npos) refuse();
        rest_.remove_prefix(rest_.find(')') + 1);
    }

    std::string_view rest_;
    const Control& control_;
    Language language_;
    Block& block_;
};

std::string name_of(char address) {
    constexpr std::array kNames{"PW", "PL", "SD", "TURN"};
    return address > 'Z' ? kNames[address - kWeightAddress] : std::string(1, address);
}

}  // namespace

void Block::read(Control& control, Language language) {
    present_ = 0;
    g_codes.clear();
    m_codes.clear();
    const std::string_view comment = separate(control, language, code_);
    Scanner(code_, control, language, *this).run();
    take('N');
    if (present_ == 0 && g_codes.empty() && m_codes.empty()) control.comment(comment);
}

void Block::put(const Control& control, char address, const Word& word) {
    if (has(address)) control.fail(name_of(address) + " stands twice in this block; take one out");
    present_ |= bit(address);
    words_[address - 'A'] = word;
}

std::optional<Word> Block::take(char address) {
    if (!has(address)) return std::nullopt;
    present_ &= ~bit(address);
    return words_[address - 'A'];
}

void Block::require_all_taken(const Control& control) const {
    if (present_ == 0) return;
    control.fail("no code in this block uses its " +
                 name_of(static_cast<char>('A' + std::countr_zero(present_))) +
                 " word; check the line, and the machine (-m)");
}

}  // namespace polecut::gcode
