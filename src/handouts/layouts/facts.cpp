#include "handouts/layouts/facts.hpp"

#include <fmt/format.h>

#include "handouts/layouts/layouts.hpp"

namespace lztrace::handouts {
namespace {

constexpr std::size_t most_items_on_a_line = 400;
constexpr std::size_t items_at_each_end = 12;

class FactWriter {
 public:
  explicit FactWriter(const Subject& subject) : subject_(subject) {}

  void add(const std::string& key, std::string value, Span::Style style = Span::Style::plain) {
    facts_.lines.push_back({key, subject_.words[key], {std::move(value), style}});
  }

  // A list of `count` items, of which a very long one keeps only its ends.
  void add_list(const std::string& key, std::size_t count, std::string_view separator,
                const std::function<std::string(std::size_t)>& item) {
    const bool is_long = !subject_.full && count > most_items_on_a_line;
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) text += separator;
      if (is_long && i == items_at_each_end) {
        text += fmt::format("{0}[{1}]{0}{2}", ellipsis, count - 2 * items_at_each_end, separator);
        i = count - items_at_each_end;
        facts_.shortened = true;
      }
      text += item(i);
    }
    add(key, std::move(text), Span::Style::symbols);
  }

  void add_symbols(const std::string& key, const std::vector<Symbol>& symbols) {
    add_list(key, symbols.size(), subject_.text.spaced() ? " " : "",
             [&](std::size_t i) { return subject_.trace.notation.symbol(symbols[i]); });
  }

  void add_tokens() {
    const Trace& trace = subject_.trace;
    const bool is_huffman = trace.algorithm() == Algorithm::huffman;
    // A Huffman decoder is given its bits with nothing to show where each code ends.
    const std::string_view separator =
        is_huffman && subject_.decoding() ? "" : trace.notation.token_separator();
    add_list(is_huffman ? "encoded" : "tokens", trace.tokens.size(), separator,
             [&](std::size_t i) { return trace.token_text(trace.tokens[i]); });
  }

  Facts take() { return std::move(facts_); }

 private:
  const Subject& subject_;
  Facts facts_;
};

std::string totals_text(const Subject& subject, const Totals& totals) {
  std::string text;
  const auto add = [&](std::string_view word, std::optional<std::uint64_t> count) {
    const std::string part = count ? subject.words.counted(word, *count) : "";
    if (!text.empty() && !part.empty()) text += ", ";
    text += part;
  };
  add("symbol-count", totals.symbols);
  if (subject.trace.algorithm() != Algorithm::huffman) add("token-count", totals.tokens);
  if (uses_dictionary(subject.trace.algorithm())) add("entry-count", totals.entries_added);
  if (totals.undefined_codes > 0) add("undefined-count", totals.undefined_codes);
  if (totals.resets > 0) add("reset-count", totals.resets);
  add("bit-count", totals.bits);
  if (totals.bits) add("plain-bit-count", totals.input_bits);
  add("byte-count", totals.file_bytes);
  return text;
}

// To four places, without trailing zeros.
std::string rounded(double value) {
  std::string text = fmt::format("{:.4f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

}  // namespace

Facts givens_of(const Subject& subject) {
  const Trace& trace = subject.trace;
  FactWriter out(subject);
  subject.decoding() ? out.add_tokens() : out.add_symbols("input", trace.text.symbols);
  out.add_symbols("prefill", trace.prefill);
  if (uses_dictionary(trace.algorithm())) {
    const InitialEntries entries = initial_entries(subject);
    out.add_list(entries.left_out > 0 ? "initial-in-use" : "initial", entries.listed.size(), " ",
                 [&](std::size_t i) {
                   return trace.notation.number(entries.listed[i].index) + '=' + entries.listed[i].text;
                 });
  }
  if (trace.algorithm() == Algorithm::huffman && !subject.decoding() && trace.has_weights) {
    out.add_list("weights", weights_are_counts(trace) ? 0 : trace.codes.size(), " ", [&](std::size_t i) {
      const HuffmanNode& leaf = trace.tree.nodes[trace.codes[i].leaf];
      return trace.notation.symbol(leaf.symbol) + '=' + weight_text(leaf.weight, trace.weight_denominator);
    });
  } else {
    out.add_list("codes", trace.codes.size(), " ", [&](std::size_t i) {
      return trace.notation.symbol(trace.codes[i].symbol) + '=' + trace.codes[i].bits;
    });
  }
  return out.take();
}

Facts results_of(const Subject& subject) {
  const Trace& trace = subject.trace;
  const Totals totals = totals_of(trace);
  FactWriter out(subject);
  subject.decoding() ? out.add_symbols("decoded", trace.text.symbols) : out.add_tokens();
  if (totals.average_length) {
    out.add("average", subject.words.filled("per-symbol", {rounded(*totals.average_length)}));
  }
  if (totals.entropy) out.add("entropy", subject.words.filled("per-symbol", {rounded(*totals.entropy)}));
  if (!trace.weights_only) out.add("totals", totals_text(subject, totals));
  return out.take();
}

Facts encoded_bytes_of(const Subject& subject) {
  const std::string& bytes = subject.trace.stream->bytes;
  FactWriter out(subject);
  out.add_list("bytes", bytes.size(), " ",
               [&](std::size_t i) { return fmt::format("{:02x}", static_cast<unsigned char>(bytes[i])); });
  return out.take();
}

}  // namespace lztrace::handouts
