#include "handouts/exercises/worksheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "core/error.hpp"
#include "handouts/exercises/prose_writer.hpp"
#include "handouts/exercises/statement.hpp"
#include "handouts/page_link.hpp"

namespace lztrace::exercises {
namespace {

using handouts::Block;
using handouts::Span;
using handouts::Table;

bool builds_a_code(const Trace& solution) {
  return solution.algorithm() == Algorithm::huffman && solution.direction == Direction::encode;
}

std::string task_of(const Trace& solution) {
  if (builds_a_code(solution)) return "Build the Huffman code for this input.";
  if (solution.algorithm() == Algorithm::huffman) return "Decode these bits with this Huffman code.";
  return fmt::format("{} with {}.",
                     solution.direction == Direction::encode ? "Encode this input" : "Decode these tokens",
                     title_of(solution.algorithm()));
}

// Long rows of bits are no use on paper.
bool bits_fit_a_row(const Trace& solution) {
  constexpr unsigned most_bits = 20;
  return std::all_of(solution.tokens.begin(), solution.tokens.end(),
                     [](const TokenRecord& token) { return token.bits.count <= most_bits; });
}

void keep_to_the_task(Table& table, Sheet sheet, const Trace& solution) {
  if (sheet == Sheet::worksheet) table.notes.clear();
  if (solution.algorithm() != Algorithm::huffman) return;
  // A key has only what was asked for, and codes in order of first appearance would give a text away.
  std::erase_if(table.results, [&](const handouts::Fact& fact) {
    return fact.key != (builds_a_code(solution) ? "average" : "decoded");
  });
  for (handouts::Fact& fact : table.givens) {
    if (fact.key == "codes") fact.value.text = job_given(solution).codes.value_or(fact.value.text);
  }
}

// How to write the cells that have a form of their own.
handouts::Prose how_to_fill_in(const std::vector<Table>& tables) {
  const auto has = [&](const char* key) {
    return std::any_of(tables.begin(), tables.end(),
                       [&](const Table& table) { return table.find_column(key); });
  };
  const auto example = [](const char* text) { return Span{text, Span::Style::symbols}; };
  if (has("pending")) {
    return {{"Write a new entry like "},
            example("7: xy"),
            {", and the pending one, whose last symbol is still unknown, like "},
            example("8: y?"),
            {"."}};
  }
  if (!has("first")) return {};
  return {{"Write a tree as its symbols, those under bit 0 first, and its weight, like "},
          example("xy:5"),
          {"."}};
}

handouts::Paragraph how_it_was_made(const ExerciseSet& set) {
  const std::vector<std::string> required = names_of(set.settings.required);
  return {
      {{fmt::format("Preset {}, seed {}{}.", set.settings.preset.name, set.settings.seed,
                    required.empty() ? "" : "; required of every problem: " + list_of(required, "and"))}}};
}

}  // namespace

WrittenProblem::WrittenProblem(const ExerciseSet& set, const Problem& problem, const SheetOptions& options)
    : set_(set), problem_(problem), options_(options), solution_(solve(set.settings, problem)) {}

std::string WrittenProblem::name() const {
  const Student& student = problem_.student;
  if (!set_.for_roster) return "Problem " + student.id;
  return student.name.empty() ? student.id : fmt::format("{} ({})", student.name, student.id);
}

handouts::TableOptions WrittenProblem::table_options() const {
  handouts::TableOptions table{
      .layouts = options_.layouts, .columns = options_.columns, .words = options_.words};
  if (!table.layouts.empty()) return table;
  table.layouts = builds_a_code(solution_) ? std::vector<std::string>{"codes", "merges"}
                                           : std::vector<std::string>{"token"};
  if (!table.columns.empty() || builds_a_code(solution_)) return table;

  // A decoder is handed tokens, so it has no use for their bits.
  const bool with_bits = solution_.direction == Direction::encode && bits_fit_a_row(solution_);
  for (const handouts::Column& column : handouts::whole_table(solution_, "token").columns) {
    if (!column.on_request && column.role != handouts::ColumnRole::remark &&
        (with_bits || column.key != "bits")) {
      table.columns.push_back({column.key});
    }
  }
  return table;
}

std::vector<Table> WrittenProblem::tables(Sheet sheet) const {
  handouts::TableOptions options = table_options();
  if (sheet == Sheet::worksheet) {
    options.blanks = {.worked = options_.worked};
    // LZ78's given indexes would show where the dictionary fills, and that the last token makes no entry.
    if (options_.layouts.empty() && options_.columns.empty() && solution_.algorithm() == Algorithm::lz78 &&
        solution_.direction == Direction::encode) {
      for (const handouts::ColumnChoice& column : options.columns)
        options.blanks->columns.push_back(column.key);
    }
  }
  std::vector<Table> tables = handouts::tables_of(solution_, options);
  for (Table& table : tables) keep_to_the_task(table, sheet, solution_);
  tables.front().caption.clear();
  return tables;
}

handouts::Prose WrittenProblem::statement() const {
  const std::vector<Table> shown = tables(Sheet::worksheet);
  const bool with_bits =
      solution_.direction == Direction::encode && counts_bits(solution_.conventions()) &&
      std::any_of(shown.begin(), shown.end(), [](const Table& table) { return table.find_column("bits"); });
  ProseWriter out{{{task_of(solution_), Span::Style::strong}}};
  out.say(rules_of(solution_, set_.fixed_ties));
  if (with_bits && !builds_a_code(solution_)) out.say(bit_rules(solution_));
  out.say(how_to_fill_in(shown));
  return out.prose;
}

std::string WrittenProblem::link(Sheet sheet) const {
  if (!set_.page) return "";
  return page_link(*set_.page, job_given(solution_),
                   sheet == Sheet::key ? PageView{.step = "end"} : PageView{.predict = true});
}

std::vector<Block> WrittenProblem::blocks(Sheet sheet) const {
  std::vector<Block> blocks;
  if (sheet == Sheet::worksheet) blocks.emplace_back(handouts::Paragraph{statement()});
  for (Table& table : tables(sheet)) blocks.emplace_back(std::move(table));
  if (sheet == Sheet::worksheet && !builds_a_code(solution_)) {
    blocks.emplace_back(handouts::AnswerLine{
        options_.words[solution_.direction == Direction::encode ? "tokens" : "decoded"] + ':'});
  }
  if (set_.page) {
    // On paper only the address is of use.
    const char* text = sheet == Sheet::key ? "Step through this solution" : "Try this problem step by step";
    blocks.emplace_back(handouts::Paragraph{
        {{text, Span::Style::link, link(sheet)}, {" at "}, {printable(*set_.page), Span::Style::symbols}}});
  }
  return blocks;
}

std::string title_of(const ExerciseSet& set) {
  if (!set.title.empty()) return set.title;
  return fmt::format("{} {}", title_of(set.settings.preset.conventions.algorithm),
                     set.settings.direction == Direction::encode ? "encoding" : "decoding");
}

void write_sheets(const ExerciseSet& set, const std::vector<Sheet>& sheets, const SheetOptions& options,
                  const handouts::RenderOptions& format, ByteSink& sink) {
  std::deque<WrittenProblem> problems;
  for (const Problem& problem : set.problems) problems.emplace_back(set, problem, options);
  const auto heading_of = [&](Sheet sheet) { return title_of(set) + (sheet == Sheet::key ? ": key" : ""); };

  handouts::Document document{heading_of(sheets.front()), {}};
  std::vector<Block>& blocks = document.blocks;
  for (const Sheet sheet : sheets) {
    for (const WrittenProblem& problem : problems) {
      if (&problem == &problems.front() || (set.for_roster && sheet == Sheet::worksheet)) {
        if (!blocks.empty()) blocks.emplace_back(handouts::PageBreak{});
        blocks.emplace_back(handouts::Heading{heading_of(sheet)});
        if (sheet == Sheet::key) blocks.emplace_back(how_it_was_made(set));
        if (sheet == Sheet::worksheet && !set.for_roster) blocks.emplace_back(handouts::AnswerLine{"Name:"});
      }
      blocks.emplace_back(handouts::Heading{problem.name(), 2});
      for (Block& block : problem.blocks(sheet)) blocks.push_back(std::move(block));
    }
  }
  handouts::write_document(document, format, sink);
}

}  // namespace lztrace::exercises
