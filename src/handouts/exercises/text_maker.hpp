// Makes up texts that are worth compressing.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "handouts/exercises/exercise.hpp"
#include "handouts/exercises/random.hpp"

namespace lztrace::exercises {

// Whether texts are lists of numbers, as they are for an alphabet of numbers.
bool made_of_numbers(const Settings& settings);

class TextMaker {
 public:
  // Throws Error if the settings leave no symbols, or too few places for them.
  explicit TextMaker(const Settings& settings);

  // Every letter is in it, unless it is too short to repeat them, so that a whole class has one alphabet.
  [[nodiscard]] std::string make(Random& random) const;

  [[nodiscard]] std::size_t length() const { return length_; }

 private:
  using Letters = std::vector<Symbol>;
  [[nodiscard]] Letters repetitive(const Letters& letters, Random& random) const;
  [[nodiscard]] Letters skewed(const Letters& letters, Random& random) const;

  Letters letters_;
  std::size_t length_;
  std::size_t shortest_copy_;  // long enough for the encoder to find a match in it
  bool numbers_;
  bool for_huffman_;
};

}  // namespace lztrace::exercises
