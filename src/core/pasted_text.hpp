// What comes along when tokens or bits are pasted from a chat, a document or our own table.
// It is turned into blanks, not cut, so that positions in messages stay true.
#pragma once

#include <string>
#include <string_view>

namespace lztrace::detail {

// Blanks a Markdown code fence that stands around the whole text.
std::string without_code_fence(std::string_view text);

// Blanks a label such as `Tokens:`, and the lines above it that cannot hold a token: `#` comments, and
// titles without a digit.
std::string without_headings(std::string_view text);

// Whether the text starts as prose does, with two letters.
bool starts_with_word(std::string_view text);

}  // namespace lztrace::detail
