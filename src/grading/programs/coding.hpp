// Our side of a test: what an input becomes under a preset.
// A teaching preset has no file format, so its file is text: the tokens on one line or, for Huffman, the
// codes on one line and the bits on the next.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "trace/job.hpp"

namespace lztrace::programs {

class Coding {
 public:
  explicit Coding(Preset preset) : preset_(std::move(preset)) {}

  [[nodiscard]] const Preset& preset() const { return preset_; }
  [[nodiscard]] const Conventions& conventions() const { return preset_.conventions; }
  [[nodiscard]] Algorithm algorithm() const { return preset_.conventions.algorithm; }

  // Whether a file is packed bits, and not tokens written out as text.
  [[nodiscard]] bool packs_bits() const { return preset_.has_format() && preset_.format != "sabanci"; }

  // The two halves of a chained preset.
  [[nodiscard]] Coding first_stage() const;
  [[nodiscard]] std::optional<Coding> second_stage() const;

  [[nodiscard]] Text text_of(std::string_view plain) const;
  [[nodiscard]] std::string plain_of(std::span<const Symbol> symbols) const;

  // These throw Error for input that the preset cannot hold.
  [[nodiscard]] std::string encode(std::string_view plain) const;
  [[nodiscard]] Trace trace(std::string_view plain) const;  // of the first stage alone

  // Under a teaching preset, a decoder may end its output with a line end.
  [[nodiscard]] std::string_view decoded_part(std::string_view output, std::string_view plain) const;

  [[nodiscard]] bool decoder_needs_alphabet() const;
  [[nodiscard]] std::string alphabet_of(std::string_view plain) const;

 private:
  Preset preset_;
};

// Whether an encoder's input ended before its last match did.
bool ends_inside_phrase(const Trace& trace);

}  // namespace lztrace::programs
