#pragma once

// Stands in for oneTBB's header in the tsan preset, as oneapi/tbb/parallel_for.h does: two stages, each in
// order.

#include <cstddef>
#include <future>
#include <utility>

namespace tbb {

enum class filter_mode { serial_in_order };

struct flow_control {
    bool stopped = false;
    void stop() { stopped = true; }
};

template <class Body>
struct Stage {
    Body body;
};

template <class In, class Out, class Body>
Stage<Body> make_filter(filter_mode /*mode*/, Body body) {
    return {std::move(body)};
}

template <class First, class Second>
std::pair<First, Second> operator&(const Stage<First>& first, const Stage<Second>& second) {
    return {first.body, second.body};
}

/// The first stage makes each item while another thread takes the one before through the second.
template <class First, class Second>
void parallel_pipeline(std::size_t /*most_ahead*/, const std::pair<First, Second>& stages) {
    std::future<void> earlier;
    for (flow_control flow;;) {
        auto item = stages.first(flow);
        if (earlier.valid()) earlier.get();
        if (flow.stopped) return;
        earlier = std::async(std::launch::async, stages.second, std::move(item));
    }
}

}  // namespace tbb
