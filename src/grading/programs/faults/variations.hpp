// The files that faulty programs write. An encoder has a fault if its file is one of these, and a decoder has
// it if it reads one of these and not the right one. So a diagnosis is shown to be true, not guessed.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "grading/programs/coding.hpp"
#include "grading/programs/faults/bit_layout.hpp"
#include "grading/programs/faults/finding.hpp"

namespace lztrace::programs {

// An input with our trace and our file, for one stage of a preset.
struct Specimen {
  Specimen(Coding stage, std::string input);

  // The input as far as the end of its first `tokens` tokens.
  [[nodiscard]] std::string prefix(std::size_t tokens) const;
  // Enough of the input to tell one fault at `token` from another.
  [[nodiscard]] Specimen around(std::size_t token) const;
  [[nodiscard]] const BitLayout& layout() const;

  Coding coding;
  std::string plain;
  Trace trace;
  std::string file;

 private:
  mutable std::optional<BitLayout> layout_;
};

struct Variation {
  Finding finding;  // its message is a clause that waits for a place: see placed_at
  std::function<std::string()> write;
  bool is_easier = false;  // it only asks less of a decoder, so that reading it proves little
};

// Nothing if this input cannot be written that way.
std::optional<std::string> written_by(const Variation& variation);

using Variations = std::vector<Variation>;

// Those that could first show at about `token`, counted from 0. They refer to the specimen.
Variations variations_near(const Specimen& specimen, std::size_t token);

// Its parts, the plainest explanations first.
void add_packing_variations(Variations& list, const Specimen& specimen, std::size_t token);
void add_width_variations(Variations& list, const Specimen& specimen, std::size_t token);
void add_rule_variations(Variations& list, const Specimen& specimen, std::size_t token);

// An encoder's ways of ending a file too soon, and a decoder's ideas of the header.
Variations ending_variations(const Specimen& specimen);
Variations header_variations(const Specimen& specimen);

// Our file with its fields changed by `change`.
std::function<std::string()> repacked(const Specimen& specimen, std::function<void(BitLayout&)> change);

// Puts those whose fault is one of `known` first.
void prefer_known(Variations& list, const std::vector<Finding>& known);

// Makes a sentence of a variation's message, with the token (from 0) unless it has one already.
Finding placed_at(Finding finding, std::size_t token);

}  // namespace lztrace::programs
