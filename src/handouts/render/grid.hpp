// Measuring and wrapping, for every format. Widths are in characters of a fixed-width font.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "core/utf8.hpp"
#include "handouts/table.hpp"

namespace lztrace::handouts {

inline constexpr std::size_t usual_line_width = 80;

using WidthOf = std::size_t (*)(std::string_view);

struct ColumnSize {
  std::size_t heading = 0;
  std::size_t text = 0;    // of the widest cell that is shown
  std::size_t answer = 0;  // of the widest that is blank
  bool has_blank = false;
  Cell widest;

  // Handwriting needs more room than type. Every blank in a column is as wide, so as to give nothing away.
  [[nodiscard]] std::size_t blank() const { return has_blank ? answer + answer / 2 + 3 : 0; }
  [[nodiscard]] std::size_t width() const;
};

struct TableSize {
  std::vector<ColumnSize> columns;
  std::uint64_t rows = 0;
  bool has_mark = false;
  bool has_blank = false;
};

// The first of a renderer's two passes over the rows.
TableSize measure(const Table& table, WidthOf width_of = display_width);

// As much of a sideways table as fits across the page.
struct Band {
  std::size_t heading_width = 0;
  std::vector<Row> rows;
  std::vector<std::size_t> widths;  // one for each row
};
struct BandRule {
  std::size_t line_width;
  std::size_t gap;
  WidthOf width_of = display_width;
};
void for_each_band(const Table& table, const BandRule& rule, const std::function<void(const Band&)>& visit);

// A cell's text before, under and after its underlining.
std::array<std::string_view, 3> split_at_underline(const Cell& cell);

// The text cut wherever a line may break: after spaces, between tokens, and inside long words.
std::vector<std::string_view> breakable_pieces(std::string_view text, std::size_t longest_word = 32);

// The text as lines of at most this width, where its pieces allow.
std::vector<std::string> wrap_lines(std::string_view text, std::size_t width);

}  // namespace lztrace::handouts
