// Made-up inputs. Each is the same on every platform, and a shorter one is the start of a longer one.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "core/symbols.hpp"

namespace lztrace::programs {

// Symbols drawn evenly from `choices`.
std::vector<Symbol> scrambled(std::span<const Symbol> choices, std::size_t length);

// ASCII sentences and lines whose words recur about as often as those of real prose.
std::string made_up_prose(std::size_t length);

}  // namespace lztrace::programs
