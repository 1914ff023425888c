// The stored form of an exercise set, for scripts and for marking later. docs/exercises.md describes it.
#pragma once

#include <string>
#include <string_view>

#include "handouts/exercises/worksheet.hpp"

namespace lztrace::exercises {

std::string exercise_json(const ExerciseSet& set, const SheetOptions& options);

// Problems are read from their stored texts, never made again from the seed, so a file outlives a change to
// the generator. `name` is for messages. Throws Error.
ExerciseSet read_exercise_json(std::string_view text, std::string_view name);

}  // namespace lztrace::exercises
