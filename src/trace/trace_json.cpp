#include "trace/trace_json.hpp"

#include <set>
#include <utility>

#include "core/convention_keys.hpp"
#include "core/json.hpp"
#include "trace/json_writer.hpp"

namespace lztrace {
namespace {

class TraceWriter {
 public:
  TraceWriter(const Trace& trace, ByteOutput& output)
      : trace_(trace), output_(output), json_(trace, output) {}

  void write() {
    json_.raw("{\"format\":\"lztrace\",\"version\":1");
    line("preset").string(trace_.preset.name);
    json_.key("algorithm").string(name_of(trace_.algorithm()));
    json_.key("direction").string(is_encoder() ? "encode" : "decode");
    write_conventions();
    write_labels();
    line("pseudocode").list(pseudocode_of(trace_.algorithm(), trace_.direction), [&](auto text) {
      json_.string(text);
    });
    write_input_and_result();
    write_initial_state();
    if (trace_.stream) write_stream(*trace_.stream);
    write_totals();
    line("complete").raw(trace_.complete ? "true" : "false");
    if (!trace_.error.empty()) json_.key("error").string(trace_.error);
    json_.key("warnings").list(trace_.warnings, [&](const std::string& warning) { json_.string(warning); });
    line("steps").list(trace_.steps, [&](const Step& step) { write_step(step); });
    if (trace_.next_stage) {
      line("next_stage");
      TraceWriter(*trace_.next_stage, output_).write();
    }
    json_.raw("\n}");
  }

 private:
  [[nodiscard]] bool is_encoder() const { return trace_.direction == Direction::encode; }

  detail::JsonWriter& line(std::string_view key) { return json_.raw(",\n\"").raw(key).raw("\":"); }

  void write_json(const Json& value) {
    if (value.is_string()) {
      json_.string(value.get_ref<const std::string&>());
    } else if (value.is_array()) {
      json_.list(value, [&](const Json& item) { write_json(item); });
    } else {
      json_.raw(dump_json(value));
    }
  }

  void write_conventions() {
    line("conventions");
    const Json conventions = conventions_to_json(trace_.conventions());
    std::string_view joint = "{";
    for (const auto& [key, value] : conventions.items()) {
      json_.raw(std::exchange(joint, ",")).string(key).raw(":");
      write_json(value);
    }
    json_.raw("}");
  }

  void write_labels() {
    constexpr std::array<std::string_view, 4> kinds = {"character", "byte", "number", "name"};
    line("symbol_kind").string(kinds.at(static_cast<std::size_t>(trace_.text.kind)));
    std::set<Symbol> symbols(trace_.prefill.begin(), trace_.prefill.end());
    for (const Weights::Entry& entry : count_symbols(trace_.text.symbols).entries)
      symbols.insert(entry.symbol);
    for (PhraseId id = 1; id < trace_.initial_phrases; ++id) symbols.insert(trace_.phrases[id].symbol);
    for (const HuffmanCode& code : trace_.codes) symbols.insert(code.symbol);

    json_.key("labels").raw("{");
    std::string_view joint;
    for (const Symbol symbol : symbols) {
      const std::string raw = trace_.notation.raw_symbol(symbol);
      const std::string label = trace_.notation.symbol(symbol);
      if (label != raw) json_.raw(std::exchange(joint, ",")).string(raw).raw(":").string(label);
    }
    json_.raw("}");
  }

  void write_input_and_result() {
    if (is_encoder()) {
      line("input").raw("{");
      if (!trace_.weights_only) json_.raw("\"symbols\":").symbols(trace_.text.symbols);
      json_.raw("}");
      line("result").raw("{\"tokens\":").token_values();
    } else {
      line("input").raw("{\"tokens\":").token_values().raw("}");
      line("result").raw("{\"symbols\":").symbols(trace_.text.symbols).key("text").decoded_text();
    }
    if (trace_.algorithm() == Algorithm::huffman) json_.key("codes").codes();
    json_.raw("}");
  }

