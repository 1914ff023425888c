#include "formats/byte_blocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/input.hpp"

namespace lztrace {
namespace {

constexpr std::size_t block_bytes = 1 << 16;
constexpr std::uint16_t not_in_alphabet = 0x100;

}  // namespace

ByteBlocks::ByteBlocks(ByteSource& source) : source_(source), buffer_(new std::uint8_t[block_bytes]) {}

ByteBlocks::ByteBlocks(ByteSource& source, std::span<const Symbol> alphabet, Give give) : ByteBlocks(source) {
  alphabet_ = alphabet;
  translation_.fill(not_in_alphabet);
  for (std::size_t i = 0; i < alphabet.size(); ++i)
    translation_.at(alphabet[i]) = give == Give::bytes ? alphabet[i] : i;
  for (std::size_t byte = 0; byte < translation_.size(); ++byte) translates_ |= translation_[byte] != byte;
}

std::span<const std::uint8_t> ByteBlocks::next() {
  const std::span block(buffer_.get(), source_.read({reinterpret_cast<char*>(buffer_.get()), block_bytes}));
  if (translates_) translate(block);
  return block;
}

void ByteBlocks::translate(std::span<std::uint8_t> block) {
  // Three plain passes are quicker than one that also keeps count of lines.
  const auto bad = std::find_if(block.begin(), block.end(),
                                [&](std::uint8_t byte) { return translation_[byte] == not_in_alphabet; });
  const auto line_start = std::find(std::make_reverse_iterator(bad), block.rend(), '\n').base();
  line_ += std::count(block.begin(), line_start, '\n');
  column_ = (line_start == block.begin() ? column_ : 1) + (bad - line_start);
  if (bad != block.end()) {
    const Notation notation{.kind = SymbolKind::byte, .alphabet = {alphabet_.begin(), alphabet_.end()}};
    throw outside_alphabet(notation, *bad, fmt::format("line {}, column {}", line_, column_));
  }
  for (std::uint8_t& byte : block) byte = static_cast<std::uint8_t>(translation_[byte]);
}

std::span<const std::uint16_t> BytePairBlocks::next() {
  std::size_t count = 0;
  while (count == 0) {
    const std::span<const std::uint8_t> bytes = bytes_.next();
    if (symbols_.size() <= bytes.size()) symbols_.resize(bytes.size() + 1);
    if (bytes.empty()) {
      if (std::exchange(holds_lead_, false)) symbols_[count++] = static_cast<std::uint16_t>(lead_byte_);
      break;
    }
    for (auto byte = bytes.begin(); byte != bytes.end();) {
      if (std::exchange(holds_lead_, false))
        symbols_[count++] = static_cast<std::uint16_t>(lead_byte_ << 8 | *byte++);
      const auto lead = std::find(byte, bytes.end(), lead_byte_);
      std::copy(byte, lead, &symbols_[count]);
      count += lead - byte;
      holds_lead_ = lead != bytes.end();
      byte = holds_lead_ ? lead + 1 : lead;
    }
  }
  return {symbols_.data(), count};
}

}  // namespace lztrace
