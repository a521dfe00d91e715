#include "core/progress.h"

#include <mutex>

namespace polecut {
namespace {

struct Audience {
    ProgressListener listener;
    std::mutex turn;
    const Stage* reported = nullptr;
};

Audience& audience() {
    static Audience instance;
    return instance;
}

}  // namespace

void listen_to_progress(ProgressListener listener) { audience().listener = std::move(listener); }

Stage::~Stage() {
    const std::lock_guard lock(audience().turn);
    if (audience().reported == this) audience().reported = nullptr;
}

void Stage::step() {
    if (!audience().listener) return;
    ++done_;
    const std::unique_lock lock(audience().turn, std::try_to_lock);
    if (!lock) return;
    if (audience().reported == nullptr) audience().reported = this;
    if (audience().reported == this)
        audience().listener(name_, static_cast<double>(done_) / static_cast<double>(steps_));
}

}  // namespace polecut
