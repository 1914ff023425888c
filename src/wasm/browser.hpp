// What the engine asks of the browser. browser.js implements it.
#pragma once

#include <cstddef>
#include <string>

// Text comes from JavaScript in two moves: a call leaves it waiting and returns its size in UTF-8, then
// browser_take copies it into memory that C++ owns.
extern "C" {
std::size_t browser_request();
std::size_t browser_normalize(const char* text, std::size_t size);
// Negative if the browser does not know the encoding, or the bytes are not in it.
int browser_decode(const char* bytes, std::size_t size, const char* encoding, std::size_t encoding_size);
void browser_take(char* destination);

void browser_reply(const char* json, std::size_t size);
}

namespace lztrace::wasm {

inline std::string take_waiting_text(std::size_t size) {
  std::string text(size, '\0');
  browser_take(text.data());
  return text;
}

}  // namespace lztrace::wasm
