#pragma once

#include <string>
#include <vector>

#include "arguments.h"
#include "toolpath/operation.h"

namespace polecut {

/// An operation whose tool and boundary are still words.
struct OperationOptions {
    Operation operation;
    std::string tool;
    std::string boundary;

    /// Declares the options that choose the tool and shape its path.
    void declare(Arguments& arguments);
};

/// How a tool that is spelt out begins, for a shell to complete.
std::vector<std::string> tool_suggestions();

}  // namespace polecut
