#include "verify/reader.h"

#include "core/spelling.h"
#include "verify/iso.h"
#include "verify/klartext.h"

namespace polecut::gcode {
namespace {

Language language_of(const Text& text, Language expected) {
    constexpr std::size_t kHeaderLines = 60;
    if (lower_case(text.name()).ends_with(".mpf")) return Language::sinumerik;
    for (std::size_t index = 0; index < kHeaderLines; ++index) {
        const std::string line = lower_case(text[index].substr(0, text[index].find_first_of("(;")));
        if (begins_with(trim(line, " \t0123456789"), "begin pgm")) return Language::klartext;
        for (const char* sign : {"%_n_", "cycle832", "g710", "g700", "supa"})
            if (line.find(sign) != std::string::npos) return Language::sinumerik;
    }
    return expected;
}

}  // namespace

Program read_program(const std::vector<File>& files, const Conventions& conventions, Warnings& warnings) {
    Program program;
    for (const File& file : files) {
        const Text text(file);
        if (text.binary()) throw InputError(file.name, "this is no text; give the G-code program");
        text.require_short_lines();
        const std::size_t moves_before = program.moves.size();
        Control control(text, conventions, program, warnings);
        if (const Language language = language_of(text, conventions.language); language == Language::klartext)
            run_klartext(control);
        else
            run_iso(control, language);
        if (program.moves.size() == moves_before)
            throw InputError(file.name, "the program has no move; give a G-code program");
    }
    return program;
}

}  // namespace polecut::gcode
