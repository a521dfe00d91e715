#include "core/parallel.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <atomic>
#include <exception>
#include <mutex>
#include <optional>

namespace polecut {

void use_threads(int count) {
    static std::optional<tbb::global_control> limit;
    limit.reset();
    if (count > 0) limit.emplace(tbb::global_control::max_allowed_parallelism, count);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> first_failure = count;
    std::exception_ptr error;
    std::mutex guard;
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
        if (i > first_failure) return;
        try {
            work(i);
        } catch (...) {
            const std::lock_guard lock(guard);
            if (i > first_failure) return;
            first_failure = i;
            error = std::current_exception();
        }
    });
    if (error) std::rethrow_exception(error);
}

}  // namespace polecut
