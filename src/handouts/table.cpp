#include "handouts/table.hpp"

#include <utility>

namespace lztrace::handouts {

std::string plain_text(const Prose& prose) {
  std::string text;
  for (const Span& span : prose) text += span.text;
  return text;
}

std::optional<std::size_t> Table::find_column(std::string_view key) const {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].key == key) return i;
  }
  return std::nullopt;
}

std::vector<Row> Table::all_rows() const {
  std::vector<Row> all;
  rows([&](const Row& row) { all.push_back(row); });
  return all;
}

RowSource stored_rows(std::vector<Row> rows) {
  return [rows = std::move(rows)](const RowVisitor& visit) {
    for (const Row& row : rows) visit(row);
  };
}

}  // namespace lztrace::handouts
