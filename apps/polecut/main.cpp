#include <algorithm>
#include <csignal>
#include <new>

#include "commands.h"
#include "console.h"
#include "core/errors.h"
#include "core/files.h"
#include "core/spelling.h"
#include "help.h"
#include "parser.h"
#include "progress_bar.h"

namespace polecut {
namespace {

constexpr int kPromiseBroken = 1;
constexpr int kBadInput = 2;

void run_command_line(const std::vector<std::string>& words) {
    const std::string output(kStandardStream);
    const std::vector<CommandEntry> commands = all_commands();
    if (words.empty()) throw InputError("give a command\n" + program_help(commands));
    const std::string& name = words.front();
    if (name == "-h" || name == "--help") return write_file(output, program_help(commands));
    if (name == "--version") return write_file(output, "polecut " POLECUT_VERSION "\n");

    const auto entry = std::ranges::find(commands, name, &CommandEntry::name);
    if (entry == commands.end()) {
        std::vector<std::string> known(commands.size());
        std::ranges::transform(commands, known.begin(), &CommandEntry::name);
        known.insert(known.end(), {"--help", "--version"});
        throw InputError("unknown command \"" + name + "\"; " + suggest(name, known));
    }
    show_progress();
    if (!parse_options({words.begin() + 1, words.end()}, entry->options()))
        return write_file(output, command_help(*entry));
    entry->command->run();
}

}  // namespace
}  // namespace polecut

int main(int argc, char** argv) {
    using namespace polecut;
    std::signal(SIGPIPE, SIG_DFL);  // a closed pipe ends us quietly, even if our parent ignores it
    std::signal(SIGXFSZ, SIG_IGN);  // a limit on the size of files is then an error, like a full disk
    try {
        run_command_line({argv + 1, argv + argc});
        return 0;
    } catch (const InputError& error) {
        print_error(error.what());
        return kBadInput;
    } catch (const PromiseError& error) {
        print_error(error.what());
    } catch (const std::bad_alloc&) {
        print_error("out of memory; give a larger --tolerance, or check the part's unit");
    } catch (const std::exception& error) {
        print_error(std::string("internal error: ") + error.what());
    }
    return kPromiseBroken;
}
