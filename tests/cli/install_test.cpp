#include "support/checks.h"
#include "support/scratch.h"

namespace polecut::test {
namespace {

TEST(Install, WorksByItselfAfterItIsMoved) {
    const Scratch folder;
    const Outcome installed = folder.run("'" POLECUT_CMAKE "' --install '" POLECUT_BUILD_DIR
                                         "' --prefix first && mv first 'new home'");
    ASSERT_EQ(installed.status, 0) << installed.err;
    for (const std::string file :
         {"man/man1/polecut.1", "bash-completion/completions/polecut", "zsh/site-functions/_polecut",
          "doc/polecut/README.md", "doc/polecut/docs/commands.md", "polecut/data/Makefile",
          "polecut/profile.schema.json"})
        EXPECT_TRUE(folder.has("new home/share/" + file)) << file;

    const std::string only_installed =
        "cp 'new home/share/polecut/data/mould.xyz' . && PATH=\"$PWD/new home/bin\" && ";
    const std::string mill = " -m grbl -t ball:6 --tolerance 0.1 --scallop 0.5";
    const Outcome milled =
        folder.run(only_installed + "polecut mill mould.xyz -o points.nc" + mill +
                   " && polecut fit mould.xyz -o mould.step && polecut mill mould.step -o step.nc" + mill);
    ASSERT_EQ(milled.status, 0) << milled.err;
    for (const char* program : {"points.nc", "step.nc"})
        EXPECT_TRUE(contains(folder.read(program), "PART X -36 TO 36, Y -26 TO 26"));

    // So it was the installed converter that served, and not the one in the build folder.
    const Outcome alone =
        folder.run("rm 'new home/libexec/polecut-cad' && " + only_installed + "polecut info mould.step");
    EXPECT_EQ(alone.status, 2);
    EXPECT_TRUE(contains(alone.err, "need the program polecut-cad"));
}

}  // namespace
}  // namespace polecut::test
