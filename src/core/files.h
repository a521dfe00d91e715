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

/// Throws InputError if the file cannot be read, or is past the limit on size.
File read_file(const std::string& path);

/// Whether the path is a pipe, a device or a descriptor that is already open, such as /dev/stdout.
bool is_stream(const std::string& path);

/// Throws InputError if it is plain already that a file of this name could not be written.
void require_writable(const std::string& path);

/// Writes each file under its name, whole or not at all: every one is complete on disk before the first
/// replaces what was there, and an interrupt before then leaves no trace. Streams are written after the
/// files, in place. Throws InputError.
void write_files(const std::vector<File>& files);
void write_file(const std::string& path, std::string_view bytes);

/// Throws InputError if an output is one of the inputs, or another output, under whatever name. Standard
/// input and output count as the files that they were redirected to.
void require_distinct(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);

}  // namespace polecut
