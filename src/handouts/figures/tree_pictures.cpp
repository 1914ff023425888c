// The trie and the Huffman forest at a step.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "core/error.hpp"
#include "handouts/figures/pictures.hpp"
#include "handouts/layouts/forest.hpp"
#include "handouts/layouts/layouts.hpp"

namespace lztrace::handouts {
namespace {

constexpr std::size_t most_nodes_drawn = 50'000;

struct TrieState {
  std::vector<PhraseId> entries;  // without the root
  const Step* pending = nullptr;
  PhraseId fresh = none;
  PhraseId in_hand = none;
};

TrieState trie_state(const Moment& moment, const Subject& subject) {
  TrieState state;
  for (const InitialEntries::Entry& entry : initial_entries(subject).listed) {
    if (entry.phrase != none) state.entries.push_back(entry.phrase);
  }
  const std::size_t initial = state.entries.size();
  const Step* current = moment.current();
  for (std::size_t i = 0; i < moment.taken; ++i) {
    const Step& step = moment.trace.steps[i];
    const bool is_current_token = current != nullptr && step.token == current->token && step.token != none;
    if (step.kind == StepKind::pending) state.pending = &step;
    if (step.kind == StepKind::add || step.kind == StepKind::reset || step.kind == StepKind::end) {
      state.pending = nullptr;
    }
    if (step.kind == StepKind::add) state.entries.push_back(step.phrase);
    if (step.kind == StepKind::reset) state.entries.resize(initial);
    if (!is_current_token) continue;
    if (step.kind == StepKind::add) state.fresh = step.phrase;
    state.in_hand = step.kind == StepKind::follow ? step.phrase : moment.trace.tokens[step.token].phrase;
  }
  return state;
}

std::string root_label(const Trace& trace) {
  if (trace.algorithm() == Algorithm::lzw) return {};
  const std::string& shown_as = trace.conventions().empty_shown_as;
  return shown_as.empty() ? trace.notation.number(trace.phrases[0].index) : shown_as;
}

// The roots from left to right. A tree that was given has no merges, and is whole from the start.
std::vector<NodeId> huffman_roots(const Moment& moment) {
  const Trace& trace = moment.trace;
  if (trace.tree.nodes.empty()) return {};
  if (!trace.has_weights) return {trace.tree.root};
  Forest forest(trace);
  for (std::size_t i = 0; i < moment.taken; ++i) {
    const Step& step = trace.steps[i];
    if (step.kind == StepKind::canonical) return {step.phrase};
    if (step.kind == StepKind::merge) forest.merge(step.phrase);
  }
  std::vector<NodeId> roots;
  for (const Forest::Tree& tree : forest.trees()) roots.push_back(tree.root);
  return roots;
}

std::unordered_map<NodeId, std::string> codes_assigned(const Moment& moment) {
  const Trace& trace = moment.trace;
  std::unordered_map<NodeId, std::string> codes;
  for (const HuffmanCode& code : trace.codes) codes[code.leaf] = code.bits;
  for (std::size_t i = moment.taken; i < trace.steps.size(); ++i) {
    if (trace.steps[i].kind == StepKind::assign) codes.erase(trace.steps[i].phrase);
  }
  return codes;
}

std::string huffman_label(const Trace& trace, const HuffmanNode& node) {
  std::string weight = trace.has_weights ? weight_text(node.weight, trace.weight_denominator) : "";
  if (!node.is_leaf()) return weight;
  return trace.notation.symbol(node.symbol) + (weight.empty() ? "" : ":" + weight);
}

}  // namespace

std::uint32_t TreePicture::add(Node node) {
  if (nodes.size() == most_nodes_drawn) {
    throw Error(
        fmt::format("the tree has more than {} nodes, too many to draw; choose an earlier --row or --step",
                    most_nodes_drawn));
  }
  nodes.push_back(std::move(node));
  return static_cast<std::uint32_t>(nodes.size() - 1);
}

void TreePicture::mark_path_to(std::uint32_t node) {
  for (; node != none; node = nodes[node].parent) nodes[node].on_path = true;
}

TreePicture trie_picture(const Moment& moment) {
  const Trace& trace = moment.trace;
  const Subject subject(trace, moment.options.words, false);
  TrieState state = trie_state(moment, subject);
  // By length, so that parents come first; and siblings by symbol, or at the top of LZW's trie by code.
  const auto order = [&](PhraseId id) {
    const Phrase& phrase = trace.phrases[id];
    return std::pair(phrase.length, id < trace.initial_phrases ? id : phrase.symbol);
  };
  std::stable_sort(state.entries.begin(), state.entries.end(),
                   [&](PhraseId a, PhraseId b) { return order(a) < order(b); });

  TreePicture picture{subject.words.filled("trie-title", {std::string(title_of(trace.algorithm()))})};
  std::unordered_map<PhraseId, std::uint32_t> node_of = {{0, picture.add({.label = root_label(trace)})}};
  for (const PhraseId id : state.entries) {
    const Phrase& phrase = trace.phrases[id];
    Cell label{trace.notation.number(phrase.index)};
    if (moment.options.phrases) {
      label.text += ": ";
      subject.text.phrase(label, trace.symbols_of(id));
    }
    node_of[id] = picture.add({.parent = node_of.at(phrase.parent),
                               .edge = trace.notation.symbol(phrase.symbol),
                               .label = label.text,
                               .fresh = id == state.fresh});
  }
  if (state.pending != nullptr) {
    picture.add({.parent = node_of.at(state.pending->phrase),
                 .edge = "?",
                 .label = trace.notation.number(state.pending->value),
                 .pending = true});
  }
  if (const auto found = node_of.find(state.in_hand); found != node_of.end()) {
    picture.mark_path_to(found->second);
  } else if (state.in_hand != none && state.pending != nullptr) {
    picture.mark_path_to(picture.nodes.size() - 1);  // an undefined code names the pending entry
  }
  return picture;
}

TreePicture huffman_picture(const Moment& moment) {
  const Trace& trace = moment.trace;
  std::unordered_map<NodeId, std::string> codes = codes_assigned(moment);
  TreePicture picture{moment.options.words["tree-title"]};
  std::vector<NodeId> drawn;  // the tree's node for each of the picture's
  const auto add = [&](NodeId id, std::uint32_t parent, const char* edge) {
    if (id == no_node) return;
    const HuffmanNode& node = trace.tree.nodes[id];
    picture.add({parent, edge, huffman_label(trace, node), codes[id], node.is_leaf()});
    drawn.push_back(id);
  };
  for (const NodeId root : huffman_roots(moment)) add(root, none, "");
  for (std::uint32_t i = 0; i < drawn.size(); ++i) {
    const HuffmanNode& node = trace.tree.nodes[drawn[i]];
    add(node.zero, i, "0");
    add(node.one, i, "1");
  }

  const Step* step = moment.current();
  if (step == nullptr || step->kind == StepKind::canonical) return picture;
  const NodeId in_hand = step->token == none ? step->phrase : trace.tokens[step->token].phrase;
  const auto at = static_cast<std::uint32_t>(std::find(drawn.begin(), drawn.end(), in_hand) - drawn.begin());
  if (at == drawn.size()) return picture;
  picture.mark_path_to(at);
  picture.nodes[at].fresh = true;
  for (TreePicture::Node& node : picture.nodes) node.on_path = node.on_path || node.parent == at;
  return picture;
}

}  // namespace lztrace::handouts
