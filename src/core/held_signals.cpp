#include "core/held_signals.h"

#include <atomic>

namespace polecut {
namespace {

std::atomic<int> waiting_signal = 0;

}  // namespace

// A mask would not do: it holds for one thread, and any other could take the signal.
HeldSignals::HeldSignals() {
    struct sigaction note {};
    note.sa_handler = [](int number) { waiting_signal = number; };
    note.sa_flags = SA_RESTART;
    for (std::size_t i = 0; i < kSignals.size(); ++i) {
        sigaction(kSignals[i], nullptr, &before_[i]);
        if (before_[i].sa_handler != SIG_IGN) sigaction(kSignals[i], &note, nullptr);  // as under nohup
    }
}

HeldSignals::~HeldSignals() {
    for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], &before_[i], nullptr);
    if (const int number = waiting_signal.exchange(0)) raise(number);
}

bool HeldSignals::any_waiting() { return waiting_signal != 0; }

}  // namespace polecut
