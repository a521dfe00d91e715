#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

namespace polecut {

/// Bad usage or bad input: exit status 2. The message gives the cause, then the remedy.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
    InputError(const std::string& file, const std::string& cause) : InputError(file + ": " + cause) {}
    InputError(const std::string& file, std::size_t line, const std::string& cause)
        : InputError(file + ":" + std::to_string(line), cause) {}
};

/// The input is sound, but no program can keep the promise for it: exit status 1.
class PromiseError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What the user should know of a job that goes ahead, a sentence each. Only the application prints.
using Warnings = std::vector<std::string>;

}  // namespace polecut
