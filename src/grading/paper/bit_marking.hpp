#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grading/paper/check.hpp"

namespace lztrace::paper {

// Marks a string of '0' and '1' against `words`, the bits of each of the encoder's tokens.
// A bit too few or too many costs one mark, not all that follow it.
Marking mark_bits(const Trace& encoder, const std::vector<std::string>& words, std::string_view bits);

}  // namespace lztrace::paper
