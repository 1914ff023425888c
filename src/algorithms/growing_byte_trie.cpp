#include "algorithms/growing_byte_trie.hpp"

namespace lztrace {

GrowingByteTrie::GrowingByteTrie(Index lowest, Index first_added, Index expected_limit)
    : lowest_(lowest), first_id_(first_added - lowest) {
  const auto entries = static_cast<std::size_t>(std::max(expected_limit, first_added + 1024) - lowest);
  make_tables(std::bit_ceil(entries + entries / 2));
}

void GrowingByteTrie::make_tables(std::size_t slot_count) {
  slots_.assign(slot_count, 0);
  shift_ = 32 - std::countr_zero(slot_count);
  capacity_ = slot_count / 4 * 3;
  keys_.reset(new std::uint32_t[capacity_]);
}

// Hashes are not stored: each follows from its parent's, and parents come first.
void GrowingByteTrie::grow() {
  const std::size_t count = capacity_;
  std::vector<std::uint32_t> hashes(count);  // until it is needed, each holds the low bits of its symbol
  for (const std::uint32_t found : slots_) hashes[found >> low_bits] = found & low_mask;
  for (std::size_t id = 0; id < first_id_; ++id) hashes[id] = start(lowest_ + static_cast<Index>(id)).hash;

  const std::unique_ptr<std::uint32_t[]> keys = std::move(keys_);
  make_tables(slots_.size() * (count < 1 << 16 ? 4 : 2));
  for (std::size_t id = first_id_; id < count; ++id) {
    keys_[id] = keys[id];
    const Symbol symbol = (keys[id] & low_mask) << low_bits | hashes[id];
    hashes[id] = Node::extend(hashes[keys[id] >> low_bits], symbol);
    std::size_t slot = hashes[id] >> shift_;
    while (slots_[slot] != 0) slot = (slot + 1) & (slots_.size() - 1);
    slots_[slot] = static_cast<std::uint32_t>(id << low_bits | (symbol & low_mask));
  }
}

}  // namespace lztrace
