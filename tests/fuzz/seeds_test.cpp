#include <gtest/gtest.h>

#include <filesystem>

#include "core/errors.h"
#include "core/files.h"
#include "fuzz/targets.h"

namespace polecut::test {
namespace {

namespace fs = std::filesystem;

/// A seed whose name begins with "bad-" must be refused, and every other read.
TEST(FuzzSeeds, AreReadOrRefusedAsTheirNamesSay) {
    for (const FuzzTarget& target : fuzz_targets()) {
        int seeds = 0;
        for (const fs::path path :
             fs::directory_iterator(fs::path(POLECUT_SOURCE_DIR) / "tests/fuzz/seeds" / target.name)) {
            ++seeds;
            const File seed = read_file(path);
            if (path.filename().string().starts_with("bad-"))
                EXPECT_THROW(target.read(seed.bytes), InputError) << path;
            else
                EXPECT_NO_THROW(target.read(seed.bytes)) << path;
        }
        EXPECT_GT(seeds, 0) << target.name;
    }
}

}  // namespace
}  // namespace polecut::test
