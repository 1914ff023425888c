#pragma once

#include <memory>

#include "grading/programs/faults/investigator.hpp"
#include "grading/programs/results.hpp"

namespace lztrace::programs {

// Shrinks a failed test's input for as long as it fails for the same reason, and writes up what is left.
// Null for a failure that no input would show better, such as a program that does not start.
std::shared_ptr<const Example> example_of(const TestResult& test, const Outcome& outcome,
                                          Investigator& investigator);

}  // namespace lztrace::programs
