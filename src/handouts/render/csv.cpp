// CSV: the grids alone, with an empty line between one and the next.
#include "handouts/escape.hpp"
#include "handouts/render/grid.hpp"
#include "handouts/render/renderer.hpp"

namespace lztrace::handouts {
namespace {

class CsvRenderer final : public Renderer {
 public:
  using Renderer::Renderer;

  void begin(const Document& /*document*/) override {
    if (options().standalone) write("\xEF\xBB\xBF");
  }

 private:
  void begin_table(const Table& /*table*/) override {}

  void upright_grid(const Table& table) override {
    start_block();
    for (const Column& column : table.columns) add_field(column.heading);
    end_record();
    table.rows([&](const Row& row) {
      for (const Cell& cell : row.cells) add_cell(cell);
      end_record();
    });
  }

  void sideways_grid(const Table& table) override {
    // Each cell counts at least twice, which keeps a line within the 1,024 columns of any spreadsheet.
    constexpr std::size_t widest_line = 2000;
    for_each_band(table, {options().width.value_or(widest_line), 1}, [&](const Band& band) {
      start_block();
      for (std::size_t column = 0; column < table.columns.size(); ++column) {
        add_field(table.columns[column].heading);
        for (const Row& row : band.rows) add_cell(row.cells[column]);
        end_record();
      }
    });
  }

  void add_cell(const Cell& cell) { add_field(cell.blank ? std::string_view() : cell.text); }

  void add_field(std::string_view text) {
    record_ += escape_csv(text);
    record_ += ',';
  }

  void end_record() {
    if (record_ == ",") record_ = "\"\",";  // or it would read as the line between two tables
    record_.back() = '\n';
    write(record_);
    record_.clear();
  }

  std::string record_;
};

}  // namespace

std::unique_ptr<Renderer> csv_renderer(const RenderOptions& options, ByteSink& sink) {
  return std::make_unique<CsvRenderer>(options, sink);
}

}  // namespace lztrace::handouts
