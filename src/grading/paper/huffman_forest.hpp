// The trees that a student has built so far, to judge each merge by their own earlier ones.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grading/paper/answer_reader.hpp"
#include "grading/paper/fewest_slips.hpp"
#include "trace/trace.hpp"

namespace lztrace::paper {

using Merge = std::pair<NodeId, NodeId>;
bool same_pair(Merge a, Merge b);  // in either order

class Forest {
 public:
  // The trace's leaves, after its first `merges` merges. Nodes have the ids that they have in the trace.
  explicit Forest(const Trace& trace, std::size_t merges = 0);

  NodeId merge(Merge pair);

  [[nodiscard]] std::size_t trees() const { return roots_.size(); }
  [[nodiscard]] std::uint64_t weight(NodeId node) const { return nodes_[node].weight; }
  // A legal merge; the trace's own next one for as long as the student has kept to the trace.
  [[nodiscard]] Merge lightest() const;
  [[nodiscard]] bool is_legal(Merge pair) const;
  // Nothing if the merge is legal and, with `fixed_ties`, the trace's own.
  [[nodiscard]] std::optional<Fault> fault_of(Merge pair, bool fixed_ties) const;
  [[nodiscard]] Mistake mistake_in(std::size_t number, Merge pair, const Fault& fault) const;

  // Reads `a+b`, `ab + c`, `{a,b} and c` or `5+9=14`. Throws Error if that does not name two trees.
  [[nodiscard]] Merge read_merge(std::string_view text) const;

  [[nodiscard]] std::string name(NodeId node) const;     // "ab"
  [[nodiscard]] std::string text_of(Merge pair) const;   // "ab+c"
  [[nodiscard]] std::string weighed(NodeId node) const;  // "ab (14)"
  [[nodiscard]] std::string why(Merge pair) const;

 private:
  [[nodiscard]] std::optional<Merge> traced_merge() const;
  [[nodiscard]] std::vector<Symbol> leaves_under(NodeId node) const;
  [[nodiscard]] std::optional<NodeId> tree_named(std::string_view text, NodeId taken,
                                                 const PhraseReader& reader) const;

  const Trace* trace_;
  std::vector<HuffmanNode> nodes_;
  std::set<std::pair<std::uint64_t, NodeId>> roots_;  // lightest first
  bool keeps_to_trace_ = true;
};

}  // namespace lztrace::paper
