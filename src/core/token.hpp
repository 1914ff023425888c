#pragma once

#include <cstdint>

#include "core/symbols.hpp"

namespace lztrace {

// An LZ78 phrase number or an LZW code. Signed, because the empty phrase is -1 when phrases count from 0.
using Index = std::int32_t;

// What an encoder writes. Fields that an algorithm does not use keep their defaults.
//   LZ78     index, symbol (none in a last phrase)
//   LZW      index
//   LZ77     offset, length, symbol (none when a match reaches the end)
//   LZSS     symbol alone, or offset and length alone
//   Huffman  symbol
struct Token {
  Index index = 0;
  std::uint32_t offset = 0;  // counted as the conventions count it
  std::uint32_t length = 0;
  Symbol symbol = no_symbol;
  std::uint8_t width = 0;  // bits in `index` when it is written; not part of the token's identity

  friend bool operator==(const Token& a, const Token& b) {
    return a.index == b.index && a.offset == b.offset && a.length == b.length && a.symbol == b.symbol;
  }
};

}  // namespace lztrace
