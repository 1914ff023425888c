#include "grading/paper/student_dictionary.hpp"

#include <algorithm>

namespace lztrace::paper {

StudentDictionary::StudentDictionary(const Trace& trace)
    : trace_(&trace), numbering_(trace.conventions(), trace.notation.alphabet.size()) {
  clear();
}

void StudentDictionary::clear() {
  nodes_.clear();
  children_.clear();
  learnt_.clear();
  for (PhraseId id = 0; id < trace_->initial_phrases; ++id) {
    const Phrase& phrase = trace_->phrases[id];
    nodes_.push_back({phrase.index, phrase.parent, phrase.symbol, phrase.length});
    if (id > 0) children_.emplace(edge(0, phrase.symbol), id);
  }
}

StudentDictionary::Node StudentDictionary::node_of(Index index) const {
  if (index >= first_free()) return index < next() ? learnt_[index - first_free()] : none;
  if (index < numbering_.lowest() || index >= numbering_.initial_end()) return none;
  return index - numbering_.lowest() + (trace_->algorithm() == Algorithm::lzw ? 1 : 0);
}

std::vector<Symbol> StudentDictionary::spelling_of(Node node) const {
  std::vector<Symbol> symbols;
  for (; node != 0; node = parent_of(node)) symbols.push_back(nodes_[node].symbol);
  std::reverse(symbols.begin(), symbols.end());
  return symbols;
}

StudentDictionary::Node StudentDictionary::longest_match(std::span<const Symbol> input) const {
  Node node = 0;
  for (const Symbol symbol : input) {
    const auto child = children_.find(edge(node, symbol));
    if (child == children_.end()) break;
    node = child->second;
  }
  return node;
}

void StudentDictionary::add(Node parent, Symbol symbol) {
  const auto [child, is_new] = children_.try_emplace(edge(parent, symbol), nodes_.size());
  if (is_new) nodes_.push_back({next(), parent, symbol, length_of(parent) + 1});
  learnt_.push_back(child->second);
}

void StudentDictionary::remove(Index index) {
  const Node node = node_of(index);
  learnt_.erase(learnt_.begin() + (index - first_free()));
  if (node != none && node >= trace_->initial_phrases &&
      std::count(learnt_.begin(), learnt_.end(), node) == 0) {
    children_.erase(edge(parent_of(node), nodes_[node].symbol));
  }
  renumber();
}

void StudentDictionary::insert_gap(Index index) {
  learnt_.insert(learnt_.begin() + (index - first_free()), none);
  renumber();
}

// Backwards, so that a phrase that is there twice goes by its first number.
void StudentDictionary::renumber() {
  for (Index index = next() - 1; index >= first_free(); --index) {
    const Node node = node_of(index);
    if (node != none && node >= trace_->initial_phrases) nodes_[node].index = index;
  }
}

}  // namespace lztrace::paper
