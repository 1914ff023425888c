// A grade written for a person or for a platform.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grading/programs/results.hpp"

namespace lztrace::programs {

struct ReportFormat {
  std::string_view name;
  std::string_view extension;
  std::string (*write)(const Grade&);
};
std::span<const ReportFormat> report_formats();

// Tests that are not `visible` keep their names and marks, and lose all that would give their inputs away.
Grade without_hidden_details(Grade grade);

// A row for each submission: its scores, its diagnoses, then a column for each test.
std::string gradebook_csv(std::span<const Grade> grades);

std::string text_report(const Grade& grade);
std::string json_report(const Grade& grade);
std::string junit_report(const Grade& grade);
std::string tap_report(const Grade& grade);
std::string gradescope_report(const Grade& grade);
std::string prairielearn_report(const Grade& grade);

// The pieces that the formats share. Each line of them is printable text.
std::string points_text(double points);             // "2", "0.33"
std::string_view label_of(const TestResult& test);  // its diagnosis, or failing that how it failed
std::string feedback_on(const TestResult& test);    // the message, standard error and the example
std::string build_feedback(const Grade& grade);     // empty if the build went well
std::string indented(std::string_view lines, std::string_view margin);

// The diagnoses of the failed tests, the most frequent first.
std::vector<std::string> diagnoses_in(const Grade& grade);

}  // namespace lztrace::programs
