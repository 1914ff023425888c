#include "grading/programs/faults/text_faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/error.hpp"

namespace lztrace::programs {
namespace {

constexpr std::size_t bytes_quoted = 16;

std::string quoted_from(std::string_view text, std::size_t offset) {
  return in_quotes(text.substr(offset, bytes_quoted)) + (text.size() > offset + bytes_quoted ? "…" : "");
}

const OddByte* odd_byte_for(char byte) {
  const auto kinds = odd_bytes();
  const auto kind = std::find_if(kinds.begin(), kinds.end(), [&](const OddByte& odd) {
    return odd.is_one(static_cast<unsigned char>(byte));
  });
  return kind == kinds.end() ? nullptr : &*kind;
}

std::string without_blanks(std::string_view text) {
  std::string kept(text);
  std::erase_if(kept, [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); });
  return kept;
}

}  // namespace

std::span<const OddByte> odd_bytes() {
  static constexpr std::array<OddByte, 6> kinds{{
      {"zero byte", [](Symbol s) { return s == 0; },
       "It is a symbol like any other, but it ends a C string."},
      {"byte 0xFF", [](Symbol s) { return s == 0xFF; }, "Kept in a char, it equals EOF; read into an int."},
      {"byte above 127", [](Symbol s) { return s > 127; },
       "A signed char makes it negative, and a file opened as text changes it; work on unsigned bytes."},
      {"carriage return", [](Symbol s) { return s == '\r'; },
       "A file opened as text changes it; open files as binary."},
      {"line end", [](Symbol s) { return s == '\n'; },
       "It is a symbol too; read the bytes, not lines or words."},
      {"space", [](Symbol s) { return s == ' '; }, "It is a symbol too; read the bytes, not words."},
  }};
  return kinds;
}

std::size_t common_length(std::string_view a, std::string_view b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

std::optional<Finding> mistreated_bytes(std::string_view subject, std::string_view plain,
                                        std::string_view got) {
  const std::size_t same = common_length(plain, got);
  if (got == plain || without_blanks(plain) != without_blanks(got)) return std::nullopt;
  if (same == plain.size()) {
    return Finding{Diagnosis::wrong_token, "added white space", 0,
                   fmt::format("{} has {} added at the end. Nothing may be added, not even a line end.",
                               subject, quoted_from(got, same))};
  }
  // A routine that mistreats a character does so the first time, or else only at the end.
  const char odd = same < got.size() && got[same] == '\r' ? '\n' : plain[same];
  if (plain.find(odd) < same && !without_blanks(plain.substr(same)).empty()) return std::nullopt;
  return Finding{
      Diagnosis::wrong_token, "white space", 0,
      fmt::format("{} differs from the input only in white space, first at byte {}, {}. Spaces and line "
                  "ends are symbols too: work on bytes, not on lines, words or a file opened as text.",
                  subject, same + 1, in_quotes(plain.substr(same, 1)))};
}

Finding text_difference(std::string_view subject, std::string_view plain, std::string_view got) {
  if (auto finding = mistreated_bytes(subject, plain, got)) return *finding;
  const std::size_t same = common_length(plain, got);
  Finding finding{Diagnosis::wrong_token};
  if (same == plain.size()) {
    finding.fault = "too long";
    finding.message = fmt::format("{} has the whole input and then {} more: {}.", subject,
                                  count_of(got.size() - same, "byte"), quoted_from(got, same));
    if (got.size() == same + 1) finding.message += " Does the loop run once more after the end of the file?";
    return finding;
  }
  if (same == got.size()) {
    finding.fault = "too short";
    finding.message = same == 0
                          ? fmt::format("{} is empty.", subject)
                          : fmt::format("{} stops after {} of the {} bytes.", subject, same, plain.size());
  } else {
    finding.fault = "other bytes";
    finding.message = fmt::format("{} has {} from byte {}, where the input has {}.", subject,
                                  quoted_from(got, same), same + 1, quoted_from(plain, same));
  }
  const OddByte* odd = odd_byte_for(plain[same]);
  if (odd != nullptr &&
      std::none_of(plain.begin(), plain.begin() + same, [&](char c) { return odd_byte_for(c) == odd; })) {
    finding.fault = odd->name;
    finding.message += fmt::format(" That is at the first {}. {}", odd->name, odd->advice);
  } else if (same > 0 && (same + 1) % 1024 <= 1) {
    finding.fault = "buffer";
    finding.message += " That is where a buffer would end; check what happens between two blocks.";
  }
  return finding;
}

}  // namespace lztrace::programs
