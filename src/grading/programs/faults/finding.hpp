#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "grading/diagnosis.hpp"
#include "grading/paper/check.hpp"

namespace lztrace::programs {

// One explanation of a failure.
struct Finding {
  Diagnosis diagnosis = Diagnosis::none;
  std::string fault;      // the same for every input that shows the same mistake, such as "width+1"
  std::size_t token = 0;  // the first wrong one, from 1; 0 if none is to blame
  std::string message;
  bool is_proven = false;  // a decoder has read a file that was written with this fault
};

inline bool is_among(const Finding& finding, const std::vector<Finding>& known) {
  return std::any_of(known.begin(), known.end(),
                     [&](const Finding& each) { return each.fault == finding.fault; });
}

inline Finding finding_of(const paper::Mistake& mistake) {
  return {mistake.diagnosis, std::string(id_of(mistake.diagnosis)), mistake.position, mistake.message};
}

}  // namespace lztrace::programs
