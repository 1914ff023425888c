#include "grading/programs/faults/file_faults.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "grading/programs/acceptance.hpp"
#include "grading/programs/faults/landmarks.hpp"

namespace lztrace::programs {
namespace {

// Decimal codes, with the white space that ours has.
std::optional<std::string> respaced_codes(std::string_view file) {
  std::string respaced;
  for (const char character : std::string(file) + ' ') {
    if (character >= '0' && character <= '9') {
      respaced += character;
    } else if (character != ' ' && (character < '\t' || character > '\r')) {
      return std::nullopt;
    } else if (!respaced.empty() && respaced.back() != ' ') {
      respaced += ' ';
    }
  }
  return respaced;
}

Finding fault_in_text(const Specimen& ours, std::string_view theirs, bool exact) {
  Finding finding = finding_of(mistake_in_text(ours.trace, theirs, exact).value());
  if (finding.token > first_full_token(ours.trace).value_or(none) &&
      finding.diagnosis != Diagnosis::dropped_last_phrase) {
    finding.diagnosis = Diagnosis::dictionary_limit;
    finding.fault = "limit";
  }
  return finding;
}

Finding fault_in_stage(const Specimen& ours, std::string_view theirs, bool exact,
                       const std::vector<Finding>& known) {
  if (!ours.coding.preset().has_format()) return fault_in_text(ours, theirs, exact);
  if (!ours.coding.packs_bits()) {
    const auto codes = respaced_codes(theirs);
    try {
      if (codes) return fault_in_tokens(ours, *codes, exact, known);
    } catch (const Error&) {  // a number too long to be a code
    }
    const std::size_t odd = codes ? 0 : theirs.find_first_not_of("0123456789 \t\r\n");
    return {
        Diagnosis::wrong_token, "not codes", 0,
        fmt::format(
            "Your file must be decimal codes with white space between them, but from byte {} it has {}.{}",
            odd + 1, in_quotes(theirs.substr(odd, 20)),
            theirs.substr(odd).starts_with('-') ? " A signed char makes bytes above 127 negative." : "")};
  }
  const std::optional<Finding> size = wrong_header_size(ours, theirs, known);
  if (size && is_among(*size, known)) return *size;
  if (auto finding = wrong_header_field(ours, theirs)) return size.value_or(*finding);
  if (ours.coding.algorithm() == Algorithm::huffman) return fault_in_huffman_file(ours, theirs, exact, known);
  return fault_in_tokens(ours, theirs, exact, known);
}

Finding in_stage(const Coding& stage, Finding finding) {
  finding.message = fmt::format("In the {} stage. {}", title_of(stage.algorithm()), finding.message);
  return finding;
}

Finding fault_in_chain(const Coding& first, const Coding& second, const std::string& plain,
                       std::string_view theirs, bool exact, const std::vector<Finding>& known) {
  const Specimen ours(first, plain);
  const Reading inner = read_their_file(second, theirs, ours.file.size());
  const bool outer_is_right =
      inner.error.empty() && accept_encoding(second, {inner.text, second.encode(inner.text), theirs}, exact);
  if (outer_is_right && inner.text == plain && !plain.empty()) {
    return {Diagnosis::other_convention, "one stage", 0,
            fmt::format("Your file lacks the {} stage.", title_of(first.algorithm()))};
  }
  if (outer_is_right) return in_stage(first, fault_in_stage(ours, inner.text, exact, known));

  const Reading other_way = read_their_file(first, theirs, plain.size());
  if (other_way.error.empty() && !plain.empty() &&
      (other_way.text == plain || read_their_file(second, other_way.text, plain.size()).text == plain)) {
    return {Diagnosis::other_convention, "stages", 0,
            fmt::format("Your file has {0} last. It should be {0} first, and then {1} over that.",
                        title_of(first.algorithm()), title_of(second.algorithm()))};
  }
  // Their first stage may be right without being ours.
  const bool inner_is_right =
      inner.error.empty() && accept_encoding(first, {plain, ours.file, inner.text}, exact);
  return in_stage(second, fault_in_stage(Specimen(second, inner_is_right ? inner.text : ours.file), theirs,
                                         exact, known));
}

}  // namespace

Finding fault_in_file(const Coding& coding, const std::string& plain, std::string_view theirs, bool exact,
                      const std::vector<Finding>& known) {
  Finding empty{
      Diagnosis::wrong_token, "empty", 0,
      "Your encoder's output is empty. Does it write to the place that its command gives, and flush?"};
  if (theirs.empty() && (plain.size() > 2 || is_among(empty, known))) return empty;
  if (const auto second = coding.second_stage())
    return fault_in_chain(coding.first_stage(), *second, plain, theirs, exact, known);
  return fault_in_stage(Specimen(coding, plain), theirs, exact, known);
}

}  // namespace lztrace::programs
