#pragma once

#include <array>
#include <cstdint>

#include "trace/trace.hpp"

namespace lztrace {

// Where in the algorithm something happens. Each line of pseudocode carries the places that it stands for.
enum class Place : std::uint8_t {
  start,
  first_symbol,
  extend,
  search,
  token,
  next_phrase,
  undefined,
  output,
  copy,
  add,
  pending,
  full,
  last,
  merge,
  assign,
  canonical,
  end,
};

// By place: its line, from 1, or 0 if this algorithm has no such place.
using PlaceLines = std::array<std::uint8_t, static_cast<std::size_t>(Place::end) + 1>;
PlaceLines lines_of(Algorithm algorithm, Direction direction);

}  // namespace lztrace