  void write_initial_state() {
    line("initial");
    if (uses_dictionary(trace_.algorithm())) {
      json_.raw("{\"dictionary\":")
          .list(std::span(trace_.phrases).first(trace_.initial_phrases),
                [&](const Phrase& phrase) { write_entry(phrase); });
      if (counts_bits(trace_.conventions())) json_.field("width", trace_.initial_width);
    } else if (uses_window(trace_.algorithm())) {
      json_.raw("{\"prefill\":").symbols(trace_.prefill);
    } else {
      json_.raw("{\"nodes\":");
      write_nodes(std::span(trace_.tree.nodes)
                      .first(trace_.has_weights ? trace_.codes.size() : trace_.tree.nodes.size()));
      if (!trace_.has_weights && trace_.tree.root != no_node) json_.field("root", trace_.tree.root);
    }
    json_.raw("}");
  }

  void write_stream(const BitStream& stream) {
    line("stream").raw("{\"bit_order\":").string(stream.order == BitOrder::msb ? "msb" : "lsb");
    if (!stream.format.empty()) json_.key("format").string(stream.format);
    json_.field("bit_count", stream.bit_count).key("fields").list(stream.fields, [&](const FileField& field) {
      json_.raw("{\"name\":").string(field.name).field("bit_offset", field.bit_offset);
      json_.field("bit_count", field.bit_count).key("value").string(field.value).raw("}");
    });
    json_.key("hex").hex(stream.bytes).raw("}");
  }

  void write_totals() {
    const Totals totals = totals_of(trace_);
    line("totals").raw("{\"symbols\":").number(totals.symbols).field("tokens", totals.tokens);
    json_.field("steps", trace_.steps.size()).field("entries_added", totals.entries_added);
    json_.field("undefined_codes", totals.undefined_codes).field("resets", totals.resets);
    if (totals.bits) json_.field("bits", *totals.bits);
    if (totals.input_bits) json_.field("input_bits", *totals.input_bits);
    if (totals.file_bytes) json_.field("file_bytes", *totals.file_bytes);
    if (totals.average_length) json_.key("average_length").decimal(*totals.average_length);
    if (totals.entropy) json_.key("entropy").decimal(*totals.entropy);
    json_.raw("}");
  }

  void write_entry(const Phrase& phrase) {
    json_.raw("{\"id\":").number(&phrase - trace_.phrases.data());
    if (phrase.parent != none || trace_.algorithm() == Algorithm::lz78) json_.field("index", phrase.index);
    if (phrase.parent != none) json_.field("parent", phrase.parent).key("symbol").symbol(phrase.symbol);
    if (phrase.start != none) json_.field("start", phrase.start);
    json_.field("length", phrase.length).raw("}");
  }

  void write_node(const HuffmanNode& node) {
    json_.raw("{\"id\":").number(&node - trace_.tree.nodes.data());
    if (trace_.has_weights) {
      json_.key("weight").decimal(static_cast<double>(node.weight) /
                                  static_cast<double>(trace_.weight_denominator));
      json_.key("weight_text").string(weight_text(node.weight, trace_.weight_denominator));
    }
    if (node.is_leaf()) json_.key("symbol").symbol(node.symbol);
    if (node.zero != no_node) json_.field("zero", node.zero);
    if (node.one != no_node) json_.field("one", node.one);
    json_.raw("}");
  }

  void write_nodes(std::span<const HuffmanNode> nodes) {
    json_.list(nodes, [&](const HuffmanNode& node) { write_node(node); });
  }

  void write_token(std::uint32_t number) {
    const TokenRecord& token = trace_.tokens[number];
    const std::string bits = trace_.token_bits(token);
    const bool is_huffman = trace_.algorithm() == Algorithm::huffman;
    json_.raw(",\"token\":{\"number\":").number(number).key("value").token_value(token);
    json_.key("text").string(is_huffman ? bits : trace_.token_text(token));
    if (token.role != TokenRole::data)
      json_.key("role").string(token.role == TokenRole::clear ? "clear" : "end");
    json_.field("start", token.start).field("length", token.length);
    if (token.phrase != none) json_.field(is_huffman ? "leaf" : "phrase", token.phrase);
    if (token.distance != 0) json_.field("source", std::int64_t{token.start} - token.distance);
    if (trace_.stream) json_.field("bit_offset", token.bits.offset).key("bits").raw("\"").raw(bits).raw("\"");
    if (token.bits.field_count > 1) {
      json_.key("fields").list(
          std::span(token.bits.fields).first(token.bits.field_count), [&](const auto& field) {
            json_.raw("[\"").raw(name_of(field.role)).raw("\",").number(field.width).raw("]");
          });
    }
    json_.raw("}");
  }

