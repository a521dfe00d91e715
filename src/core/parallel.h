#pragma once

#include <cstddef>
#include <functional>
#include <type_traits>
#include <vector>

namespace polecut {

/// Limits the whole process to `count` threads; 0 means all cores.
void use_threads(int count);

/// Calls `work(i)` for each i below `count`, on all threads. If calls throw, the error of the lowest i
/// is thrown on, so that a message does not depend on the number of threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// The results of `work(i)` in order of i, whichever thread made them.
template <class Work>
auto parallel_map(std::size_t count, const Work& work) {
    using Result = std::invoke_result_t<Work, std::size_t>;
    static_assert(!std::is_same_v<Result, bool>, "threads would share the words of a vector<bool>");
    std::vector<Result> results(count);
    parallel_for(count, [&](std::size_t i) { results[i] = work(i); });
    return results;
}

/// The items of all the lists, in order.
template <class T>
std::vector<T> joined(const std::vector<std::vector<T>>& lists) {
    std::size_t count = 0;
    for (const std::vector<T>& list : lists) count += list.size();
    std::vector<T> all;
    all.reserve(count);
    for (const std::vector<T>& list : lists) all.insert(all.end(), list.begin(), list.end());
    return all;
}

}  // namespace polecut
