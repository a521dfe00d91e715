#include "verify/klartext.h"

#include <algorithm>

#include "core/angles.h"
#include "core/lengths.h"
#include "core/limits.h"
#include "core/spelling.h"

namespace polecut::gcode {
namespace {

/// The words of a block, in lower case. They are taken out as they are used, so that none is overlooked.
class Words {
public:
    Words(const std::string& code, const Control& control) : control_(control) {
        for (const std::string_view word : split(code, ' '))
            if (!word.empty()) words_.push_back(word);
        if (words_.size() > limits::kWords.most) control.fail(limits::kWords.complaint());
        if (!words_.empty() && std::ranges::all_of(words_.front(), is_digit)) words_.erase(words_.begin());
    }

    [[nodiscard]] bool empty() const { return words_.empty(); }
    void clear() { words_.clear(); }

    bool take(std::string_view word) { return std::erase(words_, word) > 0; }

    /// Takes the block's first words if they are these.
    bool take_opening(std::initializer_list<std::string_view> opening) {
        if (words_.size() < opening.size() || !std::equal(opening.begin(), opening.end(), words_.begin()))
            return false;
        words_.erase(words_.begin(), words_.begin() + std::ssize(opening));
        return true;
    }

    /// Takes the first word that is this address and a number.
    std::optional<double> take_number(std::string_view address) {
        for (auto word = words_.begin(); word != words_.end(); ++word) {
            if (!word->starts_with(address)) continue;
            const std::optional<double> number = parse_number(word->substr(address.size()));
            if (!number) continue;
            control_.require_sensible(*number);
            words_.erase(word);
            return number;
        }
        return std::nullopt;
    }

    double require_number(const std::string& address, const std::string& what) {
        const std::optional<double> number = take_number(address);
        if (!number) control_.cannot_interpret("this block", "give its " + what + " as a number");
        return *number;
    }

    void require_all_taken() const {
        if (empty()) return;
        if (words_.front() == "rl" || words_.front() == "rr")
            control_.cannot_interpret("cutter compensation", "let the CAM program offset the path");
        control_.cannot_interpret(quote(trim(control_.text()[control_.line()])),
                                  "post the program with L, C, CR, CP and SPL blocks in plain numbers");
    }

private:
    const Control& control_;
    std::vector<std::string_view> words_;
};

class KlartextInterpreter {
public:
    explicit KlartextInterpreter(Control& control) : control_(control) {}

    void run() {
        const Text& text = control_.text();
        for (std::size_t index = 0; index < text.size() && !ended_; ++index) {
            control_.go_to_line(index);
            const std::string_view block = trim(text[index], " \t0123456789");
            if (block.starts_with(';') || block.starts_with('*')) {
                control_.comment(text[index].substr(text[index].find_first_of(";*") + 1));
                continue;
            }
            std::string code = code_of(text[index]);
            while (trim(text[index]).ends_with('~')) code.append(" ").append(code_of(text[++index]));
            Words words(code, control_);
            if (!words.empty()) execute(words);
            words.require_all_taken();
        }
        if (!ended_) control_.warn("the program stops without END PGM; check that the file is whole");
    }

private:
    static std::string code_of(std::string_view line) {
        std::string code = lower_case(trim(line.substr(0, line.find(';')), " \t~/"));
        std::ranges::replace(code, ',', '.');
        std::ranges::replace(code, '\t', ' ');
        return code;
    }

    void execute(Words& words) {
        if (set_up(words)) return words.clear();
        if (words.take_opening({"tool", "call"})) return call_tool(words);
        if (words.take_opening({"cc"})) return set_centre(words);
        if (words.take_opening({"stop"})) control_.miscellaneous(0);

        constexpr double kFeedsPerInch = 10;  // feeds in inches count tenths
        const bool rapid = words.take("fmax") || (words.take("f") && words.take("max"));
        if (const auto feed = words.take_number("f"))
            control_.set_feed(*feed * (unit_ == 1 ? 1 : unit_ / kFeedsPerInch));
        words.take("r0");
        const std::vector<double> afterwards = start_m_functions(words);
        move(words, rapid ? Pace::rapid : Pace::feed);
        for (const double code : afterwards) {
            if (code == 2 || code == 30)
                ended_ = true;
            else
                control_.miscellaneous(code);
        }
    }

    /// Carries out a block that moves nothing, and whose other words do not matter.
    bool set_up(Words& words) {
        if (words.take_opening({"begin", "pgm"})) {
            unit_ =
                trim(code_of(control_.text()[control_.line()])).ends_with(" inch") ? kMillimetresPerInch : 1;
        } else if (words.take_opening({"end", "pgm"})) {
            ended_ = true;
        } else if (words.take_opening({"cycl", "def", "9.1"})) {
            control_.dwell(words.require_number("", "time"));
        } else if (words.take_opening({"cycl", "def", "247"})) {
            control_.choose_work_offset(words.require_number("q339=", "preset"));
        } else {
            const auto is_cycle = [&](const char* number) {
                return words.take_opening({"cycl", "def", number});
            };
            return std::ranges::any_of(std::array{"9.0", "32.0", "32.1", "32.2"}, is_cycle) ||
                   words.take_opening({"blk", "form"}) || words.take_opening({"tool", "def"}) ||
                   words.take_opening({"plane", "reset"}) ||
                   words.take_opening({"function", "reset", "tcpm"});
        }
        return true;
    }

