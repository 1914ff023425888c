#pragma once

#include <span>

#include "grading/paper/check.hpp"

namespace lztrace::paper {

// check_tokens under the trace's own conventions alone.
Marking mark_tokens(const Trace& encoder, std::span<const Token> tokens);

// check_decoded under the trace's own conventions alone.
Marking mark_decoded(const Trace& decoder, std::span<const Symbol> symbols);

}  // namespace lztrace::paper
