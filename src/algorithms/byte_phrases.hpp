#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/byte_output.hpp"
#include "core/inline.hpp"
#include "core/token.hpp"

namespace lztrace {

// PhraseTable's interface for bytes, streaming its output. An entry holds up to eight of its last bytes, not
// one, so that most phrases are written by a single store and long ones eight bytes a step.
class BytePhrases {
 public:
  BytePhrases(Index lowest, std::size_t expected_entries, ByteOutput& output)
      : lowest_(lowest),
        capacity_(std::bit_ceil(expected_entries + 1)),
        entries_(new Entry[capacity_]),
        output_(output) {
    entries_[0] = {};
  }

  void define_symbol(Index index, Symbol symbol) {
    new_entry(index) = {.tail = symbol, .rest = 0, .length = 1};
  }

  LZTRACE_INLINE void define(Index index, Index parent, Symbol symbol) {
    const auto parent_id = static_cast<std::uint32_t>(parent - lowest_);
    const Entry shorter = entries_[parent_id];
    const unsigned used = shorter.length % 8;
    const std::uint64_t keep = used == 0 ? 0 : ~std::uint64_t{0};  // a full tail is left behind
    new_entry(index) = {.tail = (shorter.tail & keep) | std::uint64_t{symbol} << (8 * used),
                        .rest = static_cast<std::uint32_t>((shorter.rest & keep) | (parent_id & ~keep)),
                        .length = shorter.length + 1};
  }

  LZTRACE_INLINE Symbol write(Index index) {
    Entry entry = entries_[index - lowest_];
    const std::size_t length = entry.length;
    char* const text = output_.room(length);
    for (std::size_t offset = (length - 1) / 8 * 8; offset > 0; offset -= 8) {
      store_little_endian(text + offset, entry.tail);
      entry = entries_[entry.rest];
    }
    store_little_endian(text, entry.tail);
    output_.advance(length);
    return entry.tail & 0xFF;
  }

  // Any number will do: a wrong guess only wastes a fetch.
  LZTRACE_INLINE void expect(Index likely) const {
    LZTRACE_PREFETCH(&entries_[(static_cast<std::size_t>(likely) - lowest_) & (capacity_ - 1)]);
  }

  LZTRACE_INLINE void write_symbol(Symbol symbol) { output_.put(static_cast<char>(symbol)); }

 private:
  struct Entry {
    std::uint64_t tail;  // the bytes after the last multiple of eight, or the last eight
    std::uint32_t rest;  // the entry for all that comes before the tail
    std::uint32_t length;
  };

  LZTRACE_INLINE Entry& new_entry(Index index) {
    const auto id = static_cast<std::size_t>(index - lowest_);
    if (id >= capacity_) [[unlikely]] {
      std::unique_ptr<Entry[]> larger(new Entry[std::bit_ceil(id + 1)]);
      std::memcpy(larger.get(), entries_.get(), capacity_ * sizeof(Entry));
      entries_ = std::move(larger);
      capacity_ = std::bit_ceil(id + 1);
    }
    return entries_[id];
  }

  Index lowest_;
  std::size_t capacity_;  // a power of two
  std::unique_ptr<Entry[]> entries_;
  ByteOutput& output_;
};

// The same where a symbol may be two bytes. Such a phrase takes two of the entries above.
class BytePairPhrases {
 public:
  BytePairPhrases(Index lowest, std::size_t expected_entries, ByteOutput& output)
      : lowest_(lowest), phrases_(0, expected_entries, output) {
    entry_of_.reserve(expected_entries);
  }

  void define_symbol(Index index, Symbol symbol) { define(index, lowest_, symbol); }

  LZTRACE_INLINE void define(Index index, Index parent, Symbol symbol) {
    // Indexes come in order, so an earlier one means that the dictionary was cleared.
    const auto id = static_cast<std::size_t>(index - lowest_);
    if (id < entry_of_.size()) entry_of_.resize(id);
    Index entry = entry_of_.back() + 1;
    Index shorter = entry_of_[parent - lowest_];
    if (symbol > 0xFF) {
      phrases_.define(entry, shorter, symbol >> 8);
      shorter = entry++;
    }
    phrases_.define(entry, shorter, symbol & 0xFF);
    entry_of_.push_back(entry);
  }

  LZTRACE_INLINE void expect(Index likely) const {
    const std::size_t id = static_cast<std::size_t>(likely) - lowest_;
    if (id < entry_of_.size()) phrases_.expect(entry_of_[id]);
  }

  LZTRACE_INLINE void write(Index index) { phrases_.write(entry_of_[index - lowest_]); }

  LZTRACE_INLINE void write_symbol(Symbol symbol) {
    if (symbol > 0xFF) phrases_.write_symbol(symbol >> 8);
    phrases_.write_symbol(symbol & 0xFF);
  }

 private:
  Index lowest_;
  BytePhrases phrases_;
  std::vector<Index> entry_of_ = {0};
};

}  // namespace lztrace
