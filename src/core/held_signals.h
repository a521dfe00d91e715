#pragma once

#include <array>
#include <csignal>

namespace polecut {

/// While one of these exists, Ctrl-C and the other requests to end the program wait; they take effect when it
/// is destroyed. There can be one at a time.
class HeldSignals {
public:
    HeldSignals();
    ~HeldSignals();
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;

    [[nodiscard]] static bool any_waiting();

private:
    static constexpr std::array kSignals{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    std::array<struct sigaction, kSignals.size()> before_{};
};

}  // namespace polecut
