// What can be told from two texts: the input, and what came back or what a file turned out to hold.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/symbols.hpp"
#include "grading/programs/faults/finding.hpp"

namespace lztrace::programs {

// Bytes that input and output routines are apt to mistreat.
struct OddByte {
  std::string_view name;
  bool (*is_one)(Symbol);
  std::string_view advice;
};
std::span<const OddByte> odd_bytes();

std::size_t common_length(std::string_view a, std::string_view b);

// `subject` starts the sentence: "Your output". The texts must differ.
Finding text_difference(std::string_view subject, std::string_view plain, std::string_view got);

// Only the differences that name their own cause, such as a text with all of its spaces gone.
std::optional<Finding> mistreated_bytes(std::string_view subject, std::string_view plain,
                                        std::string_view got);

}  // namespace lztrace::programs
