#include <fmt/core.h>

#include "commands.h"
#include "machine/profile.h"

namespace polecut {
namespace {

std::string profile_list() {
    std::string text;
    for (const File& file : built_in_profiles())
        text += fmt::format("{:<20}{}\n", file.name, read_profile(file).description);
    return text;
}

class Profiles final : public Command {
public:
    void declare(Arguments& arguments) override {
        Option& name =
            arguments.word("PROFILE", name_, "The profile to print (default: list the built-in ones)");
        name.kind = Option::Kind::optional_word;
        name.suggestions = built_in_profile_names();
        arguments.flag("--schema", schema_, "Print the JSON Schema of a profile, for an editor");
    }

    void run() override {
        const std::string output(kStandardStream);
        if (schema_) return write_file(output, profile_schema());
        if (name_.empty()) return write_file(output, profile_list());
        const File file = profile_file(name_);
        // A file of the user's is checked on the way.
        read_profile(file);
        write_file(output, file.bytes);
    }

private:
    std::string name_;
    bool schema_ = false;
};

}  // namespace

CommandEntry profiles_command() {
    return {"profiles", "List the machine profiles, or print one to edit",
            "polecut profiles grbl > my-router.json", std::make_unique<Profiles>()};
}

}  // namespace polecut
