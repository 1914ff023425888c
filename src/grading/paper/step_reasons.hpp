// Why a step does what it does, and hints that stop short of saying what that is.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "grading/paper/fewest_slips.hpp"

namespace lztrace::paper {

// `piece` is what the token gives, in the student's own working, which may differ from the trace's.
std::string why_piece(const Trace& decoder, std::size_t token, std::span<const Symbol> piece);

// What is amiss in writing `given` for it.
Fault fault_of_piece(const Trace& decoder, std::size_t token, std::span<const Symbol> piece,
                     std::span<const Symbol> given);

std::string piece_hint(const Trace& decoder, std::size_t token);
std::string token_hint(const Trace& encoder, std::size_t token);

// How entries are made, and then how this one was.
std::string entry_rule(const Trace& trace);
std::string why_entry(const Trace& trace, PhraseId entry);
Fault fault_of_entry(const Trace& trace, PhraseId entry, std::span<const Symbol> given);

}  // namespace lztrace::paper
