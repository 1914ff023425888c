#include "handouts/render/grid.hpp"

#include <algorithm>

#include "core/unicode.hpp"

namespace lztrace::handouts {
namespace {

constexpr std::size_t symbols_between_breaks = 4;

// Where the symbol that starts at `offset` ends: after an escape such as `\xE9`, or a character's accents.
std::size_t end_of_symbol(std::string_view text, std::size_t offset) {
  const std::string_view rest = text.substr(offset);
  const std::size_t escape_length = rest.starts_with("\\x") ? 4 : (rest.starts_with("\\u") ? 6 : 0);
  if (escape_length > 0 && rest.size() >= escape_length &&
      rest.find_first_not_of("0123456789ABCDEF", 2) >= escape_length) {
    return offset + escape_length;
  }
  if (!next_utf8(text, offset)) return offset + 1;
  for (std::size_t after = offset; const std::optional<char32_t> next = next_utf8(text, after);
       offset = after) {
    if (*next < 0x80 || character_width(*next) > 0) break;
  }
  return offset;
}

void add_word(std::string_view word, std::size_t longest, std::vector<std::string_view>& pieces) {
  if (display_width(word) <= longest) return pieces.push_back(word);
  while (!word.empty()) {
    std::size_t end = 0;
    for (std::size_t i = 0; i < symbols_between_breaks && end < word.size(); ++i)
      end = end_of_symbol(word, end);
    pieces.push_back(word.substr(0, end));
    word.remove_prefix(end);
  }
}

}  // namespace

std::size_t ColumnSize::width() const { return std::max({heading, text, blank()}); }

TableSize measure(const Table& table, WidthOf width_of) {
  TableSize size;
  for (const Column& column : table.columns) size.columns.push_back({.heading = width_of(column.heading)});
  table.rows([&](const Row& row) {
    ++size.rows;
    size.has_mark = size.has_mark || row.marked;
    for (std::size_t i = 0; i < size.columns.size(); ++i) {
      const Cell& cell = row.cells[i];
      ColumnSize& column = size.columns[i];
      const std::size_t width = width_of(cell.text);
      if (cell.blank) {
        size.has_blank = column.has_blank = true;
        column.answer = std::max(column.answer, width);
      } else if (width > column.text) {
        column.text = width;
        column.widest = cell;
      }
    }
  });
  return size;
}

void for_each_band(const Table& table, const BandRule& rule, const std::function<void(const Band&)>& visit) {
  const TableSize size = measure(table, rule.width_of);
  Band band;
  for (const ColumnSize& column : size.columns)
    band.heading_width = std::max(band.heading_width, column.heading);
  std::size_t used = band.heading_width;
  table.rows([&](const Row& row) {
    std::size_t width = 1;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      width =
          std::max(width, row.cells[i].blank ? size.columns[i].blank() : rule.width_of(row.cells[i].text));
    }
    if (!band.rows.empty() && used + rule.gap + width > rule.line_width) {
      visit(band);
      band.rows.clear();
      band.widths.clear();
      used = band.heading_width;
    }
    band.rows.push_back(row);
    band.widths.push_back(width);
    used += rule.gap + width;
  });
  visit(band);
}

std::array<std::string_view, 3> split_at_underline(const Cell& cell) {
  const std::string_view text = cell.text;
  return {text.substr(0, cell.underline_from),
          text.substr(cell.underline_from, cell.underline_to - cell.underline_from),
          text.substr(cell.underline_to)};
}

std::vector<std::string_view> breakable_pieces(std::string_view text, std::size_t longest_word) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  for (std::size_t end = 1; end <= text.size(); ++end) {
    if (end == text.size() || text[end - 1] == ' ' || (text[end - 1] == ')' && text[end] == '(')) {
      add_word(text.substr(start, end - start), longest_word, pieces);
      start = end;
    }
  }
  return pieces;
}

std::vector<std::string> wrap_lines(std::string_view text, std::size_t width) {
  std::vector<std::string> lines(1);
  std::size_t used = 0;
  for (const std::string_view piece : breakable_pieces(text)) {
    const std::size_t piece_width = display_width(piece);
    if (used > 0 && used + piece_width - (piece.ends_with(' ') ? 1 : 0) > width) {
      if (lines.back().ends_with(' ')) lines.back().pop_back();
      lines.emplace_back();
      used = 0;
    }
    lines.back() += piece;
    used += piece_width;
  }
  return lines;
}

}  // namespace lztrace::handouts
