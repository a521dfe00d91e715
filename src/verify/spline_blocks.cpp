#include "verify/spline_blocks.h"

#include <algorithm>
#include "core/limits.h"

namespace polecut::gcode {

void SplineBlocks::set_degree(double degree) {
    if (degree != 1 && degree != 2 && degree != 3) control_.fail("a spline's degree must be 1, 2 or 3");
    if (!curve_.poles.empty() && degree != degree_) finish();
    degree_ = static_cast<int>(degree);
}

void SplineBlocks::add_pole(const Vec3& pole, const std::optional<Word>& weight) {
    if (weight && weight->value <= 0) control_.cannot_interpret("a weight of 0 or less", "give one above 0");
    if (weight && std::max(weight->value, 1 / weight->value) > limits::kHeaviestWeight)
        control_.fail("this weight is absurdly far from 1; check the number");
    curve_.poles.push_back(pole);
    curve_.weights.push_back(weight ? weight->value : 1);
    lines_.push_back(control_.line());
}

void SplineBlocks::add_fanuc(Block& block, const std::optional<Vec3>& pole) {
    constexpr double kStartEpsilon = 1e-6;  // mm
    has_intervals_ = false;
    std::vector<double>& knots = curve_.knots.values;
    const std::optional<Word> knot = block.take('K');
    if (!knot && !pole) return;
    if (!knot) control_.fail("a block of G06.2 needs its knot, K");
    if (knots.empty()) {
        const std::optional<Word> order = block.take('P');
        set_degree(order ? order->value - 1 : 3);
        const Vec3 start = control_.known_position();
        if (!(distance(pole.value_or(start), start) <= kStartEpsilon))
            control_.fail("the first pole of G06.2 must be where the tool stands; move there first");
        add_pole(start, block.take('R'));
    } else if (pole) {
        add_pole(*pole, block.take('R'));
    }
    knots.push_back(knot->value);
    if (knots.size() == curve_.poles.size() + degree_ + 1) finish();
}

void SplineBlocks::add_sinumerik(Block& block, const std::optional<Vec3>& pole) {
    has_intervals_ = true;
    if (const auto degree = block.take(kDegreeAddress)) set_degree(degree->value);
    if (!pole) return;
    if (curve_.poles.empty()) add_pole(control_.known_position(), std::nullopt);
    add_pole(*pole, block.take(kWeightAddress));
    if (const auto interval = block.take(kIntervalAddress)) curve_.knots.values.push_back(interval->value);
}

std::optional<Vec3> SplineBlocks::last_pole() const {
    if (curve_.poles.empty()) return std::nullopt;
    return curve_.poles.back();
}

// There are degree - 1 more blocks than spans. The spare ones, at either end, give an interval of 0 or none.
void SplineBlocks::knots_from_intervals() {
    std::vector<double> intervals = std::move(curve_.knots.values);
    while (!intervals.empty() && intervals.back() == 0) intervals.pop_back();
    intervals.erase(intervals.begin(),
                    std::ranges::find_if(intervals, [](double length) { return length != 0; }));
    if (intervals.size() <= 1 && curve_.poles.size() == degree_ + 1U) intervals = {1};
    if (intervals.size() + degree_ != curve_.poles.size())
        control_.cannot_interpret("a BSPLINE whose knots the control chooses", "give each span its PL");
    std::vector<double> knots(degree_ + 1, 0.0);
    for (const double interval : intervals) knots.push_back(knots.back() + interval);
    knots.insert(knots.end(), degree_, double{knots.back()});
    curve_.knots.values = std::move(knots);
}

void SplineBlocks::finish() {
    if (curve_.poles.empty()) return;
    const std::size_t current = control_.line();
    control_.go_to_line(lines_.front());
    if (has_intervals_) knots_from_intervals();
    curve_.knots.degree = degree_;
    const std::vector<double>& knots = curve_.knots.values;
    if (const std::string fault = curve_.knots.fault(curve_.poles.size()); !fault.empty())
        control_.fail("the spline that begins here is not whole: " + fault);
    if (knots.front() != curve_.knots.start() || knots.back() != curve_.knots.end())
        control_.fail(
            "the spline that begins here must repeat its first and its last knot as often as its order");
    if (std::ranges::all_of(curve_.weights, [](double weight) { return weight == 1; }))
        curve_.weights.clear();
    control_.spline(curve_, lines_);
    control_.go_to_line(current);
    curve_ = {};
    lines_.clear();
}

}  // namespace polecut::gcode
