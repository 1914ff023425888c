// An LZ78 or LZW encoder that is steered by the student, a token at a time. WindowReplay has the same
// members.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "grading/paper/fewest_slips.hpp"
#include "grading/paper/student_dictionary.hpp"

namespace lztrace::paper {

class DictionaryReplay {
 public:
  explicit DictionaryReplay(const Trace& encoder);

  [[nodiscard]] std::size_t position() const { return position_; }

  // What the rule writes next, going by the student's own dictionary. Nothing once all is written.
  [[nodiscard]] const std::optional<Token>& due() const { return due_; }
  [[nodiscard]] std::string why_due() const;
  [[nodiscard]] bool agrees(const Token& token) const;

  // What a decoder would make of the token; nothing if it would refuse it.
  [[nodiscard]] std::optional<std::vector<Symbol>> spelling_of(const Token& token) const;
  [[nodiscard]] Fault fault_of(const Token& token) const;
  [[nodiscard]] Fault fault_of_omitting() const;

  // Goes on as if the token, which has a spelling, were right.
  void take(const Token& token);
  // Goes on from another place in the input.
  void move_to(std::size_t position);

  // Calls `consider` for each earlier slip in the dictionary after which the token would be right.
  void earlier_slips(const Token& token, const std::function<void(DictionaryReplay, Fault)>& consider) const;
  // Uses up an index, as a step done twice does.
  void waste_entry();

 private:
  [[nodiscard]] bool is_lzw() const { return trace_->algorithm() == Algorithm::lzw; }
  [[nodiscard]] bool is_reserved(const Token& token) const;
  [[nodiscard]] std::span<const Symbol> rest() const;
  [[nodiscard]] std::string entry_text(Index index) const;
  [[nodiscard]] std::string why_lz78_token() const;
  [[nodiscard]] Fault fault_of_reference(Index index) const;
  [[nodiscard]] bool encoder_clears_here() const;
  void learn(StudentDictionary::Node phrase, Symbol symbol);
  void clear();
  void find_due();

  const Trace* trace_;
  StudentDictionary dictionary_;
  std::size_t position_ = 0;
  Index first_unused_;  // no token has named this entry or a later one
  bool clear_due_;
  bool ended_ = false;
  std::optional<Token> due_;
};

}  // namespace lztrace::paper
