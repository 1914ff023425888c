#pragma once

#include <cstdint>
#include <unordered_map>

#include "core/token.hpp"

namespace lztrace {

// An encoder's dictionary: each phrase is a shorter phrase and one more symbol, so the phrases form a tree.
// This one takes any symbols. byte_trie.hpp has the same interface, and is faster, for bytes.
class Trie {
 public:
  struct Node {
    Index index;
  };

  // A phrase that is there from the start: LZ78's empty phrase, or a symbol of LZW's alphabet.
  [[nodiscard]] static Node start(Index index) { return {index}; }

  // Moves `node` along the edge for `symbol`, if there is one.
  bool descend(Node& node, Symbol symbol) const {
    const auto edge = children_.find(key(node, symbol));
    if (edge != children_.end()) node.index = edge->second;
    return edge != children_.end();
  }

  // Makes the edge that descend() has just failed to find, and returns the new node.
  Node add(Node parent, Symbol symbol, Index index) {
    children_.emplace(key(parent, symbol), index);
    return {index};
  }

  void clear() { children_.clear(); }

 private:
  static std::uint64_t key(Node node, Symbol symbol) {
    return std::uint64_t{static_cast<std::uint32_t>(node.index)} << 32 | symbol;
  }

  std::unordered_map<std::uint64_t, Index> children_;
};

}  // namespace lztrace
