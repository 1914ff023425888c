#pragma once

#include "algorithms/byte_trie.hpp"
#include "core/limits.hpp"

namespace lztrace {

// ByteTrie for a dictionary of any size. A symbol may also be two bytes, if the first is always the same.
//
// Memory is what costs time here, so an edge is packed into two words, a slot and a key:
//   slot   the entry's id, then the symbol's low 6 bits
//   key    the parent's id, then the rest of the symbol
class GrowingByteTrie {
 public:
  using Node = HashedNode;
  static constexpr bool grows = true;

  // Indexes from `first_added` on come from add(), in order. `expected_limit` is only a guess.
  GrowingByteTrie(Index lowest, Index first_added, Index expected_limit);

  [[nodiscard]] static Node start(Index index) { return Node::start(index); }

  LZTRACE_INLINE bool descend(Node& node, Symbol symbol) {
    symbol = folded(symbol);
    const std::uint32_t hash = Node::extend(node.hash, symbol);
    for (std::size_t slot = hash >> shift_;; slot = (slot + 1) & (slots_.size() - 1)) {
      const std::uint32_t found = slots_[slot];
      if (found == 0) {
        free_slot_ = slot;
        return false;
      }
      const std::uint32_t id = found >> low_bits;
      if (((found ^ symbol) & low_mask) == 0 && keys_[id] == key(node.index, symbol)) [[likely]] {
        node = {lowest_ + static_cast<Index>(id), hash};
        return true;
      }
    }
  }

  LZTRACE_INLINE Node add(Node parent, Symbol symbol, Index index) {
    symbol = folded(symbol);
    const auto id = static_cast<std::uint32_t>(index - lowest_);
    slots_[free_slot_] = id << low_bits | (symbol & low_mask);
    keys_[id] = key(parent.index, symbol);
    if (id + 1 == capacity_) [[unlikely]]
      grow();
    return {index, Node::extend(parent.hash, symbol)};
  }

  void clear() { std::fill(slots_.begin(), slots_.end(), 0); }

 private:
  static constexpr unsigned low_bits = 6;
  static constexpr std::uint32_t low_mask = (1U << low_bits) - 1;
  static_assert(limits::dictionary_entries <= 1U << (32 - low_bits));

  static Symbol folded(Symbol symbol) { return (symbol & 0xFF) | (symbol > 0xFF ? 0x100 : 0); }

  [[nodiscard]] std::uint32_t key(Index parent, Symbol symbol) const {
    return static_cast<std::uint32_t>(parent - lowest_) << low_bits | symbol >> low_bits;
  }

  void make_tables(std::size_t slot_count);
  void grow();

  Index lowest_;
  std::size_t first_id_;
  std::vector<std::uint32_t> slots_;
  std::unique_ptr<std::uint32_t[]> keys_;  // by id
  std::size_t capacity_ = 0;
  unsigned shift_ = 0;
  std::size_t free_slot_ = 0;
};

}  // namespace lztrace
