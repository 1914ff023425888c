#pragma once

#include <filesystem>
#include <functional>

#include "grading/programs/results.hpp"
#include "grading/programs/student_program.hpp"
#include "grading/programs/workspace.hpp"

namespace lztrace::programs {

// Builds a submission, runs every test, and then looks into the failures. Whatever the programs do ends up
// in the grade. Throws Interrupted when asked to stop, and Error if the machine fails us.
// `show_progress` is given the number of cases that have been run.
Grade grade_submission(const Suite& suite, const std::filesystem::path& folder,
                       const Surroundings& surroundings,
                       const std::function<void(std::size_t)>& show_progress = {});

}  // namespace lztrace::programs
