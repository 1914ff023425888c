// The cells of a table that show working, not the result.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "grading/paper/check.hpp"
#include "grading/paper/table_reader.hpp"

namespace lztrace::paper {

// Empty, or a dash or the like that says so.
bool says_nothing(std::string_view cell);

struct WorkingSlip {
  Mistake mistake;
  PhraseId entry = none;  // the dictionary entry that it spoils, if any
};

// The slips in the rows of the first `tokens` tokens, a token's first only, and none that merely follows from
// an earlier one. The `result` column is passed over.
std::vector<WorkingSlip> slips_in_working(const Trace& trace, const TypedTable& table,
                                          std::optional<std::size_t> result, std::size_t tokens);

// A table that lists only the dictionary.
Marking mark_dictionary(const Trace& trace, const TypedTable& table);

}  // namespace lztrace::paper
