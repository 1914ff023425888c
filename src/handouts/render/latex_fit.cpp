#include "handouts/render/latex_fit.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

namespace lztrace::handouts {
namespace {

constexpr std::size_t narrowest_remark = 16;
constexpr std::size_t narrowest_wrapped = 8;

struct TypeSize {
  std::string_view command;
  double scale;
};
constexpr TypeSize type_sizes[] = {{"", 1}, {"\\small", 0.93}, {"\\footnotesize", 0.86}};

// Takes a character at a time from the widest column that can spare one. Returns whether that was enough.
bool narrow_to(std::size_t room, const std::vector<std::size_t>& least, std::vector<std::size_t>& widths) {
  for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(least[i], std::min(widths[i], room));
  for (std::size_t total = std::reduce(widths.begin(), widths.end()); total > room; --total) {
    std::optional<std::size_t> widest;
    for (std::size_t i = 0; i < widths.size(); ++i) {
      if (widths[i] > least[i] && (!widest || widths[i] > widths[*widest])) widest = i;
    }
    if (!widest) return false;
    --widths[*widest];
  }
  return true;
}

}  // namespace

Fit fit_to_line(const Table& table, const TableSize& size, std::size_t line_width) {
  std::vector<std::size_t> roomy;
  std::vector<std::size_t> tight;
  std::vector<std::size_t> remarks_wrapped;
  std::vector<std::size_t> all_wrapped;
  for (std::size_t i = 0; i < size.columns.size(); ++i) {
    const ColumnSize& column = size.columns[i];
    const bool is_words = table.columns[i].face == Face::words;
    roomy.push_back(column.width());
    tight.push_back(std::max({column.heading, column.text, column.answer}));
    remarks_wrapped.push_back(is_words ? std::min(tight[i], narrowest_remark) : tight[i]);
    all_wrapped.push_back(std::min(tight[i], narrowest_wrapped));
  }

  const std::size_t gaps = column_gap * (size.columns.size() - 1) + (size.has_mark ? 2 : 0);
  Fit fit;
  std::size_t room = 0;
  for (const TypeSize& type : type_sizes) {
    room = std::max(static_cast<std::size_t>(static_cast<double>(line_width) / type.scale), gaps) - gaps;
    fit = {type.command, roomy};
    fit.symbols_wrap = !narrow_to(room, tight, fit.widths) && !narrow_to(room, remarks_wrapped, fit.widths);
    if (!fit.symbols_wrap) break;
  }
  if (fit.symbols_wrap) narrow_to(room, all_wrapped, fit.widths);
  for (std::size_t i = 0; i < tight.size(); ++i) fit.wraps.push_back(fit.widths[i] < tight[i]);
  return fit;
}

}  // namespace lztrace::handouts
