#include "grading/programs/faults/output_faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "core/error.hpp"
#include "core/utf8.hpp"
#include "grading/paper/wording.hpp"
#include "grading/programs/faults/landmarks.hpp"
#include "grading/programs/faults/text_faults.hpp"

namespace lztrace::programs {
namespace {

// In a format of their own, the last phrase need not be the one that we would have.
constexpr std::size_t longest_likely_phrase = 64;

std::optional<Finding> read_past_the_end(const Specimen& ours, const Attempt& attempt, Part part) {
  const std::string_view extra = std::string_view(attempt.output).substr(ours.plain.size());
  const bool is_a_line_of_prose = extra.size() > 4 && extra.ends_with('\n') && !first_invalid_utf8(extra) &&
                                  extra.find('\0') == std::string_view::npos &&
                                  ours.plain.find(extra) == std::string::npos;
  if (is_a_line_of_prose) return std::nullopt;

  std::string cause =
      "The padding of the last byte, or the end of the file, must not be read as more symbols.";
  if (part == Part::decoder && !ours.coding.packs_bits()) {
    cause = "It takes the end of the file for one more token; test whether a read succeeded before using it.";
  } else if (part == Part::decoder && ours.coding.algorithm() == Algorithm::huffman) {
    cause = "It reads the padding of the last byte as codes; stop at the length that the header gives.";
  } else if (part == Part::decoder) {
    cause = "It reads the end mark or the padding of the last byte as symbols.";
  }
  // How far a program got before it was stopped differs from run to run.
  const std::string more = attempt.ran_well() ? count_of(extra.size(), "byte") + " more" : "more";
  return Finding{Diagnosis::padding_decoded, "padding", ours.trace.tokens.size() + 1,
                 fmt::format("Your decoder gives the whole text and then {}: {}. {}", more,
                             in_quotes(extra.substr(0, 8)), cause)};
}

std::optional<Finding> stopped_a_token_short(const Specimen& ours, std::string_view output, Part part) {
  const Trace& trace = ours.trace;
  const std::size_t last = token_at_symbol(trace, trace.text.symbols.size() - 1);
  const std::string lost = in_quotes(std::string_view(ours.plain).substr(output.size()));
  if (part == Part::round_trip) {
    if (output.size() < ours.prefix(last).size() &&
        (ours.plain.size() - output.size() > longest_likely_phrase || output.empty()))
      return std::nullopt;
    return Finding{
        Diagnosis::dropped_last_phrase, "last-phrase", 0,
        fmt::format("The end of the input, {}, does not come back. When the input ends, the phrase in hand "
                    "and the last few bits must still be written, and read.",
                    lost)};
  }
  if (trace.algorithm() == Algorithm::huffman || output.size() < ours.prefix(last).size())
    return std::nullopt;
  return Finding{Diagnosis::dropped_last_phrase, "last-phrase", last + 1,
                 fmt::format("Token {}: your decoder drops {} from the last token, {}.", last + 1, lost,
                             trace.token_text(trace.tokens[last]))};
}

bool complains_of_header(std::string errors) {
  for (char& letter : errors) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return errors.find("magic") != std::string::npos || errors.find("header") != std::string::npos;
}

// The marker for work on paper knows a few more slips, such as a skipped entry.
std::optional<Finding> marked_as_decoded_on_paper(const Specimen& ours, std::string_view output,
                                                  std::size_t token) {
  if (!uses_dictionary(ours.coding.algorithm())) return std::nullopt;
  if (!ours.coding.preset().has_format() && first_invalid_utf8(output)) return std::nullopt;
  const Specimen near = ours.around(token);
  const paper::Marking marking = paper::check_decoded(
      trace_decoding_of(near.trace), ours.coding.text_of(output.substr(0, near.plain.size() + 64)).symbols);
  if (marking.correct() || marking.diagnosis() != Diagnosis::skipped_entry) return std::nullopt;
  return finding_of(marking.mistakes.front());
}

}  // namespace

std::optional<std::size_t> first_misread_token(const Specimen& ours, std::string_view output) {
  const std::size_t same = common_length(ours.plain, output);
  if (same == output.size() || same == ours.plain.size()) return std::nullopt;
  const std::vector<Symbol>& symbols = ours.trace.text.symbols;
  std::size_t position = same;
  if (symbols.size() != ours.plain.size()) {  // some symbols take several bytes
    position = 0;
    for (std::size_t bytes = 0; (bytes += ours.coding.plain_of({&symbols[position], 1}).size()) <= same;)
      ++position;
  }
  return token_at_symbol(ours.trace, position);
}

std::optional<Finding> fault_at_a_glance(const Specimen& ours, const Attempt& attempt, Part part,
                                         const std::vector<Finding>& known) {
  const std::string& output = attempt.output;
  if (output == ours.plain) return std::nullopt;
  std::optional<Finding> ending;
  if (output.starts_with(ours.plain)) ending = read_past_the_end(ours, attempt, part);
  if (ours.plain.starts_with(output) && attempt.ran_well())
    ending = stopped_a_token_short(ours, output, part);
  if (ending && is_among(*ending, known)) return ending;

  // In a run of one symbol, every fault looks like a wrong length.
  if (!known.empty() && ours.plain.size() > 1 &&
      ours.plain.find_first_not_of(ours.plain[0]) == std::string::npos)
    ending.reset();

  // A lost space at the very end is more likely a lost token.
  const bool ends_early = ours.plain.starts_with(output) && ending;
  if (auto finding = mistreated_bytes("Your output", ours.plain, output);
      finding && attempt.ran_well() && !ends_early)
    return finding;
  return output.empty() || ours.plain.empty() ? std::nullopt : ending;
}

Finding plain_description(const Specimen& ours, const Outcome& outcome, Part part,
                          std::optional<std::size_t> token) {
  const Attempt& attempt = outcome.attempt;
  Finding finding{.fault = std::string(id_of(outcome.failure()))};
  if (attempt.ran_well()) {
    if (auto marked = part == Part::decoder && token
                          ? marked_as_decoded_on_paper(ours, attempt.output, *token)
                          : std::nullopt)
      return *marked;
    finding = text_difference("Your output", ours.plain, attempt.output);
  }
  if (part == Part::decoder && attempt.failure == Failure::exit_status && attempt.output.empty() &&
      header_size(ours.trace) > 0 && complains_of_header(attempt.errors)) {
    return {Diagnosis::bad_header, "header refused", 0,
            fmt::format("It refuses the right header, {}.",
                        hex_bytes(ours.file.substr(0, header_size(ours.trace))))};
  }
  if (!token || *token >= ours.trace.tokens.size() || part == Part::round_trip ||
      ours.coding.algorithm() == Algorithm::huffman)
    return finding;
  const TokenRecord& record = ours.trace.tokens[*token];
  finding.token = *token + 1;
  finding.message = paper::sentences(
      {finding.message, fmt::format("It goes wrong at token {}, {}, which stands for {}.", finding.token,
                                    ours.trace.token_text(record),
                                    paper::quoted(ours.trace.notation, ours.trace.symbols_of(record)))});
  return finding;
}

}  // namespace lztrace::programs
