// What a decoder's output, or that of a round trip, shows without another run.
#pragma once

#include <optional>

#include "grading/programs/faults/variations.hpp"
#include "grading/programs/trial.hpp"

namespace lztrace::programs {

// The token, from 0, whose text is the first to be wrong. Nothing if the output is merely too short or too
// long: a program that stops may not have flushed all that it had.
std::optional<std::size_t> first_misread_token(const Specimen& ours, std::string_view output);

// A text that is right but for its end, or but for its white space.
std::optional<Finding> fault_at_a_glance(const Specimen& ours, const Attempt& attempt, Part part,
                                         const std::vector<Finding>& known);

// When nothing better can be said. `token` is where the program starts to fail, if that is known.
Finding plain_description(const Specimen& ours, const Outcome& outcome, Part part,
                          std::optional<std::size_t> token);

}  // namespace lztrace::programs
