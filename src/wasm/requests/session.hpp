// The page's requests: JSON in, JSON out. web/engine/protocol.ts gives the shape of each.
#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "core/convention_keys.hpp"
#include "trace/trace.hpp"

namespace lztrace::wasm {

class Session {
 public:
  // Never throws: bad input gets {"refusal": "…"}.
  std::string answer(std::string_view request);

 private:
  std::string answer_about_trace(const std::string& ask, const Json& request);
  const Trace& trace_of(const Json& job);

  // Questions, marks and downloads name their job again, and should not have to wait for it again.
  struct Remembered {
    std::string job;
    Trace trace;
  };
  std::deque<Remembered> remembered_;
};

}  // namespace lztrace::wasm
