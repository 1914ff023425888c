// core/unicode.hpp for the page, without utf8proc and iconv.
#include <algorithm>

#include "core/error.hpp"
#include "core/unicode.hpp"
#include "wasm/browser.hpp"
#include "wasm/character_table.hpp"

namespace lztrace {
namespace {

const wasm::CharacterRun& run_holding(char32_t character) {
  const auto runs = wasm::character_runs();
  const auto starts_after = [](char32_t wanted, const wasm::CharacterRun& run) { return wanted < run.first; };
  return *std::prev(std::upper_bound(runs.begin(), runs.end(), character, starts_after));
}

}  // namespace

std::string normalize_nfc(std::string_view text) {
  return wasm::take_waiting_text(browser_normalize(text.data(), text.size()));
}

int character_width(char32_t character) { return run_holding(character).width; }

CharacterClass character_class(char32_t character) {
  return static_cast<CharacterClass>(run_holding(character).character_class);
}

std::string convert_to_utf8(std::string_view bytes, const std::string& encoding) {
  const int size = browser_decode(bytes.data(), bytes.size(), encoding.data(), encoding.size());
  if (size < 0) throw Error("the file cannot be read as " + in_quotes(encoding) + "; try another encoding");
  return wasm::take_waiting_text(size);
}

}  // namespace lztrace
