// The widths and classes of all characters, copied from utf8proc at build time by
// tools/write_character_table, so that the page's tables equal the command line's whatever Unicode version
// the browser has.
#pragma once

#include <cstdint>
#include <span>

namespace lztrace::wasm {

// Reaches up to the next run's first character.
struct CharacterRun {
  char32_t first;
  std::uint8_t width;
  std::uint8_t character_class;
};

std::span<const CharacterRun> character_runs();

}  // namespace lztrace::wasm
