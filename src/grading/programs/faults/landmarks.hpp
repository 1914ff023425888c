// The tokens at which programs are known to break. A program that is right up to one of them, and wrong from
// there, has almost surely broken on it.
#pragma once

#include <optional>
#include <vector>

#include "grading/programs/faults/finding.hpp"
#include "grading/programs/suite.hpp"
#include "trace/trace.hpp"

namespace lztrace::programs {

// Tokens are counted from 0 here, and all traces are an encoder's.
unsigned index_width_of(const TokenRecord& token);
std::vector<std::size_t> width_changes(const Trace& trace);       // each the first token of a wider index
std::optional<std::size_t> first_full_token(const Trace& trace);  // the first whose entry finds no room
std::size_t token_at_symbol(const Trace& trace, std::size_t position);
std::size_t token_at_bit(const Trace& trace, std::uint64_t bit);

class Landmarks {
 public:
  Landmarks(const Trace& trace, Part part);

  [[nodiscard]] std::optional<Finding> at(std::size_t token) const;

 private:
  [[nodiscard]] bool is_undefined(std::size_t token) const;
  [[nodiscard]] std::optional<Finding> undefined_code_at(std::size_t token) const;
  [[nodiscard]] std::optional<Finding> limit_at(std::size_t token) const;
  [[nodiscard]] std::optional<Finding> width_change_at(std::size_t token) const;
  [[nodiscard]] std::optional<Finding> odd_symbol_at(std::size_t token) const;
  [[nodiscard]] std::optional<Finding> ending_at(std::size_t token) const;
  [[nodiscard]] std::optional<Finding> reference_at(std::size_t token) const;

  const Trace& trace_;
  Part part_;
  std::vector<std::size_t> changes_;
  std::optional<std::size_t> full_;
  std::vector<std::size_t> first_odd_;  // for each kind of troublesome byte, the first token that holds one
};

}  // namespace lztrace::programs
