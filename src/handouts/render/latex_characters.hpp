// How each character gets onto a LaTeX page.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lztrace::handouts {

// What to write for an ASCII character that cannot stand for itself; otherwise empty.
std::string_view latex_for_ascii(char character);

// Whether pdflatex sets it as it is, with the T1 encoding and Latin Modern.
bool pdflatex_knows(char32_t character);

// A macro that draws one of Notation's stand-ins, a lone accent, or a sign that conventions often use.
struct DrawnCharacter {
  std::string latex;
  std::string_view definition;  // of the macro, unless LaTeX has it
  std::size_t width = 1;        // in characters of the typewriter font
};
std::optional<DrawnCharacter> drawn_character(char32_t character);

}  // namespace lztrace::handouts
