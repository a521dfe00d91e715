#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

#include "core/parallel.h"

namespace polecut {

/// Is told the name of a stage and the share of it that is done, by one thread at a time.
using ProgressListener = std::function<void(const char* stage, double share)>;

/// Sets the one listener, while no stage runs. Without one, stages only count.
void listen_to_progress(ProgressListener listener);

/// A long piece of work in many steps. Of stages that overlap, the first to take a step is the one reported.
class Stage {
public:
    Stage(const char* name, std::size_t steps) : name_(name), steps_(steps) {}
    ~Stage();
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;

    /// From any thread.
    void step();

private:
    const char* name_;
    std::size_t steps_;
    std::atomic<std::size_t> done_ = 0;
};

/// `parallel_map` as a stage.
template <class Work>
auto staged_map(const char* name, std::size_t count, const Work& work) {
    Stage stage(name, count);
    return parallel_map(count, [&](std::size_t i) {
        auto result = work(i);
        stage.step();
        return result;
    });
}

}  // namespace polecut
