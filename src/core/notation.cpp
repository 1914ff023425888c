#include "core/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/unicode.hpp"
#include "core/utf8.hpp"

namespace lztrace {
namespace {

constexpr char32_t control_pictures = U'␀';

bool is_stand_in(char32_t character) {
  return character == U'↵' || character == U'⇥' || character == U'◌' || character == U'␣' ||
         (character >= control_pictures && character <= U'␡');
}

void append_visible_character(std::string& out, char32_t character, const std::string& space) {
  const auto number = static_cast<std::uint32_t>(character);
  if (character == ' ') {
    out += space.empty() ? " " : space;
  } else if (character == '\n' || character == '\t') {
    out += character == '\n' ? "↵" : "⇥";
  } else if (character < ' ' || character == 0x7F) {
    append_utf8(out, character == 0x7F ? U'␡' : control_pictures + character);
  } else if (character < 0x7F) {
    out += static_cast<char>(character);
  } else if (is_stand_in(character) || character_class(character) == CharacterClass::invisible) {
    out += number > 0xFFFF ? fmt::format("\\U{:08X}", number) : fmt::format("\\u{:04X}", number);
  } else {
    if (character_class(character) == CharacterClass::combining) out += "◌";
    append_utf8(out, character);
  }
}

// The character that a byte symbol spells, if it spells one.
std::optional<char32_t> character_in_bytes(Symbol symbol) {
  const std::string bytes = to_bytes({.kind = SymbolKind::byte, .symbols = {symbol}});
  std::size_t offset = 0;
  const std::optional<char32_t> character = next_utf8(bytes, offset);
  return offset == bytes.size() ? character : std::nullopt;
}

std::string escaped_bytes(Symbol symbol) {
  return symbol > 0xFF ? fmt::format("\\x{:02X}\\x{:02X}", symbol >> 8, symbol & 0xFF)
                       : fmt::format("\\x{:02X}", symbol);
}

// A literal inside a token. Those that would read as the token's own punctuation go in quotes.
std::string literal_text(const Notation& notation, Symbol symbol, std::string_view punctuation) {
  if (notation.conventions.literals_shown_as == LiteralsShownAs::code &&
      notation.conventions.algorithm != Algorithm::lzw) {
    return notation.number(notation.code_of(symbol));
  }
  const std::string text = notation.symbol(symbol);
  if (text == "'") return "\"'\"";
  const bool misleads = text.size() == 1 && punctuation.find(text[0]) != std::string_view::npos;
  if (symbol != ' ' && text == notation.conventions.space_shown_as) return "'" + text + "'";
  return misleads || text == " " || text == "\"" ? "'" + text + "'" : text;
}

std::string lzw_token_text(const Notation& notation, const Token& token) {
  const Conventions& conventions = notation.conventions;
  const std::int64_t rank = std::int64_t{token.index} - conventions.first_index;
  const bool is_literal = rank >= 0 && rank < std::ssize(notation.alphabet);
  if (!is_literal || conventions.literals_shown_as == LiteralsShownAs::code ||
      notation.kind == SymbolKind::number) {
    return notation.number(token.index);
  }
  const std::string_view punctuation =
      conventions.radix == 16 ? ",;|()<>[]{}0123456789abcdefABCDEF" : ",;|()<>[]{}0123456789";
  return literal_text(notation, notation.alphabet[rank], punctuation);
}

}  // namespace

std::string Notation::symbol(Symbol symbol) const {
  std::string text;
  append_symbol(text, symbol);
  return text;
}

void Notation::append_symbol(std::string& out, Symbol symbol) const {
  if (symbol == no_symbol) {
    out += conventions.eof_symbol;
  } else if (kind == SymbolKind::name && symbol < names.size()) {
    out += printable(names[symbol]);
  } else if (kind == SymbolKind::number || kind == SymbolKind::name) {
    out += std::to_string(symbol);
  } else if (kind == SymbolKind::character || symbol < 0x80) {
    append_visible_character(out, symbol, conventions.space_shown_as);
  } else if (const std::optional<char32_t> character = character_in_bytes(symbol)) {
    append_visible_character(out, *character, conventions.space_shown_as);
  } else {
    out += escaped_bytes(symbol);
  }
}

std::string Notation::phrase(std::span<const Symbol> symbols) const {
  const bool spaced = kind == SymbolKind::number || kind == SymbolKind::name;
  std::string text;
  for (const Symbol symbol : symbols) {
    if (spaced && !text.empty()) text += ' ';
    append_symbol(text, symbol);
  }
  return text;
}

std::string Notation::number(std::int64_t value) const {
  if (conventions.radix == 16) return fmt::format("{:X}", value);
  return conventions.radix == 2 ? fmt::format("{:b}", value) : std::to_string(value);
}

std::uint32_t Notation::code_of(Symbol symbol) const {
  if (conventions.alphabet.rule != Alphabet::Rule::list) return symbol;
  return static_cast<std::uint32_t>(std::find(alphabet.begin(), alphabet.end(), symbol) - alphabet.begin());
}

std::string Notation::token(const Token& token) const {
  const Algorithm algorithm = conventions.algorithm;
  if (algorithm == Algorithm::huffman) return symbol(token.symbol);
  if (algorithm == Algorithm::lzw) return lzw_token_text(*this, token);
  if (algorithm == Algorithm::lzss && token.length == 0)
    return literal_text(*this, token.symbol, ",;|()<>[]{}");

  std::string text = "(";
  bool is_first = true;
  for (const TokenPart part : conventions.token_order) {
    if (part == TokenPart::symbol && algorithm == Algorithm::lzss) continue;
    if (!std::exchange(is_first, false)) text += ',';
    if (part == TokenPart::index) {
      const bool is_empty = token.index == std::int64_t{conventions.first_index} - 1;
      text +=
          is_empty && !conventions.empty_shown_as.empty() ? conventions.empty_shown_as : number(token.index);
    } else if (part != TokenPart::symbol) {
      text += number(part == TokenPart::offset ? token.offset : token.length);
    } else if (token.symbol != no_symbol) {
      text += literal_text(*this, token.symbol, ",()");
    } else if (conventions.last_phrase != LastPhrase::index_only) {
      text += conventions.eof_symbol;
    }
  }
  return text + ')';
}

std::string_view Notation::token_separator() const {
  return conventions.algorithm == Algorithm::lz78 || conventions.algorithm == Algorithm::lz77 ? "" : " ";
}

std::string Notation::raw_symbol(Symbol symbol) const {
  if (kind == SymbolKind::name) return names.at(symbol);
  if (kind == SymbolKind::byte && !character_in_bytes(symbol)) return escaped_bytes(symbol);
  return to_bytes({.kind = kind, .symbols = {symbol}});
}

}  // namespace lztrace
