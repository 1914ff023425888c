#include "grading/programs/faults/landmarks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "grading/paper/wording.hpp"
#include "grading/programs/faults/text_faults.hpp"

namespace lztrace::programs {
namespace {

// A slip may show a little before or after its cause: an end mark is read at the next token's width, and
// wrongly read bits may happen to be right.
constexpr std::size_t tokens_before_cause = 3;
constexpr std::size_t tokens_after_cause = 3;
// Before this, LZ78 changes width so often that being near a change says nothing.
constexpr std::size_t first_telling_change = 60;

template <typename Before>
std::size_t first_token_not(const Trace& trace, Before before) {
  const auto found = std::partition_point(trace.tokens.begin(), trace.tokens.end(), before);
  return std::min<std::size_t>(found - trace.tokens.begin(),
                               std::max<std::size_t>(trace.tokens.size(), 1) - 1);
}

}  // namespace

unsigned index_width_of(const TokenRecord& token) {
  return token.bits.field_count > 0 && token.bits.fields[0].role == FieldRole::index
             ? token.bits.fields[0].width
             : 0;
}

std::vector<std::size_t> width_changes(const Trace& trace) {
  std::vector<std::size_t> changes;
  for (std::size_t token = 1; token < trace.tokens.size(); ++token) {
    if (index_width_of(trace.tokens[token]) > index_width_of(trace.tokens[token - 1]))
      changes.push_back(token);
  }
  return changes;
}

std::optional<std::size_t> first_full_token(const Trace& trace) {
  if (!uses_dictionary(trace.algorithm()) || !trace.conventions().max_entries) return std::nullopt;
  const auto full = std::find_if(trace.steps.begin(), trace.steps.end(),
                                 [](const Step& step) { return step.kind == StepKind::full; });
  if (full == trace.steps.end()) return std::nullopt;
  return full->token;
}

std::size_t token_at_symbol(const Trace& trace, std::size_t position) {
  return first_token_not(trace,
                         [&](const TokenRecord& token) { return token.start + token.length <= position; });
}

std::size_t token_at_bit(const Trace& trace, std::uint64_t bit) {
  return first_token_not(
      trace, [&](const TokenRecord& token) { return token.bits.offset + token.bits.count <= bit; });
}

Landmarks::Landmarks(const Trace& trace, Part part)
    : trace_(trace), part_(part), full_(first_full_token(trace)) {
  if (trace.preset.has_format()) changes_ = width_changes(trace);
  const std::vector<Symbol>& symbols = trace.text.symbols;
  for (const OddByte& odd : odd_bytes()) {
    const auto first = std::find_if(symbols.begin(), symbols.end(), odd.is_one);
    first_odd_.push_back(first == symbols.end() ? none : token_at_symbol(trace, first - symbols.begin()));
  }
}

std::optional<Finding> Landmarks::at(std::size_t token) const {
  if (token >= trace_.tokens.size()) return std::nullopt;
  for (const auto look : {&Landmarks::odd_symbol_at, &Landmarks::limit_at, &Landmarks::undefined_code_at,
                          &Landmarks::width_change_at, &Landmarks::ending_at, &Landmarks::reference_at}) {
    if (std::optional<Finding> finding = (this->*look)(token)) {
      finding->token = token + 1;
      finding->message = fmt::format("Token {}: {}", token + 1, finding->message);
      return finding;
    }
  }
  return std::nullopt;
}

bool Landmarks::is_undefined(std::size_t token) const {
  return trace_.algorithm() == Algorithm::lzw && token > 0 && trace_.tokens[token].role == TokenRole::data &&
         trace_.tokens[token].phrase == trace_.tokens[token - 1].added;
}

std::optional<Finding> Landmarks::undefined_code_at(std::size_t token) const {
  if (part_ == Part::encoder || trace_.algorithm() != Algorithm::lzw) return std::nullopt;
  const TokenRecord& record = trace_.tokens[token];
  const std::string code = trace_.token_text(record);
  const auto text = trace_.symbols_of(record);
  if (is_undefined(token)) {
    return Finding{
        Diagnosis::undefined_code, "undefined", 0,
        fmt::format("code {} is not defined yet when your decoder reads it. Such a code is the previous "
                    "text, {}, and that text's own first symbol: {}.",
                    code, paper::quoted(trace_.notation, text.first(text.size() - 1)),
                    paper::quoted(trace_.notation, text))};
  }
  // The output may be right at the undefined code, and the entry that was made there wrong.
  if (record.role != TokenRole::data || record.phrase < trace_.initial_phrases) return std::nullopt;
  const std::size_t maker = token_at_symbol(trace_, trace_.phrases[record.phrase].start);
  if (maker + 1 >= token || !(is_undefined(maker + 1) || is_undefined(maker))) return std::nullopt;
  return Finding{
      Diagnosis::undefined_code, "undefined-entry", 0,
      fmt::format(
          "code {} should give {}. Your decoder made that entry around token {}, a code that was "
          "not yet defined; check what it adds to the dictionary, and keeps as the previous text, there.",
          code, paper::quoted(trace_.notation, text), maker + (is_undefined(maker) ? 1 : 2))};
}

std::optional<Finding> Landmarks::limit_at(std::size_t token) const {
  if (!full_ || token + tokens_before_cause < *full_ || part_ == Part::round_trip) return std::nullopt;
  const Conventions& conventions = trace_.conventions();
  std::string rule = "Nothing more is added then, and the entries stay in use.";
  if (conventions.when_full != WhenFull::freeze) {
    rule = conventions.clear_code
               ? "A clear code may follow; after it the dictionary and the width start afresh."
               : "It is emptied then, with no marker, and the numbering and the width start afresh.";
  }
  return Finding{Diagnosis::dictionary_limit, "limit", 0,
                 fmt::format("your {} is right until the dictionary fills, at token {}, and wrong after. {}",
                             title_of(part_), *full_ + 1, rule)};
}

std::optional<Finding> Landmarks::width_change_at(std::size_t token) const {
  const auto change =
      std::lower_bound(changes_.begin(), changes_.end(), token - std::min(token, tokens_after_cause));
  if (change == changes_.end() || *change > token + tokens_before_cause) return std::nullopt;
  if (*change < first_telling_change || part_ == Part::round_trip) return std::nullopt;
  const unsigned width = index_width_of(trace_.tokens[*change]);
  return Finding{
      Diagnosis::width_timing, fmt::format("width {}", width), 0,
      fmt::format("your {} goes wrong just where the width grows. Token {} is the first with {} bits.",
                  title_of(part_), *change + 1, width)};
}

std::optional<Finding> Landmarks::odd_symbol_at(std::size_t token) const {
  const auto first = std::find(first_odd_.begin(), first_odd_.end(), token);
  if (first == first_odd_.end()) return std::nullopt;
  const OddByte& odd = odd_bytes()[first - first_odd_.begin()];
  return Finding{
      Diagnosis::wrong_token, std::string(odd.name), 0,
      fmt::format("your {} goes wrong at the first {}. {}", title_of(part_), odd.name, odd.advice)};
}

std::optional<Finding> Landmarks::ending_at(std::size_t token) const {
  if (token + 1 != trace_.tokens.size() || trace_.algorithm() == Algorithm::lzw ||
      !ends_inside_phrase(trace_))
    return std::nullopt;
  const TokenRecord& last = trace_.tokens.back();
  return Finding{
      Diagnosis::dropped_last_phrase, "last-phrase", 0,
      fmt::format(
          "the input ends inside a known phrase, {}, and your {} goes wrong there. The last token is {}.",
          paper::quoted(trace_.notation, trace_.symbols_of(last)), title_of(part_), trace_.token_text(last))};
}

std::optional<Finding> Landmarks::reference_at(std::size_t token) const {
  const TokenRecord& record = trace_.tokens[token];
  if (part_ != Part::decoder || record.token.length <= record.distance) return std::nullopt;
  return Finding{
      Diagnosis::wrong_token, "overlap", 0,
      fmt::format("{} copies {} symbols from only {} back, so it reads what it has just written. Copy one "
                  "symbol at a time, not a slice or with memcpy.",
                  trace_.token_text(record), record.token.length, record.distance)};
}

}  // namespace lztrace::programs
