#pragma once

#include <string>
#include <vector>

#include "polecut/commands.h"

// What is written from the commands' tables of options.
namespace polecut {

std::string man_page(const std::vector<CommandEntry>& commands);
/// docs/commands.md.
std::string markdown_page(const std::vector<CommandEntry>& commands);
std::string bash_completion(const std::vector<CommandEntry>& commands);
std::string zsh_completion(const std::vector<CommandEntry>& commands);

}  // namespace polecut