  void write_search(const Step& step) {
    const Conventions& conventions = trace_.conventions();
    const TokenRecord& token = trace_.tokens[step.token];
    const std::int64_t held = std::int64_t{step.position} + std::ssize(trace_.prefill);
    const std::int64_t left = std::ssize(trace_.text.symbols) - std::int64_t{step.position};
    const std::int64_t ahead = conventions.lookahead_size ? *conventions.lookahead_size : left;
    json_.field("window_start",
                step.position - std::min<std::int64_t>(held, conventions.search_size.value_or(held)));
    json_.field("lookahead_end", step.position + std::min(left, ahead)).field("length", token.token.length);
    if (token.distance != 0) json_.field("source", std::int64_t{step.position} - token.distance);
  }

  void write_merge(const Step& step) {
    const HuffmanNode& node = trace_.tree.nodes[step.phrase];
    const bool zero_first = trace_.conventions().zero_branch == ZeroBranch::first_picked;
    json_.key("node");
    write_node(node);
    json_.field("first", zero_first ? node.zero : node.one)
        .field("second", zero_first ? node.one : node.zero);
    json_.key("tie").raw(step.value != 0 ? "true" : "false");
  }

  void write_step(const Step& step) {
    json_.raw("\n{\"kind\":\"")
        .raw(name_of(step.kind))
        .raw("\",\"position\":")
        .number(step.position)
        .field("line", step.line);
    switch (step.kind) {
      case StepKind::follow:
        json_.key("symbol").symbol(trace_.phrases[step.phrase].symbol);
        json_.field("from", trace_.phrases[step.phrase].parent).field("to", step.phrase);
        break;
      case StepKind::search: write_search(step); break;
      case StepKind::match:
      case StepKind::copy:
        json_.key("symbol")
            .symbol(trace_.text.symbols[step.position])
            .field("source", std::int64_t{step.position} - step.value);
        break;
      case StepKind::emit:
      case StepKind::read: write_token(step.token); break;
      case StepKind::undefined_code:
        json_.field("code", trace_.tokens[step.token].token.index).field("previous", step.phrase);
        json_.key("symbol").symbol(trace_.symbols_of(step.phrase).front());
        break;
      case StepKind::output: json_.field("length", step.value); [[fallthrough]];
      case StepKind::last_phrase:
        if (step.phrase != none)
          json_.field(trace_.algorithm() == Algorithm::huffman ? "leaf" : "phrase", step.phrase);
        break;
      case StepKind::add:
        json_.key("entry");
        write_entry(trace_.phrases[step.phrase]);
        break;
      case StepKind::pending: json_.field("code", step.value).field("previous", step.phrase); break;
      case StepKind::width: json_.field("width", step.value); break;
      case StepKind::merge: write_merge(step); break;
      case StepKind::canonical:
        json_.field("root", step.phrase).key("nodes");
        write_nodes(std::span(trace_.tree.nodes).subspan(step.phrase));
        break;
      case StepKind::assign:
        json_.field("leaf", step.phrase).key("symbol").symbol(trace_.codes[step.value].symbol);
        json_.key("bits").string(trace_.codes[step.value].bits);
        break;
      case StepKind::full:
      case StepKind::reset:
      case StepKind::end: break;
    }
    json_.raw("}");
  }

  const Trace& trace_;
  ByteOutput& output_;
  detail::JsonWriter json_;
};

}  // namespace

void write_trace_json(const Trace& trace, ByteSink& sink) {
  ByteOutput output(sink);
  TraceWriter(trace, output).write();
  output.put('\n');
  output.flush();
}

}  // namespace lztrace
