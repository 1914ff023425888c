#include "grading/programs/faults/investigator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "grading/paper/wording.hpp"
#include "grading/programs/faults/file_faults.hpp"
#include "grading/programs/faults/landmarks.hpp"
#include "grading/programs/faults/output_faults.hpp"

namespace lztrace::programs {
namespace {

// The fewest tokens worth trying. Many Huffman programs fail on a single distinct symbol, which is another
// matter.
std::size_t fewest_telling_tokens(const Specimen& specimen) {
  const std::vector<Symbol>& symbols = specimen.trace.text.symbols;
  if (symbols.empty()) return 0;
  if (specimen.coding.algorithm() != Algorithm::huffman) return token_at_symbol(specimen.trace, 0) + 1;
  const auto other =
      std::find_if(symbols.begin(), symbols.end(), [&](Symbol symbol) { return symbol != symbols[0]; });
  return other == symbols.end() ? 1 : other - symbols.begin() + 1;
}

}  // namespace

bool is_worth_probing(Failure failure) {
  return failure != Failure::not_started && failure != Failure::not_run && failure != Failure::processes;
}

Finding Investigator::explain(const std::string& plain, const Outcome& outcome) {
  Finding finding = examine(plain, outcome, true);
  if (!is_among(finding, known_)) known_.push_back(finding);
  return finding;
}

Finding Investigator::recognise(const std::string& plain, const Outcome& outcome) {
  return examine(plain, outcome, false);
}

Finding Investigator::examine(const std::string& plain, const Outcome& outcome, bool searches) {
  const Attempt& attempt = outcome.attempt;
  if (!is_worth_probing(attempt.failure)) return {.fault = attempt.reason, .message = attempt.reason};
  if (part_ == Part::encoder && attempt.ran_well()) {
    return fault_in_file(trials_.coding(), plain, attempt.output, trials_.suite().exact, known_);
  }

  const Specimen specimen(trials_.coding().first_stage(), plain);
  const bool has_text = part_ == Part::decoder || (part_ == Part::round_trip && attempt.ran_well());
  const auto wrong_token = has_text ? first_misread_token(specimen, attempt.output) : std::nullopt;
  const auto glance = has_text ? fault_at_a_glance(specimen, attempt, part_, known_) : std::nullopt;
  std::optional<Finding> finding =
      glance && is_among(*glance, known_) ? glance : known_fault(specimen, wrong_token);
  if (!finding) finding = glance;
  if (!finding && searches) finding = search(specimen, outcome, wrong_token);
  if (!finding) finding = plain_description(specimen, outcome, part_, wrong_token);
  finding->message = paper::sentences({attempt.reason, finding->message});
  return *finding;
}

// A known fault explains this input too if the input has what sets it off, no later than where it goes wrong.
std::optional<Finding> Investigator::known_fault(const Specimen& specimen,
                                                 std::optional<std::size_t> wrong_token) {
  if (known_.empty() || !trials_.suite().names_preset) return std::nullopt;
  const std::size_t tokens = specimen.trace.tokens.size();
  for (const Finding& known : known_) {
    const std::size_t near = std::min(std::max<std::size_t>(known.token, 1) - 1, tokens);
    if (auto finding = variation_read(specimen, std::min(near, wrong_token.value_or(near)), &known))
      return finding;
  }
  const Landmarks landmarks(specimen.trace, part_);
  for (std::size_t token = 0; token < tokens && token <= wrong_token.value_or(tokens) + 3; ++token) {
    if (auto finding = landmarks.at(token); finding && is_among(*finding, known_)) return finding;
  }
  return std::nullopt;
}

std::optional<Finding> Investigator::search(const Specimen& specimen, const Outcome& outcome,
                                            std::optional<std::size_t> wrong_token) {
  if (!trials_.suite().names_preset) return std::nullopt;
  const std::optional<std::size_t> token = first_failing_token(specimen, wrong_token);
  if (!token) return std::nullopt;
  const bool is_huffman = specimen.coding.algorithm() == Algorithm::huffman;
  if (auto finding = variation_read(specimen, is_huffman ? 0 : *token, nullptr)) return finding;

  // A program that fails at once would fail on whatever came first.
  const bool fails_at_once = *token < fewest_telling_tokens(specimen);
  std::optional<Finding> finding = fails_at_once ? std::nullopt : Landmarks(specimen.trace, part_).at(*token);
  if (!finding) finding = fails_on_padding(specimen, *token);
  if (!finding) finding = plain_description(specimen, outcome, part_, token);
  return finding;
}

// Runs ever longer starts of the input, and then halves the gap. Several cases start alike, so many of these
// runs are remembered ones. Nothing if the allowance runs out.
std::optional<std::size_t> Investigator::first_failing_token(const Specimen& specimen,
                                                             std::optional<std::size_t> wrong_token) {
  std::size_t failing = specimen.trace.tokens.size();
  if (specimen.plain.empty()) return 0;
  std::size_t passing = fewest_telling_tokens(specimen) - 1;
  for (std::size_t step = 1; passing + 1 < failing; step *= 2) {
    const std::size_t count = passing + std::min(step, (failing - passing) / 2);
    const std::string prefix = specimen.prefix(count);
    const std::optional<Outcome> outcome = trials_.probe(part_, prefix);
    if (!outcome) return wrong_token;
    // Too much output is a fault of its own, which would hide the one that is sought.
    const bool passes = outcome->passed() || (part_ != Part::encoder && outcome->attempt.ran_well() &&
                                              outcome->attempt.output.starts_with(prefix));
    (passes ? passing : failing) = count;
    step = std::min(step, failing);
  }
  return std::min(failing - 1, wrong_token.value_or(failing));
}

std::optional<Finding> Investigator::variation_read(const Specimen& specimen, std::size_t token,
                                                    const Finding* only) {
  if (part_ != Part::decoder || (only != nullptr && !only->is_proven)) return std::nullopt;
  const Specimen near = specimen.around(token);
  const std::optional<Outcome> with_right_file = trials_.probe(part_, near.plain);
  if (!with_right_file ||
      (with_right_file->attempt.ran_well() && with_right_file->attempt.output.starts_with(near.plain)))
    return std::nullopt;

  const auto try_stage = [&](const Specimen& stage, std::size_t at,
                             const std::optional<Coding>& then) -> std::optional<Finding> {
    Variations variations = at <= 2 ? header_variations(stage) : Variations();
    for (Variation& variation : variations_near(stage, at)) variations.push_back(std::move(variation));
    for (const Variation& variation : variations) {
      if (only != nullptr && variation.finding.fault != only->fault) continue;
      const std::string file = written_by(variation).value_or(stage.file);
      if (file == stage.file || !trials_.decoder_reads(then ? then->encode(file) : file, near.plain))
        continue;
      Finding finding = placed_at(variation.finding, at);
      finding.message += " Your decoder reads a file that is written your way, but not the right one.";
      finding.is_proven = true;
      return finding;
    }
    return std::nullopt;
  };
  const std::optional<Coding> second = trials_.coding().second_stage();
  std::optional<Finding> finding = try_stage(near, token, second);
  if (!finding && second) finding = try_stage(Specimen(*second, near.file), 0, std::nullopt);
  return finding;
}

// A decoder that reads past the last token may crash before it writes anything. It then fails on the inputs
// whose last byte has padding, and only on those.
std::optional<Finding> Investigator::fails_on_padding(const Specimen& specimen, std::size_t token) {
  constexpr std::size_t lengths_tried = 40;
  const Finding finding{
      Diagnosis::padding_decoded, "padding", 0,
      "It does decode files whose last byte is full, so it is reading the padding as tokens."};
  if (part_ != Part::decoder || !specimen.coding.packs_bits() || token > lengths_tried ||
      specimen.plain.empty())
    return std::nullopt;
  const auto padding_after = [&](std::size_t tokens) {
    return padding_bits(specimen.coding.trace(specimen.prefix(tokens)));
  };
  if (padding_after(token + 1) == 0) return std::nullopt;
  unsigned passes = 0;
  for (std::size_t count = token + 2; count < std::min(token + lengths_tried, specimen.trace.tokens.size());
       ++count) {
    if (padding_after(count) != 0) continue;
    const std::optional<Outcome> outcome = trials_.probe(part_, specimen.prefix(count));
    if (!outcome || !outcome->passed()) return std::nullopt;
    if (++passes == 3) return finding;
  }
  return passes > 0 && is_among(finding, known_) ? std::optional(finding) : std::nullopt;
}

}  // namespace lztrace::programs
