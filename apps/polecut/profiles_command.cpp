#include <fmt/core.h>

#include "commands.h"
#include "machine/profile.h"

namespace polecut {
namespace {

std::string profile_list() {
    std::string text;
    for (const File& file : built_in_profiles())
        text += fmt::format("{:<12}{}\n", file.name, read_profile(file).description);
    return text;
}

class Profiles final : public Command {
public:
    void declare(Arguments& arguments) override { arguments.word("NAME", name_, "The profile to print"); }

    void run() override {
        write_file(std::string(kStandardStream), name_.empty() ? profile_list() : profile_file(name_).bytes);
    }

private:
    std::string name_;
};

}  // namespace

CommandEntry profiles_command() {
    return {"profiles", "List the machine profiles, or print one to edit",
            "polecut profiles grbl > my-router.json", std::make_unique<Profiles>()};
}

}  // namespace polecut
