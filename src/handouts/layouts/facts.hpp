// The lines above and below a stage's tables.
#pragma once

#include <vector>

#include "handouts/layouts/row_writer.hpp"

namespace lztrace::handouts {

struct Facts {
  std::vector<Fact> lines;
  bool shortened = false;
};

// What the algorithm starts from.
Facts givens_of(const Subject& subject);

// What it arrives at, and the totals.
Facts results_of(const Subject& subject);

// The encoded bytes in hexadecimal.
Facts encoded_bytes_of(const Subject& subject);

}  // namespace lztrace::handouts
