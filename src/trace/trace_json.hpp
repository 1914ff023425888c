#pragma once

#include "core/streams.hpp"
#include "trace/trace.hpp"

namespace lztrace {

// The whole trace, a step a line. Safe inside an HTML script element: `<`, `>` and `&` are escaped.
void write_trace_json(const Trace& trace, ByteSink& sink);

// What `tokens --json` prints.
void write_tokens_json(const Trace& trace, ByteSink& sink);

}  // namespace lztrace
