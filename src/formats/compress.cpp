// Unix compress (.Z): the bytes 1F 9D, a byte of flags, then LZW codes with the lowest bit first.
//
// Two habits of the original program are part of the format.
// - It wrote codes in groups of eight, and left the rest of a group empty when the width changed or after a
// clear.
// - Its decoder moves from 9 bits to 10 when entry 511 is made, even if the header says that 9 is the widest.
//   So does every decoder descended from it, and so a 9-bit file has 10-bit codes once its dictionary is
//   full.
#include <fmt/format.h>

#include <bit>

#include "formats/byte_coders.hpp"
#include "formats/known_formats.hpp"

namespace lztrace {
namespace {

constexpr std::uint32_t compress_magic = 0x9D1F;
constexpr std::uint32_t block_mode = 0x80;  // code 256 clears the dictionary
constexpr Index compress_clear = 256;

std::string flags_text(std::uint32_t flags) {
  return fmt::format("up to {} bits, {} clear code", flags & 0x1F,
                     (flags & block_mode) != 0 ? "with a" : "no");
}

// Follows the groups of eight, for the writer and the reader alike.
class CodeGroups {
 public:
  explicit CodeGroups(const Conventions& conventions)
      : clear_code_(conventions.clear_code ? compress_clear : Numbering::no_code),
        codes_before_ten_bits_(conventions.max_entries == 512U ? (conventions.clear_code ? 256 : 257)
                                                               : never) {}

  [[nodiscard]] unsigned width() const { return width_; }

  [[nodiscard]] bool needs_new_group(unsigned asked) const { return asked != asked_ || codes_ == break_at_; }

  // Returns the bits that the old group leaves empty.
  unsigned start_new_group(unsigned asked) {
    const auto unused = static_cast<unsigned>((8 - codes_ % 8) % 8) * width_;
    const bool outgrew_nine = asked == asked_;
    width_ = outgrew_nine ? 10 : asked;
    break_at_ = outgrew_nine ? never : codes_before_ten_bits_;
    asked_ = asked;
    codes_ = 0;
    return unused;
  }

  LZTRACE_INLINE void count(Index code) {
    ++codes_;
    if (code == clear_code_) [[unlikely]]
      asked_ = 0;  // no width is 0, so the next code starts a group
  }

 private:
  static constexpr std::uint64_t never = ~std::uint64_t{0};

  Index clear_code_;
  std::uint64_t codes_before_ten_bits_;
  std::uint64_t codes_ = 0;  // since the last break
  std::uint64_t break_at_ = never;
  unsigned asked_ = 0;  // the width by the algorithm's count
  unsigned width_ = 0;
};

class CompressWriter final : public TokenWriter {
 public:
  static constexpr Algorithm algorithm = Algorithm::lzw;

  CompressWriter(BitWriter& bits, const StreamFacts& facts) : bits_(bits), groups_(facts.conventions) {
    const std::uint32_t flags = block_mode | std::countr_zero(facts.conventions.max_entries.value_or(0));
    bits_.write_field("magic", compress_magic, 16, "1F 9D");
    bits_.write_field("flags", flags, 8, flags_text(flags));
  }

  LZTRACE_INLINE void put(const Token& token) override {
    if (groups_.needs_new_group(token.width)) [[unlikely]] {
      const std::uint64_t from = bits_.position();
      for (unsigned unused = groups_.start_new_group(token.width); unused > 0; --unused) bits_.write(0, 1);
      bits_.describe("rest of the group", from, "0");
    }
    bits_.write(FieldRole::index, static_cast<std::uint32_t>(token.index), groups_.width());
    groups_.count(token.index);
  }

 private:
  BitWriter& bits_;
  CodeGroups groups_;
};

const Conventions& read_compress_header(BitReader& bits, Conventions& conventions) {
  bits.require(16, "its magic number");
  if (bits.read(16) != compress_magic)
    bits.fail("a .Z file starts with the bytes 1F 9D; check the file and the preset");
  bits.describe("magic", 0, "1F 9D");
  bits.mark();
  bits.require(8, "the rest of its header");
  const std::uint32_t flags = bits.read(8);
  const std::uint32_t widest = flags & 0x1F;
  if (widest < 9 || widest > 16)
    throw BadToken(fmt::format("the header gives codes {} bits, not 9 to 16", widest));
  bits.describe("flags", 16, flags_text(flags));
  conventions.max_entries = 1U << widest;
  if ((flags & block_mode) == 0) {
    conventions.clear_code.reset();
    conventions.when_full = WhenFull::freeze;
  }
  return conventions;
}

class CompressReader final : public TokenReader {
 public:
  CompressReader(BitReader& bits, StreamFacts& facts)
      : bits_(bits), groups_(read_compress_header(bits, facts.conventions)) {}

  LZTRACE_INLINE bool next(Token& token, unsigned width) override {
    width = std::max(width, 9U);  // with no clear code, 8 bits would do for the first
    if (groups_.needs_new_group(width)) [[unlikely]] {
      const std::uint64_t from = bits_.position();
      for (unsigned unused = groups_.start_new_group(width); unused > 0 && bits_.has(1); --unused)
        bits_.skip(1);
      bits_.describe("rest of the group", from, "0");
    }
    bits_.mark();
    if (!bits_.has(groups_.width())) [[unlikely]] {
      if (bits_.has(8)) bits_.fail_truncated("the rest of its last code");
      return false;
    }
    token.index = static_cast<Index>(bits_.read(FieldRole::index, groups_.width()));
    groups_.count(token.index);
    return true;
  }

  [[nodiscard]] Index guess_ahead(unsigned width) const { return bits_.glance_ahead(width, width); }

 private:
  BitReader& bits_;
  CodeGroups groups_;
};

}  // namespace

FileFormat compress_format() {
  return make_format<CompressWriter, CompressReader>({
      .name = "compress",
      .magic = "\x1F\x9D",
      .adjustable = {"max_entries", "when_full"},
      .settle = [](Conventions& conventions) -> std::optional<std::string> {
        const std::uint32_t entries = conventions.max_entries.value_or(0);
        if (std::has_single_bit(entries) && entries >= 1 << 9 && entries <= 1 << 16) return std::nullopt;
        return "its dictionary size is set by --max-bits, from 9 to 16";
      },
  });
}

}  // namespace lztrace
