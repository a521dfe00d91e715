#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace polecut {

/// The path that stands for standard input or standard output.
inline constexpr std::string_view kStandardStream = "-";

/// A file in memory, with the name by which messages call it.
struct File {
    std::string name;
    std::string bytes;
};

/// Throws InputError if the file cannot be read.
File read_file(const std::string& path);

/// Writes each file under its name, whole or not at all: every one is complete on disk before the first
/// replaces what was there. Pipes and devices are written in place. Throws InputError.
void write_files(const std::vector<File>& files);
void write_file(const std::string& path, std::string_view bytes);

/// Throws InputError if an output is one of the inputs, or another output, under whatever name.
void require_distinct(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);

}  // namespace polecut
