#include "grading/paper/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lztrace::paper {
namespace {

// Quotes are for the sentence; a script wants the text alone.
std::string without_quotes(std::string text) {
  constexpr std::size_t quote_size = std::string_view("“").size();
  if (!text.starts_with("“") || !text.ends_with("”")) return text;
  return text.substr(quote_size, text.size() - 2 * quote_size);
}

}  // namespace

std::string quoted(const Notation& notation, std::span<const Symbol> symbols) {
  constexpr std::size_t most_shown = 30;
  if (symbols.size() <= most_shown) return fmt::format("“{}”", notation.phrase(symbols));
  return fmt::format("“{}…{}”", notation.phrase(symbols.first(most_shown / 2)),
                     notation.phrase(symbols.last(most_shown / 3)));
}

std::string quoted(const Notation& notation, Symbol symbol) { return quoted(notation, {&symbol, 1}); }

std::string sentences(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) {
    if (!text.empty() && !part.empty()) text += ' ';
    text += part;
  }
  return text;
}

Mistake mistake_at(std::string_view place, std::size_t position, std::string expected, std::string given,
                   const Fault& fault, std::string_view why) {
  const std::string opening =
      given.empty()      ? fmt::format("{}: {} is missing.", place, expected)
      : expected.empty() ? fmt::format("{}: {} should not be there.", place, given)
                         : fmt::format("{}: you wrote {}, but it should be {}.", place, given, expected);
  return {position,
          fault.diagnosis,
          without_quotes(std::move(expected)),
          without_quotes(std::move(given)),
          sentences({opening, fault.reason, why}),
          opening};
}

std::optional<Fault> fault_of_spelling(const Notation& notation, std::span<const Symbol> spelling,
                                       std::span<const Symbol> input) {
  if (begins_with(input, spelling)) return std::nullopt;
  return Fault{.reason = fmt::format("Your token stands for {}, but {} {}.", quoted(notation, spelling),
                                     spelling.size() > input.size() ? "all that is left of the input is"
                                                                    : "the input goes on with",
                                     quoted(notation, stretch(input, 0, spelling.size())))};
}

bool begins_with(std::span<const Symbol> symbols, std::span<const Symbol> start) {
  return start.size() <= symbols.size() && std::equal(start.begin(), start.end(), symbols.begin());
}

std::span<const Symbol> stretch(std::span<const Symbol> symbols, std::size_t start, std::size_t count) {
  start = std::min(start, symbols.size());
  return symbols.subspan(start, std::min(count, symbols.size() - start));
}

}  // namespace lztrace::paper
