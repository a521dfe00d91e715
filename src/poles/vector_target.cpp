#include "poles/vector_target.h"

namespace polecut {
namespace {

/// The compiler's test also asks whether the system saves the wide registers.
VectorTarget widest_target() noexcept {
#ifdef __x86_64__
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2"))
        return VectorTarget::portable;
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512vl") ||
        !__builtin_cpu_supports("avx512dq") || !__builtin_cpu_supports("avx512bw"))
        return VectorTarget::avx2;
    return VectorTarget::avx512;
#else
    return VectorTarget::portable;
#endif
}

}  // namespace

VectorTarget vector_target = widest_target();

const char* name_of(VectorTarget target) {
    constexpr std::array kNames{"portable", "AVX2", "AVX-512"};
    return kNames[static_cast<int>(target)];
}

std::vector<VectorTarget> vector_targets() {
    std::vector<VectorTarget> targets;
    for (int i = static_cast<int>(widest_target()); i >= 0; --i)
        targets.push_back(static_cast<VectorTarget>(i));
    return targets;
}

}  // namespace polecut
