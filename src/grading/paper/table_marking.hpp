#pragma once

#include <vector>

#include "grading/paper/check.hpp"
#include "grading/paper/table_reader.hpp"

namespace lztrace::paper {

// The column that holds the result is marked as that result would be alone, with its error carried forward.
// The working in the other columns can then cost a mark a row. Throws Error if a cell cannot be read.
Marking mark_tables(const Trace& trace, const std::vector<TypedTable>& tables, bool fixed_ties);

}  // namespace lztrace::paper
