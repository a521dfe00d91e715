// polecut-manual: the build runs it to write the man page and the completions. It is not installed.
#include <cstdio>
#include <map>

#include "core/errors.h"
#include "core/files.h"
#include "polecut-manual/documents.h"

int main(int argc, char** argv) {
    using namespace polecut;
    try {
        const std::map<std::string, decltype(&man_page)> documents{{"man", man_page},
                                                                   {"markdown", markdown_page},
                                                                   {"bash", bash_completion},
                                                                   {"zsh", zsh_completion}};
        if (argc != 3 || !documents.contains(argv[1]))
            throw InputError("usage: polecut-manual man|markdown|bash|zsh FILE");
        write_file(argv[2], documents.at(argv[1])(all_commands()));
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}
