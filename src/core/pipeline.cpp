#include "core/pipeline.h"

#include <tbb/parallel_pipeline.h>

namespace polecut {

void pipeline(const std::function<std::function<void()>()>& prepare) {
    constexpr std::size_t kMostAhead = 64;
    using Work = std::function<void()>;
    const auto preparing =
        tbb::make_filter<void, Work>(tbb::filter_mode::serial_in_order, [&](tbb::flow_control& flow) {
            Work work = prepare();
            if (!work) flow.stop();
            return work;
        });
    const auto working =
        tbb::make_filter<Work, void>(tbb::filter_mode::serial_in_order, [](const Work& work) { work(); });
    tbb::parallel_pipeline(kMostAhead, preparing & working);
}

}  // namespace polecut
