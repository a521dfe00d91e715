#pragma once

// Stands in for oneTBB's header in the tsan preset. Debian's oneTBB is not instrumented, so ThreadSanitizer
// cannot see it hand work over, and takes every loop's input and result for a race. It can see plain threads.

#include <cstddef>
#include <thread>

namespace tbb {

/// Neighbouring indices go to different threads, and nothing orders them, so whatever they share shows.
template <class Work>
void parallel_for(std::size_t first, std::size_t end, const Work& work) {
    const auto every_other = [&](std::size_t start) {
        for (std::size_t i = start; i < end; i += 2) work(i);
    };
    const std::jthread helper = first + 1 < end ? std::jthread(every_other, first + 1) : std::jthread();
    every_other(first);
}

}  // namespace tbb
