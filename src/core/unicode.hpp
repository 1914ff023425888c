// The few questions that need Unicode's tables. unicode.cpp asks utf8proc and iconv; the page has its own.
#pragma once

#include <string>
#include <string_view>

namespace lztrace {

// `text` must be valid UTF-8.
std::string normalize_nfc(std::string_view text);

// Terminal columns: 0, 1 or 2.
int character_width(char32_t character);

enum class CharacterClass { visible, combining, invisible };  // invisible: controls, spaces, unassigned
CharacterClass character_class(char32_t character);

// From a named code page to UTF-8. Throws Error for an unknown name or a byte that the code page lacks.
std::string convert_to_utf8(std::string_view bytes, const std::string& encoding);

}  // namespace lztrace
