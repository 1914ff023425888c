// Huffman answers. Any tree that legal merges can reach is right, unless `fixed_ties`.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grading/paper/answer_reader.hpp"
#include "grading/paper/check.hpp"

namespace lztrace::paper {

CodeTable code_table_of(const Trace& trace);

// The trace's tree and codes built again, with no text or steps. `weights`, if given, are by leaf.
Trace regrown(const Trace& trace, const Conventions& conventions,
              std::span<const std::uint64_t> weights = {});

Marking mark_codes(const Trace& trace, const CodeTable& codes, bool fixed_ties);

struct MergeRow {
  std::string trees;  // as Forest::read_merge reads them
  std::string sum;    // empty if the student gives none
};
// Throws Error.
Marking mark_merges(const Trace& trace, const std::vector<MergeRow>& merges, bool fixed_ties);

// The encoded text, under the student's own `codes` if they gave any. Those are marked too.
Marking mark_huffman_bits(const Trace& encoder, std::string_view bits, const std::optional<CodeTable>& codes,
                          bool fixed_ties);

Marking mark_huffman_text(const Trace& decoder, std::span<const Symbol> symbols);

}  // namespace lztrace::paper
