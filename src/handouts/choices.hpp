#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"

namespace lztrace::handouts {

// Throws Error, suggesting the nearest, if `name` is not among them.
inline std::size_t position_of_choice(std::string_view what, std::string_view name,
                                      const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), name);
  if (found == choices.end()) throw unknown_choice(what, name, choices);
  return found - choices.begin();
}

}  // namespace lztrace::handouts
