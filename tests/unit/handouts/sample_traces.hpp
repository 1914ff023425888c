// Seeded traces of every algorithm, in both directions, under conventions that change what is shown.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "core/convention_keys.hpp"
#include "trace/job.hpp"

namespace lztrace::handouts::testing {

inline Trace trace_of(const char* preset, std::string text, Direction direction = Direction::encode,
                      const std::vector<ConventionChange>& changes = {}) {
  Job job{.preset = find_preset(preset), .direction = direction, .text = std::move(text)};
  for (const ConventionChange& change : changes)
    set_convention(job.preset.conventions, change.key, change.typed);
  return run_job(job);
}

inline std::vector<Trace> sample_traces() {
  const std::vector<std::pair<const char*, std::vector<ConventionChange>>> dialects = {
      {"lz78", {}},
      {"lz78", {{"last_phrase", "split"}, {"max_entries", "5"}, {"when_full", "clear"}}},
      {"lz78",
       {{"alphabet", "abc"}, {"last_phrase", "eof_always"}, {"preload", "true"}, {"index_width", "grow"}}},
      {"lzw", {}},
      {"lzw", {{"max_entries", "6"}}},
      {"lzw", {{"max_entries", "6"}, {"when_full", "clear"}}},
      {"lzw",
       {{"alphabet", "abc"},
        {"max_entries", "8"},
        {"when_full", "clear"},
        {"clear_code", "3"},
        {"eof_code", "4"}}},
      {"lz77", {}},
      {"lz77", {{"search_size", "5"}, {"prefill", "abc"}, {"offset_from", "window_left"}}},
      {"lzss", {{"lookahead_size", "4"}}},
      {"huffman", {}},
      {"huffman", {{"canonical", "true"}, {"zero_branch", "second_picked"}}},
      {"snu", {}},
      {"gif", {}},
      {"helsinki-hlz", {}},
  };
  std::mt19937 random(5);
  std::vector<Trace> traces;
  for (const auto& [preset, changes] : dialects) {
    for (const std::size_t length : {0, 1, 9, 30}) {
      std::string text;
      while (text.size() < length) text += "aaabbc"[random() % 6];
      for (const Direction direction : {Direction::encode, Direction::decode}) {
        traces.push_back(trace_of(preset, text, direction, changes));
      }
    }
  }
  return traces;
}

}  // namespace lztrace::handouts::testing
