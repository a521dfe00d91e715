// The entry that libFuzzer calls. $POLECUT_FUZZ_TARGET names the target.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "core/errors.h"
#include "core/parallel.h"
#include "fuzz/targets.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace polecut;
    static const test::FuzzTarget target = [] {
        const char* name = std::getenv("POLECUT_FUZZ_TARGET");
        const auto all = test::fuzz_targets();
        const auto found = std::ranges::find(all, name == nullptr ? "" : name, &test::FuzzTarget::name);
        if (found == all.end())
            throw std::invalid_argument("POLECUT_FUZZ_TARGET must name a folder of seeds");
        use_threads(1);
        return *found;
    }();
    try {
        target.read({reinterpret_cast<const char*>(data), size});
    } catch (const InputError&) {
        return 0;  // a refusal is an answer
    }
    return 0;
}
