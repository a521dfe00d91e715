#include "console.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "core/progress.h"
#include "progress_bar.h"

namespace polecut {
namespace {

spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger plain("polecut", std::make_shared<spdlog::sinks::stderr_sink_mt>());
        plain.set_pattern("%v");
        return plain;
    }();
    return instance;
}

/// Text from a file or its name must not steer the terminal.
void print(spdlog::level::level_enum level, std::string text) {
    if (text.ends_with('\n')) text.pop_back();
    for (char& c : text)
        if (static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t') c = '?';
    clear_progress();
    logger().log(level, spdlog::string_view_t(text));
}

}  // namespace

void set_verbosity(Verbosity verbosity) {
    using namespace spdlog::level;
    if (verbosity == Verbosity::quiet) listen_to_progress({});
    logger().set_level(verbosity == Verbosity::quiet ? warn : verbosity == Verbosity::verbose ? debug : info);
}

void print_error(const std::string& message) { print(spdlog::level::err, "polecut: " + message); }

void print_summary(const std::string& lines) { print(spdlog::level::info, lines); }

void print_detail(const std::string& lines) { print(spdlog::level::debug, lines); }

PrintedWarnings::~PrintedWarnings() {
    for (const std::string& warning : list) print(spdlog::level::warn, "warning: " + warning);
}

}  // namespace polecut
