// The part of huffman_marking.hpp that judges a list of merges.
#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "grading/paper/huffman_forest.hpp"
#include "grading/paper/huffman_marking.hpp"
#include "grading/paper/wording.hpp"

namespace lztrace::paper {

Marking mark_merges(const Trace& trace, const std::vector<MergeRow>& merges, bool fixed_ties) {
  if (!trace.has_weights) throw Error("this code was given, so it has no merges; use --weights or --text");
  Forest forest(trace);
  Tally tally;
  const std::size_t needed = std::max<std::size_t>(forest.trees(), 1) - 1;
  if (merges.size() > needed) {
    throw Error(fmt::format("there are {}, but {} need only {}", count_of(merges.size(), "merge"),
                            count_of(forest.trees(), "symbol"), needed));
  }
  for (std::size_t at = 0; at < merges.size(); ++at) {
    const Merge pair = forest.read_merge(merges[at].trees);
    const std::string sum =
        weight_text(forest.weight(pair.first) + forest.weight(pair.second), trace.weight_denominator);
    if (const std::optional<Fault> fault = forest.fault_of(pair, fixed_ties)) {
      tally.add(forest.mistake_in(at + 1, pair, *fault));
    } else if (!merges[at].sum.empty() && !same_weight(merges[at].sum, sum)) {
      tally.add(mistake_at(fmt::format("Merge {}", at + 1), at + 1, sum, printable(merges[at].sum), {},
                           "A new tree weighs as much as its two parts together."));
    } else {
      ++tally.right;
    }
    forest.merge(pair);
  }
  if (merges.size() < needed) {
    tally.add(
        mistake_at(fmt::format("Merge {}", merges.size() + 1), merges.size() + 1,
                   forest.text_of(forest.lightest()), "",
                   {.reason = "Merging goes on until one tree is left."}, forest.why(forest.lightest())),
        needed - merges.size());
  }
  return tally.marking("merge", needed);
}

}  // namespace lztrace::paper
