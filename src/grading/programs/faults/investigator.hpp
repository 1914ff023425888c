// Finds out why one part of a submission fails. It remembers what it has found, so that a fault that is plain
// in one test is recognised in the others, and at little cost.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "grading/programs/faults/variations.hpp"
#include "grading/programs/trial.hpp"

namespace lztrace::programs {

class Investigator {
 public:
  Investigator(Trials& trials, Part part) : trials_(trials), part_(part) {}

  // May run the program many times more.
  Finding explain(const std::string& plain, const Outcome& outcome);

  // Looks only for faults that are known already, or that show in the output itself.
  Finding recognise(const std::string& plain, const Outcome& outcome);

  [[nodiscard]] Trials& trials() { return trials_; }

 private:
  Finding examine(const std::string& plain, const Outcome& outcome, bool searches);
  std::optional<Finding> known_fault(const Specimen& specimen, std::optional<std::size_t> wrong_token);
  Finding looked_at_twice(const Specimen& specimen, const Finding& glance);
  std::optional<Finding> search(const Specimen& specimen, const Outcome& outcome,
                                std::optional<std::size_t> wrong_token);
  std::optional<bool> gets_through(const std::string& plain);
  std::optional<std::size_t> first_failing_token(const Specimen& specimen,
                                                 std::optional<std::size_t> wrong_token);
  std::optional<Finding> variation_read(const Specimen& specimen, std::size_t token,
                                        const std::function<bool(const Variation&)>& is_wanted);
  std::optional<Finding> fails_on_padding(const Specimen& specimen, std::size_t token);

  Trials& trials_;
  Part part_;
  std::vector<Finding> known_;
};

// Whether running the program again could show more.
bool is_worth_probing(Failure failure);

}  // namespace lztrace::programs
