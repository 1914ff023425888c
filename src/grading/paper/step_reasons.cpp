#include "grading/paper/step_reasons.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "grading/paper/wording.hpp"

namespace lztrace::paper {

std::string why_piece(const Trace& decoder, std::size_t token, std::span<const Symbol> piece) {
  const Notation& notation = decoder.notation;
  const TokenRecord& record = decoder.tokens[token];
  if (decoder.algorithm() == Algorithm::huffman) {
    return fmt::format("The bits {} lead from the root to {}.", decoder.token_text(record),
                       quoted(notation, piece));
  }
  if (piece.empty()) return "This token stands for no text.";
  const bool has_symbol = record.token.symbol != no_symbol;
  const std::span<const Symbol> known = piece.first(piece.size() - (has_symbol || record.undefined ? 1 : 0));
  if (record.undefined) {
    return fmt::format(
        "It is the entry still being made: the previous text, {}, plus that text's own first symbol, {}.",
        quoted(notation, known), quoted(notation, piece.back()));
  }
  if (known.empty()) return "There is nothing to copy, so the token gives just its own symbol.";
  const std::string then =
      has_symbol ? fmt::format(", and the token adds {}", quoted(notation, piece.back())) : "";
  if (uses_dictionary(decoder.algorithm())) {
    return fmt::format("Entry {} is {}{}.", notation.number(record.token.index), quoted(notation, known),
                       then);
  }
  return fmt::format("Going {} back and copying {}{} gives {}{}.", count_of(record.distance, "place"),
                     count_of(record.token.length, "symbol"),
                     record.token.length > record.distance ? ", one at a time," : "", quoted(notation, known),
                     then);
}

Fault fault_of_piece(const Trace& decoder, std::size_t token, std::span<const Symbol> piece,
                     std::span<const Symbol> given) {
  const TokenRecord& record = decoder.tokens[token];
  if (record.undefined) {
    return {Diagnosis::undefined_code,
            fmt::format("Code {} is not in the dictionary yet, but it can be worked out.",
                        decoder.notation.number(record.token.index))};
  }
  const bool is_last = record.start + record.length == decoder.text.symbols.size();
  if (given.empty() && is_last && uses_dictionary(decoder.algorithm()) && record.token.symbol == no_symbol) {
    return {Diagnosis::dropped_last_phrase,
            "The last token adds no new symbol, but its phrase must still be written."};
  }
  if (given.empty()) return {};
  if (record.token.length > record.distance && begins_with(given, stretch(piece, 0, record.distance))) {
    return {
        .reason =
            "The length is greater than the distance, so the copy goes on into what it has just written."};
  }
  if (decoder.algorithm() != Algorithm::huffman && record.token.symbol != no_symbol &&
      given.back() != record.token.symbol) {
    return {.reason = "A token's text ends with the token's own symbol."};
  }
  return {};
}

std::string piece_hint(const Trace& decoder, std::size_t token) {
  const TokenRecord& record = decoder.tokens[token];
  if (decoder.algorithm() == Algorithm::huffman)
    return "Start at the root and take a branch for each bit, until you reach a leaf.";
  if (record.undefined) {
    return "This code is the entry still being made. It starts with the previous text; what must its last "
           "symbol be?";
  }
  const std::string_view then = record.token.symbol == no_symbol ? "" : ", then add the token's symbol";
  if (uses_dictionary(decoder.algorithm())) {
    return fmt::format("Look up entry {}{}.", decoder.notation.number(record.token.index), then);
  }
  if (record.token.length == 0) return "This token has no match, so there is nothing to copy.";
  return fmt::format("Go {} back and copy one symbol at a time{}.", count_of(record.distance, "place"), then);
}

std::string token_hint(const Trace& encoder, std::size_t token) {
  const TokenRecord& record = encoder.tokens[token];
  if (record.role != TokenRole::data)
    return "No phrase is due here. Which codes are reserved, and when is each written?";
  if (record.length == 0) return "The input is used up. How do these conventions tell the decoder so?";
  const std::string from =
      quoted(encoder.notation, stretch(encoder.text.symbols, record.start, std::max(record.length + 2, 8U)));
  const std::size_t matched = record.length - (record.token.symbol == no_symbol ? 0 : 1);
  const std::string_view where = uses_window(encoder.algorithm()) ? "search buffer" : "dictionary";
  return fmt::format("The input goes on {}. {}", from,
                     matched == 0 ? fmt::format("Does the {} hold a match that can be used?", where)
                                  : fmt::format("The match to find in the {} is {} long.", where,
                                                count_of(matched, "symbol")));
}

std::string entry_rule(const Trace& trace) {
  if (trace.algorithm() == Algorithm::lz78) return "A new entry is all the text that its token stands for.";
  return trace.direction == Direction::encode
             ? "A new entry is the phrase just written and the next symbol of the input."
             : "A new entry is the previous output and the first symbol of this one.";
}

std::string why_entry(const Trace& trace, PhraseId entry) {
  const std::span<const Symbol> text = trace.symbols_of(entry);
  if (text.size() == 1) return entry_rule(trace);
  return fmt::format("{} Here that is {} and {}.", entry_rule(trace),
                     quoted(trace.notation, text.first(text.size() - 1)),
                     quoted(trace.notation, text.back()));
}

Fault fault_of_entry(const Trace& trace, PhraseId entry, std::span<const Symbol> given) {
  const std::span<const Symbol> due = trace.symbols_of(entry);
  const std::span<const Symbol> known = due.first(due.size() - 1);
  if (!begins_with(given, known)) {
    const bool lags = trace.algorithm() == Algorithm::lzw && trace.direction == Direction::decode;
    return {.reason = lags ? "The decoder is one entry behind: this entry starts with the previous output."
                           : "The entry must start with the whole phrase that the token names."};
  }
  if (given.size() == known.size()) return {.reason = "That is in the dictionary already."};
  return {.reason = given.size() > due.size()
                        ? "An entry is only one symbol longer than an earlier one."
                        : "All but the last symbol is right. Where does that one come from?"};
}

}  // namespace lztrace::paper
