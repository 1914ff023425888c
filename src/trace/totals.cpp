#include <algorithm>
#include <bit>
#include <cmath>

#include "trace/trace.hpp"

namespace lztrace {
namespace {

// So that the last digit does not depend on a platform's logarithm.
double to_six_places(double value) { return std::round(value * 1e6) / 1e6 + 0.0; }

// At `symbol_bits` each, or else as the bytes of a plain file.
std::uint64_t bits_uncompressed(const Trace& trace, std::span<const Symbol> symbols) {
  const SymbolKind kind = trace.text.kind;
  if (trace.conventions().symbol_bits && !trace.conventions().lead_byte) {
    return symbols.size() * std::uint64_t{*trace.conventions().symbol_bits};
  }
  if (kind == SymbolKind::character || kind == SymbolKind::byte) {
    return 8 * std::uint64_t{to_bytes({.kind = kind, .symbols = {symbols.begin(), symbols.end()}}).size()};
  }
  const Symbol largest = symbols.empty() ? 0 : *std::max_element(symbols.begin(), symbols.end());
  return symbols.size() * std::max<std::uint64_t>(8, std::bit_width(largest));
}

void add_huffman_totals(const Trace& trace, Totals& totals) {
  // A tree that was given has no weights, so the text's own counts stand in.
  std::vector<std::uint64_t> weights;
  weights.reserve(trace.tree.nodes.size());
  for (const HuffmanNode& node : trace.tree.nodes) weights.push_back(node.weight);
  if (!trace.has_weights) {
    for (const TokenRecord& token : trace.tokens) ++weights.at(token.phrase);
  }
  std::uint64_t total = 0;
  std::uint64_t bits = 0;
  for (const HuffmanCode& code : trace.codes) {
    total += weights[code.leaf];
    bits += weights[code.leaf] * code.bits.size();
  }
  if (total == 0) return;
  double entropy = 0;
  for (const HuffmanCode& code : trace.codes) {
    const double share = static_cast<double>(weights[code.leaf]) / static_cast<double>(total);
    if (share > 0) entropy -= share * std::log2(share);
  }
  totals.average_length = to_six_places(static_cast<double>(bits) / static_cast<double>(total));
  totals.entropy = to_six_places(entropy);
  if (trace.weights_only && trace.weight_denominator == 1) {
    totals.bits = bits;
    totals.input_bits = total * trace.conventions().symbol_bits.value_or(8);
  }
}

}  // namespace

Totals totals_of(const Trace& trace) {
  Totals totals{.tokens = trace.tokens.size(), .entries_added = trace.phrases.size() - trace.initial_phrases};
  std::uint64_t bits = 0;
  for (const TokenRecord& token : trace.tokens) {
    totals.symbols += token.length;
    totals.undefined_codes += token.undefined ? 1 : 0;
    bits += token.bits.count;
  }
  if (uses_dictionary(trace.algorithm())) {
    totals.resets = std::count_if(trace.steps.begin(), trace.steps.end(),
                                  [](const Step& step) { return step.kind == StepKind::reset; });
  }
  if (trace.stream) {
    totals.input_bits = bits_uncompressed(trace, std::span(trace.text.symbols).first(totals.symbols));
    if (counts_bits(trace.conventions())) totals.bits = bits;
    if (!trace.stream->format.empty() && trace.complete) totals.file_bytes = trace.stream->bytes.size();
  }
  if (trace.algorithm() == Algorithm::huffman) add_huffman_totals(trace, totals);
  return totals;
}

}  // namespace lztrace
