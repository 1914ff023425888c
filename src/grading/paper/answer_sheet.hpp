// A class's answers, as a spreadsheet, a form or a course system exports them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "handouts/exercises/exercise.hpp"

namespace lztrace::paper {

struct SheetAnswer {
  std::size_t line = 0;
  std::string student;
  std::string problem;  // a number, in a set that is not for a roster
  std::string text;
};

// Each is a heading or a number from 1, for a sheet whose own headings do not say.
struct SheetColumns {
  std::optional<std::string> id;
  std::optional<std::string> answer;
};

// For numbered problems, a row has a `problem` column, or an answer column for each (`Answer 1`, `Q2`), or
// an id that is the problem's number. Throws Error, with `name`, also if one answer is there twice.
std::vector<SheetAnswer> read_answer_sheet(std::string_view text, std::string_view name,
                                           const exercises::ExerciseSet& set,
                                           const SheetColumns& columns = {});

}  // namespace lztrace::paper
