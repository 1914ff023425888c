#include "grading/programs/results.hpp"

#include <fmt/format.h>

#include <cmath>

namespace lztrace::programs {

std::string_view id_of(Failure failure) {
  constexpr std::array<std::string_view, 12> ids{
      "",     "wrong_output", "no_output", "too_large", "exit_status", "crash",
      "time", "memory",       "output",    "processes", "not_started", "not_run"};
  return ids[static_cast<std::size_t>(failure)];
}

std::string TestResult::name() const { return fmt::format("{}: {}", title_of(part), tested->content.name); }

Score Grade::score(std::optional<Part> part) const {
  Score score;
  for (const TestResult& test : tests) {
    if (part && test.part != *part) continue;
    score.points += test.points();
    score.max_points += test.max_points;
    score.passed += test.passed() ? 1 : 0;
    ++score.tests;
  }
  for (double* points : {&score.points, &score.max_points}) *points = std::round(*points * 100) / 100;
  return score;
}

}  // namespace lztrace::programs
