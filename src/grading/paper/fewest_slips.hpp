// Carries an error forward: of all the ways a student may have come to an answer, finds the kindest.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "grading/paper/check.hpp"

namespace lztrace::paper {

inline constexpr std::size_t most_mistakes = 100;
inline constexpr std::size_t long_answer = 2000;  // past this, fewer explanations are tried

// What is amiss in one step of a student's work. The reason never states the right answer.
struct Fault {
  Diagnosis diagnosis = Diagnosis::wrong_token;
  std::string reason;
};

// The mistakes so far. Copies share their history, so they are cheap.
class Tally {
 public:
  std::size_t right = 0;

  void add(Mistake mistake, std::size_t cost = 1);
  [[nodiscard]] std::size_t lost() const { return lost_; }
  // If `finished` is false, marking stopped early and what was not reached earns nothing.
  [[nodiscard]] Marking marking(std::string unit, std::size_t out_of, bool finished = true) const;

 private:
  struct Link {
    Mistake mistake;
    std::shared_ptr<const Link> earlier;
  };
  std::shared_ptr<const Link> latest_;
  std::size_t lost_ = 0;
};

// Two parts of one answer, each with marks of its own.
Marking joined(Marking first, const Marking& second);

// Keeps the `width` walks that have come furthest, in their order.
template <typename Walk>
void keep_furthest(std::vector<Walk>& walks, std::size_t width) {
  while (walks.size() > width) {
    const auto last = std::min_element(walks.rbegin(), walks.rend(), [](const Walk& a, const Walk& b) {
      return a.progress() < b.progress();
    });
    walks.erase(last.base() - 1);
  }
}

// A Walk goes through an answer beside the student's own state. It has
//   tally        its mistakes so far
//   follow()     which goes on for as long as the answer is right
//   finished()   true once both the answer and the task are used up
//   progress()   how far it has come, which is also about what a copy of it costs
//   branch(keep) which calls `keep` with a copy for each way to explain the next mistake, likeliest first
// This is a beam search, a mistake at a time. It gives up, with an unfinished walk, when its work has run to
// a fixed amount, so that a long and hopeless answer is marked as promptly as any other.
template <typename Walk>
Walk with_fewest_slips(Walk start) {
  constexpr std::size_t work_allowed = 4'000'000;
  start.follow();
  if (start.finished()) return start;

  std::vector<Walk> beam;
  beam.push_back(std::move(start));
  std::optional<Walk> best;
  std::size_t work = 0;
  for (std::size_t slips = 1; slips <= most_mistakes && work < work_allowed; ++slips) {
    std::vector<Walk> next;
    for (const Walk& walk : beam) {
      walk.branch([&](Walk branch) {
        branch.follow();
        work += branch.progress();
        if (best && best->tally.lost() <= branch.tally.lost()) return;
        if (branch.finished()) {
          best = std::move(branch);
        } else {
          next.push_back(std::move(branch));
          keep_furthest(next, walk.progress() < long_answer ? 12 : 2);
        }
      });
    }
    if (next.empty() || (best && best->tally.lost() <= slips + 1)) break;
    beam = std::move(next);
  }
  keep_furthest(beam, 1);
  return std::move(best ? *best : beam.front());
}

}  // namespace lztrace::paper
