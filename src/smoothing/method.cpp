#include "smoothing/method.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/errors.h"
#include "core/lengths.h"
#include "core/spelling.h"
#include "poles/polar_form.h"

namespace polecut {
namespace {

constexpr int kMostTerms = 2000;
constexpr int kDistanceDecimals = 6;

[[noreturn]] void refuse(std::string_view text, const std::string& cause) {
    throw InputError(fmt::format("--smooth {}: {}", text, cause));
}

std::optional<int> whole_number(std::string_view text) {
    constexpr double kLargest = 1e9;
    const std::optional<double> number = parse_number(text);
    if (!number || *number != std::floor(*number) || std::abs(*number) > kLargest) return std::nullopt;
    return static_cast<int>(*number);
}

Rule parse_rule(std::string_view text, std::string_view list) {
    std::vector<std::optional<int>> numbers;
    for (const std::string_view number : split(list, ',')) numbers.push_back(whole_number(number));
    if (numbers.size() != 3 || std::ranges::count(numbers, std::optional<int>()) > 0)
        refuse(text, "give three whole numbers, degree, continuity and restitution, such as 5,3,3");
    const Rule rule{*numbers[0], *numbers[1], *numbers[2]};
    if (rule.degree < 1 || rule.degree > kMaxDegree)
        refuse(text, fmt::format("the degree N must be from 1 to {}", kMaxDegree));
    if (rule.continuity < 0 || rule.continuity >= rule.degree)
        refuse(text, fmt::format("pieces of degree {} can join with a continuity C from 0 to {}", rule.degree,
                                 rule.degree - 1));
    if (rule.restitution < 1 || rule.restitution > rule.degree)
        refuse(text, fmt::format("pieces of degree {0} can have a restitution R from 1 to {0}", rule.degree));
    return rule;
}

}  // namespace

SmoothingMethod parse_smoothing(std::string_view text) {
    std::string word = lower_case(text);
    std::erase_if(word, [](char c) { return c == ' ' || c == '(' || c == ')'; });
    if (word.find_first_of("+-0123456789") == 0) return parse_rule(text, word);

    const std::size_t colon = word.find(':');
    const std::string name = word.substr(0, colon);
    const bool bare = colon == std::string::npos;
    const std::string argument = bare ? "" : word.substr(colon + 1);
    if (name == "fit") {
        if (bare) return LeastSquares{};
        const double distance = parse_length(argument, "the distance of --smooth fit");
        if (distance <= 0) refuse(text, "the distance must be above 0; leave it out to have it estimated");
        return LeastSquares{distance};
    }
    if (name == "trig") {
        const std::optional<int> terms = whole_number(argument);
        if (!terms || *terms < 1 || *terms > kMostTerms)
            refuse(text, fmt::format("give a number of terms from 1 to {}, such as trig:6", kMostTerms));
        return Trigonometric{*terms};
    }
    if (name != "focal") refuse(text, "no such method; " + suggest(name, {"N,C,R", "fit", "trig", "focal"}));
    if (!bare) refuse(text, "focal takes no number");
    return Focal{};
}

std::string to_text(const SmoothingMethod& method) {
    if (const auto* rule = std::get_if<Rule>(&method))
        return fmt::format("{},{},{}", rule->degree, rule->continuity, rule->restitution);
    if (const auto* fit = std::get_if<LeastSquares>(&method))
        return fit->distance ? "fit:" + format_decimal(*fit->distance, kDistanceDecimals) : "fit";
    if (const auto* series = std::get_if<Trigonometric>(&method))
        return fmt::format("trig:{}", series->terms);
    return "focal";
}

}  // namespace polecut
