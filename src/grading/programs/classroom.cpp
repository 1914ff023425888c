#include "grading/programs/classroom.hpp"

#include <algorithm>
#include <atomic>
#include <future>

#include "grading/programs/grader.hpp"

namespace lztrace::programs {

Roll roll_of(const std::filesystem::path& folder) {
  Roll roll;
  for (const std::filesystem::directory_entry& entry : visible_entries(folder)) {
    if (entry.is_directory()) {
      roll.submissions.push_back(entry.path());
    } else {
      roll.loose_files.push_back(entry.path().filename().string());
    }
  }
  return roll;
}

std::vector<Grade> grade_class(const Suite& suite, const std::vector<std::filesystem::path>& submissions,
                               const Surroundings& surroundings, unsigned jobs,
                               const std::function<void(std::size_t)>& show_progress) {
  std::vector<Grade> grades(submissions.size());
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> finished = 0;
  const auto work = [&] {
    try {
      for (std::size_t mine = next++; mine < submissions.size(); mine = next++, ++finished) {
        grades[mine] = grade_submission(suite, submissions[mine], surroundings);
        grades[mine].submission = submissions[mine].filename().string();
      }
    } catch (...) {
      next = submissions.size();  // the fault is ours or the machine's, so the others need not go on
      throw;
    }
  };

  std::vector<std::future<void>> workers(std::min<std::size_t>(jobs, submissions.size()));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready)
      show_progress(finished);
  }
  for (auto& worker : workers) worker.get();
  return grades;
}

}  // namespace lztrace::programs
