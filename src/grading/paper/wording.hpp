// Small pieces of the sentences that feedback is made of.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "grading/paper/fewest_slips.hpp"
#include "trace/trace.hpp"

namespace lztrace::paper {

// “abba”, cut short if it is long.
std::string quoted(const Notation& notation, std::span<const Symbol> symbols);
std::string quoted(const Notation& notation, Symbol symbol);

// The parts that are not empty, with a space between them.
std::string sentences(std::initializer_list<std::string_view> parts);

// "Token 3: you wrote (1,b), but it should be (2,b)." and the like, then the fault and `why`.
// An empty `given` is something missing, and an empty `expected` something left over.
Mistake mistake_at(std::string_view place, std::size_t position, std::string expected, std::string given,
                   const Fault& fault, std::string_view why);

// Nothing if the input does go on with what the student's token spells.
std::optional<Fault> fault_of_spelling(const Notation& notation, std::span<const Symbol> spelling,
                                       std::span<const Symbol> input);

bool begins_with(std::span<const Symbol> symbols, std::span<const Symbol> start);

// At most `count` symbols from `start`, however near the end that is.
std::span<const Symbol> stretch(std::span<const Symbol> symbols, std::size_t start, std::size_t count);

}  // namespace lztrace::paper
