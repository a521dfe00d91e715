#pragma once

#include <span>
#include <string_view>

namespace polecut::test {

/// A way into a family of parsers. Whatever the bytes, `read` must return or throw InputError.
///
/// A first line such as `--format selig --despike` stands for the command line, and the rest is the file.
struct FuzzTarget {
    std::string_view name;  ///< also of its folder in seeds/
    void (*read)(std::string_view bytes);
};

std::span<const FuzzTarget> fuzz_targets();

}  // namespace polecut::test
