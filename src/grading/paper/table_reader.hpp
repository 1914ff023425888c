// Reads a filled-in table: aligned text, Markdown or CSV, upright or on its side.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "handouts/table.hpp"

namespace lztrace::paper {

struct TypedTable {
  handouts::Table key;  // the layout that its headings belong to, worked in full
  std::vector<bool> has_column;
  std::vector<std::vector<std::string>> rows;  // in the key's columns; a blank left unfilled is empty

  // Only if the student's table has it.
  [[nodiscard]] std::optional<std::size_t> column(std::string_view name) const;
};

// Every table in the text that has the headings of one of the trace's layouts. With `required`, headings in
// another language will do for the usual layout, and finding no table throws Error.
std::vector<TypedTable> read_tables(std::string_view text, const Trace& trace, bool required);

}  // namespace lztrace::paper
