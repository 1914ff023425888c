#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "grading/programs/faults/variations.hpp"

namespace lztrace::programs {

// Why an encoder's file is wrong. Of two faults that would both write it, one that is `known` is chosen.
Finding fault_in_file(const Coding& coding, const std::string& plain, std::string_view theirs, bool exact,
                      const std::vector<Finding>& known);

// Its parts, for one stage of a preset. The last two need the header's fields to be right.
std::optional<Finding> wrong_header_field(const Specimen& ours, std::string_view theirs);
std::optional<Finding> wrong_header_size(const Specimen& ours, std::string_view theirs,
                                         const std::vector<Finding>& known);
Finding fault_in_tokens(const Specimen& ours, std::string_view theirs, bool exact,
                        const std::vector<Finding>& known);
Finding fault_in_huffman_file(const Specimen& ours, std::string_view theirs, bool exact,
                              const std::vector<Finding>& known);

// The variation that writes their file, or else the one that follows it well past where ours does.
// `is_whole` says that the specimen has all of the input, and not just its start.
std::optional<Finding> matching_variation(Variations variations, const Specimen& ours,
                                          std::string_view theirs, bool is_whole,
                                          const std::vector<Finding>& known);

// The first field that differs, for when nothing better can be said.
Finding first_wrong_field(const Specimen& ours, std::string_view theirs);

}  // namespace lztrace::programs
