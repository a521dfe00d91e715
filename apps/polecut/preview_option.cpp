#include "preview_option.h"

#include "core/spelling.h"
#include "report/preview.h"

namespace polecut {

void PreviewOption::declare(Arguments& arguments) {
    arguments.option("--preview", "FILE",
                     "Write a .html page to explore, with a set-up sheet, or a .png picture",
                     [&](const std::string& path) {
                         const std::string name = lower_case(path);
                         is_picture_ = name.ends_with(".png");
                         if (!is_picture_ && !name.ends_with(".html") && !name.ends_with(".htm"))
                             throw InputError("--preview", "the file's name must end in .html or .png");
                         path_ = path;
                     });
}

File PreviewOption::file(const Input& input, std::span<const File> programs,
                         const Verification* verification) const {
    const bool has_part = !input.name.empty();
    const PreviewSubject subject{input.model,
                                 has_part ? input.name : programs.front().name,
                                 has_part ? input.origin : "X0 Y0 Z0 of the program",
                                 input.digitised,
                                 programs,
                                 verification};
    return {path_, is_picture_ ? preview_png(subject) : preview_html(subject)};
}

}  // namespace polecut
