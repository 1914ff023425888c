#include "core/conventions.hpp"

#include <fmt/format.h>

#include <array>

#include "core/error.hpp"

namespace lztrace {

std::string_view name_of(Algorithm algorithm) {
  constexpr std::array<std::string_view, 5> names = {"lz78", "lzw", "lz77", "lzss", "huffman"};
  return names.at(static_cast<std::size_t>(algorithm));
}

std::string_view title_of(Algorithm algorithm) {
  constexpr std::array<std::string_view, 5> titles = {"LZ78", "LZW", "LZ77", "LZSS", "Huffman"};
  return titles.at(static_cast<std::size_t>(algorithm));
}

Conventions default_conventions(Algorithm algorithm) {
  Conventions conventions;
  conventions.algorithm = algorithm;
  if (algorithm == Algorithm::lz78) conventions.token_order = {TokenPart::index, TokenPart::symbol};
  if (algorithm == Algorithm::lzw) {
    conventions.first_index = 0;
    conventions.literals_shown_as = LiteralsShownAs::code;
  }
  if (uses_window(algorithm)) {
    conventions.token_order = {TokenPart::offset, TokenPart::length, TokenPart::symbol};
    conventions.last_phrase = LastPhrase::shorten;
  }
  return conventions;
}

bool counts_bits(const Conventions& conventions) {
  if (uses_dictionary(conventions.algorithm))
    return conventions.index_width.rule != IndexWidth::Rule::not_counted;
  if (uses_window(conventions.algorithm)) return conventions.offset_bits && conventions.length_bits;
  return true;
}

std::optional<std::uint32_t> longest_match_allowed(const Conventions& conventions) {
  if (conventions.max_length || !conventions.lookahead_size) return conventions.max_length;
  // An LZ77 token also takes the symbol after its match from the look-ahead.
  return *conventions.lookahead_size - (conventions.algorithm == Algorithm::lz77 ? 1 : 0);
}

void check_consistent(const Conventions& conventions) {
  if (conventions.offset_bits.has_value() != conventions.length_bits.has_value()) {
    throw Error("bits can be counted only with both widths; give --offset-bits and --length-bits together");
  }
  if (conventions.when_full == WhenFull::clear_when_worse &&
      (!conventions.clear_code || !counts_bits(conventions))) {
    throw Error(
        "when_full 'clear_when_worse' weighs bits and tells the decoder; add --index-width and --clear-code");
  }
  if (conventions.clear_code && conventions.clear_code == conventions.eof_code) {
    throw Error(
        fmt::format("clear_code and eof_code are both {}; give them different codes", *conventions.eof_code));
  }
  if (conventions.finder == Finder::token_starts &&
      (!conventions.overlap || !longest_match_allowed(conventions))) {
    throw Error(
        "finder 'token_starts' needs overlap and a limit on length; add --overlap true and --max-length N");
  }
}

}  // namespace lztrace
