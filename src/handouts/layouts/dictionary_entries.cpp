// The dictionary that LZ78 or LZW ends up with, upright or on its side.
#include <algorithm>
#include <unordered_set>
#include <utility>

#include "handouts/layouts/layouts.hpp"

namespace lztrace::handouts {
namespace {

constexpr std::size_t largest_listed_alphabet = 32;

void write_entry_rows(const Subject& subject, RowWriter& out) {
  const Trace& trace = subject.trace;
  for (const InitialEntries::Entry& entry : initial_entries(subject).listed) {
    out.text(trace.notation.number(entry.index));
    out.text(entry.text);
    out.row().given = true;
    out.finish(none, entry.phrase);
  }
  const std::string reset_note = subject.words["dictionary-reset"];
  bool after_reset = false;
  for (const Step& step : trace.steps) {
    if (step.kind == StepKind::reset) after_reset = out.row().number > 1 && step.position > 0;
    if (step.kind != StepKind::add) continue;
    out.index_of(step.phrase);
    out.phrase_of(step.phrase);
    if (std::exchange(after_reset, false)) out.text(reset_note);
    out.finish(step.token, step.phrase);
  }
}

}  // namespace

InitialEntries initial_entries(const Subject& subject) {
  const Trace& trace = subject.trace;
  const bool list_all = subject.full || trace.initial_phrases <= largest_listed_alphabet + 1;
  std::unordered_set<Symbol> in_use;
  if (!list_all) in_use.insert(trace.text.symbols.begin(), trace.text.symbols.end());

  InitialEntries entries;
  for (PhraseId id = 1; id < trace.initial_phrases; ++id) {
    const Phrase& phrase = trace.phrases[id];
    if (list_all || in_use.contains(phrase.symbol)) {
      entries.listed.push_back({phrase.index, id, trace.notation.symbol(phrase.symbol)});
    } else {
      ++entries.left_out;
    }
  }
  const auto add_reserved = [&](Conventions::Count code, std::string_view word) {
    if (code) entries.listed.push_back({static_cast<Index>(*code), none, subject.words[word]});
  };
  add_reserved(trace.conventions().clear_code, "clear-code");
  add_reserved(trace.conventions().eof_code, "end-code");
  std::sort(entries.listed.begin(), entries.listed.end(),
            [](const auto& a, const auto& b) { return a.index < b.index; });
  return entries;
}

Table dictionary_table(const SharedSubject& subject) {
  const bool is_lzw = subject->trace.algorithm() == Algorithm::lzw;
  Table table = make_table(subject,
                           {number_column(is_lzw ? "code" : "index", ColumnRole::given),
                            symbols_column(is_lzw ? "key" : "phrase"), note_column()},
                           write_entry_rows);
  if (initial_entries(*subject).left_out > 0) {
    const std::string count = std::to_string(subject->trace.initial_phrases - 1);
    table.notes.push_back({{subject->words.filled("initial-note", {count})}});
  }
  return table;
}

Table code_table(const SharedSubject& subject) {
  Table table = dictionary_table(subject);
  table.shape = Shape::sideways;

  return table;
}

}  // namespace lztrace::handouts
