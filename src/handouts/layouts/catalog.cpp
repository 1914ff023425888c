#include "handouts/layouts/catalog.hpp"

#include <algorithm>

#include "handouts/layouts/layouts.hpp"

namespace lztrace::handouts {
namespace {

// Past this, the code table would only repeat the New entry column for pages.
constexpr std::size_t most_entries_repeated = 300;

struct Layout {
  std::string_view name;
  bool (*fits)(const Trace&);
  Table (*make)(const SharedSubject&);
};

bool is_huffman(const Trace& t) { return t.algorithm() == Algorithm::huffman; }
bool has_dictionary(const Trace& t) { return uses_dictionary(t.algorithm()); }
bool has_window(const Trace& t) { return uses_window(t.algorithm()); }
bool is_encoder(const Trace& t) { return t.direction == Direction::encode; }

constexpr Layout all_layouts[] = {
    {"token", [](const Trace& t) { return t.algorithm() == Algorithm::lz78; }, lz78_token_table},
    {"token", [](const Trace& t) { return t.algorithm() == Algorithm::lzw; }, lzw_token_table},
    {"token", has_window, window_token_table},
    {"token", [](const Trace& t) { return is_huffman(t) && !t.weights_only; }, huffman_token_table},
    {"symbol", [](const Trace& t) { return has_dictionary(t) && is_encoder(t); }, dictionary_symbol_table},
    {"symbol", [](const Trace& t) { return has_window(t) && !is_encoder(t); }, window_symbol_table},
    {"dictionary", has_dictionary, dictionary_table},
    {"code-table", has_dictionary, code_table},
    {"codes", is_huffman, huffman_code_table},
    {"merges", [](const Trace& t) { return is_huffman(t) && t.has_weights; }, huffman_merge_table},
    {"parse", [](const Trace& t) { return !t.weights_only; }, parse_table},
    {"bits", [](const Trace& t) { return t.stream && !t.weights_only; }, bits_table},
};

}  // namespace

bool is_layout(std::string_view name) {
  return std::any_of(std::begin(all_layouts), std::end(all_layouts),
                     [&](const Layout& layout) { return layout.name == name; });
}

std::vector<std::string> stage_layouts(const Trace& stage) {
  std::vector<std::string> names;
  for (const Layout& layout : all_layouts) {
    if (layout.fits(stage)) names.emplace_back(layout.name);
  }
  return names;
}

std::vector<std::string> usual_layouts(const Trace& stage) {
  if (is_encoder(stage) && !stage.preset.layout.empty()) return {stage.preset.layout};
  std::vector<std::string> names = {"token"};
  if (is_huffman(stage) && (is_encoder(stage) || stage.weights_only)) {
    names = {"codes"};
    if (stage.has_weights && stage.tree.nodes.size() > 1) names.emplace_back("merges");
  }
  const std::size_t entries_added = stage.phrases.size() - stage.initial_phrases;
  if (stage.algorithm() == Algorithm::lzw && !stage.text.symbols.empty() &&
      entries_added <= most_entries_repeated) {
    names.emplace_back("code-table");
  }
  if (stage.stream && !stage.stream->format.empty()) names.emplace_back("bits");
  return names;
}

Table make_layout(std::string_view name, const SharedSubject& subject) {
  const Layout* layout =
      std::find_if(std::begin(all_layouts), std::end(all_layouts),
                   [&](const Layout& each) { return each.name == name && each.fits(subject->trace); });
  Table table = layout->make(subject);
  table.layout = name;
  return table;
}

}  // namespace lztrace::handouts