    void call_tool(Words& words) {
        if (const auto number = words.take_number("")) {
            control_.change_tool(*number);
            control_.set_spindle(false);
        }
        words.take("z");
        if (const auto rpm = words.take_number("s")) control_.set_rpm(*rpm);
        if (!words.empty()) execute(words);
    }

    /// Carries out the M functions that act before a block's move, and returns those that act after it.
    std::vector<double> start_m_functions(Words& words) {
        std::vector<double> afterwards;
        ends_ = Origin::part;
        while (const auto code = words.take_number("m")) {
            if (*code == 91 || *code == 92) {
                ends_ = Origin::machine;
            } else if (*code == 140 && words.take("mb") && words.take("max")) {
                control_.straight(control_.forgetting({false, false, true}), Pace::rapid);
            } else if (*code == 0 || *code == 2 || *code == 5 || *code == 30) {
                afterwards.push_back(*code);
            } else if (*code != 6 && *code != 129) {
                control_.miscellaneous(*code);
            }
        }
        return afterwards;
    }

    Coordinates take_coordinates(Words& words) const {
        const auto take = [&](const std::string& axis) -> std::optional<Coordinate> {
            if (const auto value = words.take_number(axis)) return Coordinate{*value * unit_, ends_};
            if (const auto value = words.take_number("i" + axis))
                return Coordinate{*value * unit_, Origin::position};
            return std::nullopt;
        };
        return {take("x"), take("y"), take("z")};
    }

    void set_centre(Words& words) {
        ends_ = Origin::part;
        const Coordinates given = take_coordinates(words);
        plane_ = !given[2] ? Plane::xy : given[0] ? Plane::zx : Plane::yz;
        centre_ = into_plane(control_.target(given), plane_).xy();
    }

    Sense take_sense(Words& words) const {
        if (words.take("dr+")) return Sense::anticlockwise;
        if (!words.take("dr-")) control_.fail("an arc needs DR+ or DR-");
        return Sense::clockwise;
    }

    [[nodiscard]] Vec2 centre() const {
        if (!centre_) control_.fail("this arc needs a CC block before it");
        return *centre_;
    }

    void move(Words& words, Pace pace) {
        if (words.take_opening({"l"})) {
            const Coordinates given = take_coordinates(words);
            if (given[0] || given[1] || given[2]) control_.straight(control_.target(given), pace);
            return;
        }
        const auto opens = [&](std::string_view word) {
            if (!words.take_opening({word})) return false;
            control_.known_position();
            return true;
        };
        if (opens("c")) {
            control_.arc(control_.target(take_coordinates(words)), plane_, centre(), take_sense(words), 1);
        } else if (opens("cr")) {
            const double radius = words.require_number("r", "radius") * unit_;
            const Coordinates given = take_coordinates(words);
            const Plane plane = !given[2] || (given[0] && given[1]) ? Plane::xy
                                : given[0]                          ? Plane::zx
                                                                    : Plane::yz;
            control_.arc_of_radius(control_.target(given), plane, radius, take_sense(words));
        } else if (opens("cp")) {
            polar_arc(words);
        } else if (opens("spl")) {
            spline(words);
        }
    }

    void polar_arc(Words& words) {
        constexpr double kMostDegrees = 1e5;
        const Vec2 radial = into_plane(control_.position(), plane_).xy() - centre();
        const Sense sense = take_sense(words);
        const std::optional<double> absolute = words.take_number("pa");
        const double degrees = absolute ? *absolute : words.require_number("ipa", "angle");
        if (std::abs(degrees) > kMostDegrees ||
            (!absolute && (sense == Sense::clockwise ? -degrees : degrees) <= 0))
            control_.fail("IPA must have the sign of DR, and be at most 100000");
        const double angle = radians(degrees) + (absolute ? 0 : std::atan2(radial.y, radial.x));
        const Vec2 end = centre() + norm(radial) * Vec2{std::cos(angle), std::sin(angle)};
        const double height = into_plane(control_.target(take_coordinates(words)), plane_).z;
        control_.arc(out_of_plane({end.x, end.y, height}, plane_), plane_, centre(), sense,
                     absolute ? 1 : static_cast<int>(std::ceil(std::abs(degrees) / 360)));
    }

    /// The curve is end + K1·t + K2·t² + K3·t³, from t = 1 to t = 0.
    void spline(Words& words) {
        constexpr double kStartTolerance = 0.003;  // mm; the control's own 0.001 in each axis, and rounding
        const Vec3 end = control_.target(take_coordinates(words));
        const auto take = [&](const std::string& name) {
            const auto along = [&](const char* axis) { return words.take_number(name + axis).value_or(0); };
            return unit_ * Vec3{along("x"), along("y"), along("z")};
        };
        const Vec3 k1 = take("k1");
        const Vec3 k2 = take("k2");
        if (distance(end + k1 + k2 + take("k3"), control_.position()) > kStartTolerance)
            control_.fail("the spline does not begin where the tool stands; check its coefficients");
        control_.bezier({end + (2 * k1 + k2) / 3, end + k1 / 3, end});
    }

    Control& control_;
    double unit_ = 1;
    Origin ends_ = Origin::part;
    Plane plane_ = Plane::xy;
    std::optional<Vec2> centre_;
    bool ended_ = false;
};

}  // namespace

void run_klartext(Control& control) { KlartextInterpreter(control).run(); }

}  // namespace polecut::gcode
