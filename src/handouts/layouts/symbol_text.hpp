// Runs of symbols as the text of a cell. Long ones are shortened in the middle, which keeps a table's size
// linear in its input even where the phrases and buffers grow with it.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>

#include "core/notation.hpp"
#include "handouts/table.hpp"

namespace lztrace::handouts {

inline constexpr std::string_view ellipsis = "…";

// Symbols in two pieces, since a window may begin in the prefill and go on in the text.
struct Stretch {
  std::span<const Symbol> before;
  std::span<const Symbol> after;

  [[nodiscard]] std::size_t size() const { return before.size() + after.size(); }
  Symbol operator[](std::size_t i) const { return i < before.size() ? before[i] : after[i - before.size()]; }
};

// The symbols from `from` up to, but not including, `to`.
struct Extent {
  std::size_t from = 0;
  std::size_t to = 0;
};

class SymbolText {
 public:
  // With `full`, or for a text short enough to work through on paper, nothing is shortened.
  SymbolText(const Trace& trace, bool full);

  // Each appends to the cell.
  void symbol(Cell& cell, Symbol symbol) const;
  // A shortened phrase says how many symbols are left out: `aaaa…[1400]…aaaa`.
  void phrase(Cell& cell, std::span<const Symbol> symbols) const;
  // These underline the match, and keep it and the cursor's end of the buffer in view.
  void search_buffer(Cell& cell, const Stretch& buffer, Extent match) const;
  void lookahead(Cell& cell, const Stretch& buffer, std::size_t match_length) const;

  [[nodiscard]] bool spaced() const { return spaced_; }

 private:
  static constexpr std::size_t longest_paper_text = 64;
  static constexpr std::size_t cell_width = 44;
  static constexpr std::size_t always_whole = 16;  // symbols, however wide each is

  // Of a fixed size, which is several times quicker to copy.
  struct Shown {
    std::array<char, 8> bytes{};
    std::size_t size = 0;  // 0 if they would not hold it
    std::size_t width = 0;
  };

  [[nodiscard]] std::size_t width_of(Symbol symbol) const {
    return symbol < small_.size() ? small_[symbol].width : measured_width(symbol);
  }
  [[nodiscard]] std::size_t measured_width(Symbol symbol) const;
  [[nodiscard]] bool fits(const Stretch& symbols) const;
  [[nodiscard]] Extent starting_at(const Stretch& symbols, std::size_t from, std::size_t width) const;
  [[nodiscard]] Extent ending(const Stretch& symbols, std::size_t width) const;
  void append_plain(Cell& cell, const Stretch& symbols, Extent extent) const;
  void append(Cell& cell, const Stretch& symbols, Extent extent, Extent underlined) const;
  void append_parts(Cell& cell, const Stretch& symbols, std::initializer_list<Extent> parts,
                    Extent underlined) const;

  const Notation& notation_;
  bool full_;
  bool spaced_;
  std::array<Shown, 256> small_;  // nearly every symbol is one of these
};

}  // namespace lztrace::handouts
