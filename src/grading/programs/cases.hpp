// The built-in cases: inputs aimed at where programs break, made to fit the preset's conventions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grading/programs/coding.hpp"

namespace lztrace::programs {

struct Case {
  std::string name;
  std::string purpose;
  std::string input;
  std::string encoded;  // by us
};

inline constexpr std::string_view large_text_case = "large-text";

// Those that the preset can encode, always in the same order.
std::vector<Case> built_in_cases(const Coding& coding);

}  // namespace lztrace::programs
