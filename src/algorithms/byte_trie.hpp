#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <memory>
#include <type_traits>
#include <vector>

#include "core/token.hpp"

namespace lztrace {

// Trie's interface over an open hash table, for symbols of 8 bits (16 in a large dictionary).
//
// An edge is filed under a hash of the whole phrase's text, not of (parent, symbol). The text is known in
// advance and the parent is not, so the processor can fetch the next several edges at once instead of waiting
// for each. What it finds is still checked against (parent, symbol), so collisions cost time but never truth.
//
// `Id` is uint16_t for up to 65,536 entries, which keeps the table in cache, or uint32_t for a table that
// grows.
template <class Id>
class ByteTrie {
 public:
  struct Node {
    Index index;
    std::uint32_t hash;
  };

  // Indexes run from `lowest`; those from `first_added` up to `limit` come from add(), in order.
  ByteTrie(Index lowest, Index first_added, Index limit) : lowest_(lowest), first_id_(first_added - lowest) {
    const auto entries = static_cast<std::size_t>(limit - lowest);
    resize(std::bit_ceil(std::max<std::size_t>(grows ? first_id_ + 4096 : entries, 64)) * slots_per_entry);
  }

  [[nodiscard]] static Node start(Index index) { return {index, extend(1, static_cast<Symbol>(index))}; }

  bool descend(Node& node, Symbol symbol) {
    const std::uint32_t hash = extend(node.hash, symbol);
    const Key wanted = key(node.index, symbol);
    for (std::size_t slot = hash >> shift_;; slot = (slot + 1) & mask_) {
      const Id id = slots_[slot];
      if (id == 0) {
        free_slot_ = slot;
        return false;
      }
      if (keys_[id] == wanted) [[likely]] {
        node = {lowest_ + static_cast<Index>(id), hash};
        return true;
      }
    }
  }

  Node add(Node parent, Symbol symbol, Index index) {
    const auto id = static_cast<Id>(index - lowest_);
    slots_[free_slot_] = id;
    keys_[id] = key(parent.index, symbol);
    if (grows && id + 1U == capacity_) [[unlikely]]
      grow();
    return {index, extend(parent.hash, symbol)};
  }

  void clear() { std::fill(slots_.begin(), slots_.end(), Id{0}); }

 private:
  static constexpr bool grows = sizeof(Id) > 2;
  static constexpr std::size_t slots_per_entry = grows ? 2 : 8;
  static constexpr unsigned symbol_bits = grows ? 16 : 8;
  using Key = std::conditional_t<grows, std::uint64_t, std::uint32_t>;

  static std::uint32_t extend(std::uint32_t hash, Symbol symbol) { return (hash + symbol + 1) * 0x9E3779B1U; }

  [[nodiscard]] Key key(Index parent, Symbol symbol) const {
    return static_cast<Key>(parent - lowest_) << symbol_bits | symbol;
  }

  void resize(std::size_t slot_count) {
    slots_.assign(slot_count, 0);
    mask_ = slot_count - 1;
    shift_ = 32 - std::countr_zero(slot_count);
    capacity_ = slot_count / slots_per_entry;
    keys_.reset(new Key[capacity_]);
  }

  // Hashes are not stored: each follows from its parent's, and parents come first.
  void grow() {
    const std::size_t count = capacity_;
    const std::unique_ptr<Key[]> keys = std::move(keys_);
    resize(slots_.size() * (count < (1U << 20) ? 4 : 2));
    std::vector<std::uint32_t> hashes(count);
    for (std::size_t id = 0; id < first_id_; ++id) hashes[id] = start(lowest_ + static_cast<Index>(id)).hash;
    for (std::size_t id = first_id_; id < count; ++id) {
      keys_[id] = keys[id];
      hashes[id] = extend(hashes[keys[id] >> symbol_bits], keys[id] & ((1U << symbol_bits) - 1));
      std::size_t slot = hashes[id] >> shift_;
      while (slots_[slot] != 0) slot = (slot + 1) & mask_;
      slots_[slot] = static_cast<Id>(id);
    }
  }

  Index lowest_;
  std::size_t first_id_;
  std::vector<Id> slots_;        // an entry's id, which is its index less `lowest_`; 0 marks a free slot
  std::unique_ptr<Key[]> keys_;  // by id: the parent's id and the symbol
  std::size_t capacity_ = 0;
  std::size_t mask_ = 0;
  std::size_t free_slot_ = 0;
  unsigned shift_ = 0;
};

}  // namespace lztrace
