#pragma once

#include <array>
#include <vector>

// Chooses among the copies of a kernel that Highway has compiled. Highway's own dispatch needs its shared
// library, which spends 4 ms of every start on calibrating a timer; so only its headers are used.
namespace polecut {

/// Each needs what the one before it needs, and more.
enum class VectorTarget { portable, avx2, avx512 };

const char* name_of(VectorTarget target);

/// Those that this processor runs, the widest first.
std::vector<VectorTarget> vector_targets();

/// The one in use. Tests and benchmarks may set another of `vector_targets()`, while no kernel runs.
extern VectorTarget vector_target;

/// `copies` are by VectorTarget, and null where the build has none.
template <class Kernel>
Kernel chosen_copy(const std::array<Kernel, 3>& copies) {
    const Kernel copy = copies[static_cast<int>(vector_target)];
    return copy != nullptr ? copy : copies.front();
}

}  // namespace polecut

/// The copy of a function in HWY_NAMESPACE that suits `vector_target`. For use under HWY_ONCE.
#define POLECUT_DISPATCH(kernel)                                  \
    polecut::chosen_copy<decltype(&HWY_STATIC_DISPATCH(kernel))>( \
        {&HWY_STATIC_DISPATCH(kernel), HWY_CHOOSE_AVX2(kernel), HWY_CHOOSE_AVX3(kernel)})
