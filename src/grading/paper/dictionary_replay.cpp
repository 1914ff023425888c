#include "grading/paper/dictionary_replay.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "grading/paper/wording.hpp"
#include "handouts/exercises/statement.hpp"

namespace lztrace::paper {

DictionaryReplay::DictionaryReplay(const Trace& encoder)
    : trace_(&encoder),
      dictionary_(encoder),
      first_unused_(dictionary_.first_free()),
      clear_due_(encoder.conventions().clear_code && encoder.conventions().opening_clear) {
  find_due();
}

std::span<const Symbol> DictionaryReplay::rest() const {
  return std::span(trace_->text.symbols).subspan(position_);
}

bool DictionaryReplay::is_reserved(const Token& token) const {
  return token.index == dictionary_.numbering().clear_code() ||
         token.index == dictionary_.numbering().eof_code();
}

void DictionaryReplay::find_due() {
  const Conventions& rules = trace_->conventions();
  const StudentDictionary::Node match = dictionary_.longest_match(rest());
  const std::size_t length = dictionary_.length_of(match);
  due_ = Token{.index = dictionary_.index_of(match)};
  if (clear_due_) {
    due_->index = dictionary_.numbering().clear_code();
  } else if (rest().empty()) {
    if (is_lzw()) due_->index = dictionary_.numbering().eof_code();
    if (ended_ || !(is_lzw() ? rules.eof_code.has_value() : rules.last_phrase == LastPhrase::eof_always))
      due_.reset();
  } else if (!is_lzw() && length < rest().size()) {
    due_->symbol = rest()[length];
  } else if (!is_lzw() && rules.last_phrase == LastPhrase::split) {
    due_ = Token{.index = dictionary_.index_of(dictionary_.parent_of(match)), .symbol = rest().back()};
  }
}

bool DictionaryReplay::agrees(const Token& token) const {
  if (!due_ || token.symbol != due_->symbol) return false;
  const StudentDictionary::Node named = dictionary_.node_of(token.index);
  return token.index == due_->index || (named != none && named == dictionary_.node_of(due_->index));
}

std::optional<std::vector<Symbol>> DictionaryReplay::spelling_of(const Token& token) const {
  if (is_reserved(token)) return std::vector<Symbol>{};
  const StudentDictionary::Node node = dictionary_.node_of(token.index);
  if (node == none) return std::nullopt;
  std::vector<Symbol> symbols = dictionary_.spelling_of(node);
  if (token.symbol != no_symbol) symbols.push_back(token.symbol);
  return symbols;
}

// Under `clear_when_worse` it is the running ratio that decides, so the student gets the encoder's moments.
bool DictionaryReplay::encoder_clears_here() const {
  const auto next = std::partition_point(trace_->tokens.begin(), trace_->tokens.end(),
                                         [&](const TokenRecord& token) { return token.start < position_; });
  return next != trace_->tokens.end() && next->start == position_ && next->role == TokenRole::clear;
}

void DictionaryReplay::clear() {
  dictionary_.clear();
  first_unused_ = dictionary_.first_free();
}

void DictionaryReplay::learn(StudentDictionary::Node phrase, Symbol symbol) {
  const Conventions& rules = trace_->conventions();
  const bool was_full = dictionary_.full();
  if (!was_full) dictionary_.add(phrase, symbol);
  const bool clears = rules.when_full == WhenFull::clear_when_worse
                          ? dictionary_.full() && encoder_clears_here()
                          : was_full && rules.when_full == WhenFull::clear;
  clear_due_ = clears && rules.clear_code;
  if (clears && !rules.clear_code) clear();
}

void DictionaryReplay::take(const Token& token) {
  clear_due_ = false;
  if (token.index == dictionary_.numbering().clear_code()) {
    clear();
  } else if (is_reserved(token)) {
    ended_ = rest().empty();
  } else {
    const StudentDictionary::Node phrase = dictionary_.node_of(token.index);
    const bool has_symbol = token.symbol != no_symbol;
    position_ += std::min<std::size_t>(dictionary_.length_of(phrase) + (has_symbol ? 1 : 0), rest().size());
    first_unused_ = std::max(first_unused_, token.index + 1);
    ended_ = !is_lzw() && !has_symbol && rest().empty();
    if (has_symbol) learn(phrase, token.symbol);
    if (is_lzw() && !rest().empty()) learn(phrase, rest().front());
  }
  find_due();
}

void DictionaryReplay::move_to(std::size_t position) {
  position_ = position;
  find_due();
}

void DictionaryReplay::waste_entry() {
  if (!dictionary_.full()) dictionary_.insert_gap(dictionary_.next());
}

std::string DictionaryReplay::entry_text(Index index) const {
  const StudentDictionary::Node node = dictionary_.node_of(index);
  return fmt::format("entry {}, {},", trace_->notation.number(index),
                     quoted(trace_->notation, dictionary_.spelling_of(node)));
}

void DictionaryReplay::earlier_slips(const Token& token,
                                     const std::function<void(DictionaryReplay, Fault)>& consider) const {
  const Index most_tried = position_ < long_answer ? 40 : 4;  // each costs a copy of the dictionary
  if (!due_ || is_reserved(*due_) || due_->index < first_unused_) return;
  const auto rewritten = [&](auto change, Index index, const Fault& fault) {
    DictionaryReplay other = *this;
    (other.dictionary_.*change)(index);
    other.find_due();
    if (other.agrees(token)) consider(std::move(other), fault);
  };
  const bool one_too_low = token.index == due_->index - 1 && token.symbol == due_->symbol;
  const Index lowest = one_too_low ? std::max(first_unused_, due_->index - most_tried) : due_->index;
  for (Index skipped = due_->index; skipped >= lowest; --skipped) {
    if (dictionary_.node_of(skipped) == none) continue;
    const bool may_be_another = skipped < due_->index && skipped > first_unused_;
    rewritten(&StudentDictionary::remove, skipped,
              {Diagnosis::skipped_entry,
               fmt::format("It looks as if {}{} never went into your dictionary, which makes every later "
                           "number one too low.",
                           entry_text(skipped), may_be_another ? " or one before it," : "")});
  }
  if (token.index == due_->index + 1 && token.index < dictionary_.next() && !dictionary_.full()) {
    rewritten(&StudentDictionary::insert_gap, first_unused_,
              {Diagnosis::wrong_token,
               "This number is one too high, as if your dictionary had an entry too many."});
  }
}

std::string DictionaryReplay::why_lz78_token() const {
  const Notation& notation = trace_->notation;
  const std::string last_rule = handouts::plain_text(exercises::last_phrase_rule(notation));
  if (rest().empty()) return sentences({"The input is used up.", last_rule});
  const StudentDictionary::Node match = dictionary_.longest_match(rest());
  if (dictionary_.length_of(match) == rest().size()) {
    return fmt::format("What is left of the input is {} exactly. {}", entry_text(dictionary_.index_of(match)),
                       last_rule);
  }
  if (match == 0) {
    return fmt::format("No entry starts with {} yet, so the token is the empty phrase and that symbol.",
                       quoted(notation, due_->symbol));
  }
  return fmt::format("The longest match here is {} and the symbol after it is {}.", entry_text(due_->index),
                     quoted(notation, due_->symbol));
}

std::string DictionaryReplay::why_due() const {
  if (!due_) return "The tokens before it already cover the whole input.";
  if (clear_due_) {
    return position_ == 0 ? "The stream opens with the clear code."
                          : "The dictionary is full, so the clear code is written and it starts afresh.";
  }
  if (!is_lzw()) return why_lz78_token();
  if (rest().empty()) return "The end code closes the stream.";
  const std::size_t length = dictionary_.length_of(dictionary_.node_of(due_->index));
  if (length == rest().size()) return fmt::format("The input ends with {} in hand.", entry_text(due_->index));
  return fmt::format("The longest match here is {} since {} is not in the dictionary{}.",
                     entry_text(due_->index), quoted(trace_->notation, rest().first(length + 1)),
                     dictionary_.full() ? "" : " yet");
}

Fault DictionaryReplay::fault_of_reference(Index index) const {
  const Notation& notation = trace_->notation;
  const Numbering& numbering = dictionary_.numbering();
  const Index highest =
      (dictionary_.next() > dictionary_.first_free() ? dictionary_.next() : numbering.initial_end()) - 1;
  if (index <= highest)
    return {Diagnosis::bad_reference, fmt::format("No entry has the number {}.", notation.number(index))};
  return {Diagnosis::bad_reference,
          fmt::format("There is no entry {} yet: {}.", notation.number(index),
                      !is_lzw() && highest == numbering.lowest()
                          ? "the dictionary is still empty"
                          : "the dictionary only goes up to " + notation.number(highest))};
}

Fault DictionaryReplay::fault_of(const Token& token) const {
  const Notation& notation = trace_->notation;
  const std::optional<std::vector<Symbol>> spelling = spelling_of(token);
  if (!spelling) return fault_of_reference(token.index);
  if (!due_) return {};
  if (is_reserved(token)) return {.reason = "That is a reserved code, and this is not the moment for it."};
  if (is_reserved(*due_)) return {.reason = "This is not the moment for a phrase's code."};
  if (spelling->empty()) {
    const Fault omitted = fault_of_omitting();
    return omitted.reason.empty() ? Fault{.reason = "Your token stands for no text at all."} : omitted;
  }
  if (auto misread = fault_of_spelling(notation, *spelling, rest())) return *misread;
  if (spelling->size() == rest().size()) {
    return {.reason =
                "Your token stands for the right text, but look again at the rule for the last phrase."};
  }
  if (!is_lzw() && token.symbol == no_symbol)
    return {.reason = "Only the very last token may go without a symbol."};
  return {Diagnosis::not_longest_match,
          fmt::format("Your token stands for {}, which {}.", quoted(notation, *spelling),
                      is_lzw() ? "does match, but a longer entry matches too"
                               : "is in the dictionary already, so the match goes on")};
}

Fault DictionaryReplay::fault_of_omitting() const {
  const bool in_last_phrase = !rest().empty() && !clear_due_ &&
                              dictionary_.length_of(dictionary_.longest_match(rest())) == rest().size();
  if (!in_last_phrase) return {};
  return {Diagnosis::dropped_last_phrase,
          "The phrase in hand when the input ends must still be written, or the decoder loses the end of the "
          "text."};
}

}  // namespace lztrace::paper
