#pragma once

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <string_view>

#include "core/errors.h"
#include "core/vec.h"

namespace polecut::test {

inline testing::AssertionResult near(const Vec3& a, const Vec3& b, double tolerance) {
    if (distance(a, b) <= tolerance) return testing::AssertionSuccess();
    return testing::AssertionFailure()
           << "(" << a.x << ", " << a.y << ", " << a.z << ") is " << distance(a, b) << " from (" << b.x
           << ", " << b.y << ", " << b.z << ")";
}

inline testing::AssertionResult contains(std::string_view text, std::string_view part) {
    if (text.find(part) != std::string_view::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "no \"" << part << "\" in \"" << text << "\"";
}

/// The message of the error that `action` throws; empty if it throws none.
template <class Thrown = InputError, class Action>
std::string refusal(const Action& action) {
    try {
        (void)action();
    } catch (const Thrown& error) {
        return error.what();
    }
    return {};
}

/// Seeded random numbers for property tests.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double between(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }
    double normal(double deviation) { return std::normal_distribution(0.0, deviation)(engine_); }
    Vec3 point(double reach) {
        return {between(-reach, reach), between(-reach, reach), between(-reach, reach)};
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace polecut::test
