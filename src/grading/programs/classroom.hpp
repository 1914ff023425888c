// Grading a folder of submissions.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "grading/programs/results.hpp"
#include "grading/programs/workspace.hpp"

namespace lztrace::programs {

struct Roll {
  std::vector<std::filesystem::path> submissions;  // the folders, by name
  std::vector<std::string> loose_files;            // which are not graded
};
Roll roll_of(const std::filesystem::path& folder);

// Grades `jobs` submissions at a time. `show_progress` is called on this thread, with the number finished.
std::vector<Grade> grade_class(const Suite& suite, const std::vector<std::filesystem::path>& submissions,
                               const Surroundings& surroundings, unsigned jobs,
                               const std::function<void(std::size_t)>& show_progress);

}  // namespace lztrace::programs
