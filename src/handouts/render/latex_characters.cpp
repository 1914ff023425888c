#include "handouts/render/latex_characters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace lztrace::handouts {
namespace {

constexpr std::string_view newline_macro =
    R"(\providecommand*\lzNewline{\makebox[1.05em]{$\scriptstyle\hookleftarrow$}})";
constexpr std::string_view tab_macro =
    R"(\providecommand*\lzTab{\makebox[1.05em]{$\scriptstyle\rightarrow$\kern-.05em\rule[-.1ex]{.04em}{1ex}}})";
constexpr std::string_view control_macro =
    R"(\providecommand*\lzControl[1]{\mbox{\kern.08em\fboxsep=.1em\fboxrule=.2pt\fbox{\tiny#1}\kern.08em}})";
constexpr std::string_view accent_macro = R"(\providecommand*\lzAccent[1]{\llap{\makebox[.525em]{#1{}}}})";

constexpr std::array<std::string_view, 32> control_names = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US"};

struct NamedCharacter {
  char32_t character;
  std::string_view name;
};

constexpr NamedCharacter latex_accents[] = {
    {0x300, "`"},  {0x301, "'"}, {0x302, "^"}, {0x303, "~"}, {0x304, "="}, {0x306, "u"}, {0x307, "."},
    {0x308, "\""}, {0x30A, "r"}, {0x30B, "H"}, {0x30C, "v"}, {0x323, "d"}, {0x327, "c"}};

// Courses use these for the empty phrase, a space or the end.
constexpr NamedCharacter math_signs[] = {{U'ε', "varepsilon"}, {U'λ', "lambda"}, {U'Λ', "Lambda"},
                                         {U'∅', "emptyset"},   {U'⊥', "bot"},    {U'⊔', "sqcup"},
                                         {U'−', "mathord-"},   {U'≤', "leq"},    {U'≥', "geq"}};

// What the T1 and TS1 encodings hold and the typewriter font has too.
constexpr std::array<char32_t, 2> pdflatex_ranges[] = {
    {0xA0, 0x125},    {0x128, 0x131},   {0x134, 0x137},   {0x139, 0x13E},   {0x141, 0x148},
    {0x14A, 0x165},   {0x168, 0x17E},   {0x1CD, 0x1D4},   {0x218, 0x21B},   {0x2013, 0x2014},
    {0x2018, 0x201A}, {0x201C, 0x201E}, {0x2020, 0x2022}, {0x2026, 0x2026}, {0x2039, 0x203A},
    {0x20AC, 0x20AC}, {0x2190, 0x2193}};

}  // namespace

std::string_view latex_for_ascii(char character) {
  switch (character) {
    case '\\': return "\\textbackslash{}";
    case '{': return "\\{";
    case '}': return "\\}";
    case '$': return "\\$";
    case '&': return "\\&";
    case '#': return "\\#";
    case '%': return "\\%";
    case '_': return "\\_";
    case '^': return "\\textasciicircum{}";
    case '~': return "\\textasciitilde{}";
    case '|': return "\\textbar{}";
    case '<': return "\\textless{}";
    case '>': return "\\textgreater{}";
    case '"': return "\\symbol{34}";
    case '\'': return "\\textquotesingle{}";
    case '`': return "\\textasciigrave{}";
    // After the `\\` that ends a row, or after \item, these two would be read as its options.
    case '[': return "{[}";
    case '*': return "{*}";
    default: return {};
  }
}

bool pdflatex_knows(char32_t character) {
  return std::any_of(std::begin(pdflatex_ranges), std::end(pdflatex_ranges),
                     [&](const auto& range) { return character >= range[0] && character <= range[1]; });
}

std::optional<DrawnCharacter> drawn_character(char32_t character) {
  const auto control = [](std::string_view name) {
    return DrawnCharacter{fmt::format("\\lzControl{{{}}}", name), control_macro, 3};
  };
  if (character == U'␣') return DrawnCharacter{"\\textvisiblespace{}"};
  if (character == U'◌') return DrawnCharacter{"\\textopenbullet{}"};
  if (character == U'↵') return DrawnCharacter{"\\lzNewline{}", newline_macro, 2};
  if (character == U'⇥') return DrawnCharacter{"\\lzTab{}", tab_macro, 2};
  if (character == U'…') return DrawnCharacter{"\\textrm{\\textellipsis}", {}, 3};
  if (character == U'␡') return control("DEL");
  if (character >= U'␀' && character <= U'␟') return control(control_names[character - U'␀']);
  for (const auto& [accent, name] : latex_accents) {
    if (character == accent) return DrawnCharacter{fmt::format("\\lzAccent{{\\{}}}", name), accent_macro, 0};
  }
  for (const auto& [sign, name] : math_signs) {
    if (character == sign) return DrawnCharacter{fmt::format("\\ensuremath{{\\{}}}", name), {}, 2};
  }
  return std::nullopt;
}

}  // namespace lztrace::handouts
