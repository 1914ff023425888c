// The conventions in force, in words that a student can work from.
#pragma once

#include <string>

#include "handouts/table.hpp"

namespace lztrace::exercises {

// All that a solver needs besides the input; with `fixed_ties`, Huffman's tie-breaks too.
handouts::Prose rules_of(const Trace& solution, bool fixed_ties);

// How an LZ encoder's tokens become bits.
handouts::Prose bit_rules(const Trace& trace);

// Single rules, which feedback quotes too.
std::string token_form(const Conventions& conventions);  // "(index,symbol)"
handouts::Prose last_phrase_rule(const Notation& notation);
std::string offset_rule(const Conventions& conventions);
std::string tie_rule(const Conventions& conventions);
std::string label_rule(const Conventions& conventions);

}  // namespace lztrace::exercises
