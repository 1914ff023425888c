// Short ways to set up and run the engine.
#pragma once

#include <doctest/doctest.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "core/convention_keys.hpp"
#include "core/error.hpp"
#include "trace/job.hpp"

namespace lztrace::support {

using Flags = std::vector<ConventionChange>;

inline Preset preset_with(std::string_view name, const Flags& flags = {}) {
  Preset preset = find_preset(name);
  for (const ConventionChange& flag : flags) set_convention(preset.conventions, flag.key, flag.typed);
  return preset;
}

inline Trace encoded(std::string_view preset, const std::string& text, const Flags& flags = {}) {
  return run_job({.preset = preset_with(preset, flags), .text = text});
}

inline Trace decoded(std::string_view preset, const std::string& tokens, const Flags& flags = {}) {
  return run_job({.preset = preset_with(preset, flags), .direction = Direction::decode, .tokens = tokens});
}

inline std::string bits_of(const Trace& trace) {
  std::string bits;
  for (const TokenRecord& token : trace.tokens) bits += (bits.empty() ? "" : " ") + trace.token_bits(token);
  return bits;
}

inline std::size_t count_steps(const Trace& trace, StepKind kind) {
  std::size_t count = 0;
  for (const Step& step : trace.steps) count += step.kind == kind ? 1 : 0;
  return count;
}

// Passes if `action` throws an Error whose message has `part` in it.
template <class Action>
void check_refused(const Action& action, std::string_view part) {
  std::string message = "(nothing was refused)";
  try {
    action();
  } catch (const Error& error) {
    message = error.what();
  }
  INFO(message, " should say: ", std::string(part));
  CHECK(message.find(part) != std::string::npos);
}

}  // namespace lztrace::support
