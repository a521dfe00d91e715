#include <new>

#include "commands.h"
#include "console.h"
#include "core/errors.h"

namespace {

constexpr int kPromiseBroken = 1;
constexpr int kBadInput = 2;

}  // namespace

int main(int argc, char** argv) {
    using namespace polecut;
    try {
        std::vector<CommandEntry> commands;
        for (const auto make : {mill_command, run_command, fit_command, info_command, verify_command,
                                probe_command, profiles_command})
            commands.push_back(make());
        run_command_line(argc, argv, commands);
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
