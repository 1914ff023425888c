#include "grading/programs/faults/investigator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "grading/paper/wording.hpp"
#include "grading/programs/faults/file_faults.hpp"
#include "grading/programs/faults/landmarks.hpp"
#include "grading/programs/faults/output_faults.hpp"

namespace lztrace::programs {
namespace {

constexpr std::size_t tokens_before_a_leap = 512;
constexpr std::size_t rare_undefined_code = 100;  // a token this far in is seldom one

Finding undefined_in_free_format() {
  return {Diagnosis::undefined_code, "undefined", 0,
          "On this input LZW writes a code that the decoder has not defined yet. Such a code is the previous "
          "text "
          "and that text's own first symbol."};
}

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
  if (outcome.right_output)
    return {.fault = attempt.reason, .message = attempt.reason + " Its output was right."};
  if (part_ == Part::encoder && attempt.ran_well()) {
    return fault_in_file(trials_.coding(), plain, attempt.output, trials_.suite().exact, known_);
  }

  const Specimen specimen(trials_.coding().first_stage(), plain);
  const bool has_text = part_ == Part::decoder || (part_ == Part::round_trip && attempt.ran_well());
  const auto wrong_token = has_text ? first_misread_token(specimen, attempt.output) : std::nullopt;
  const auto glance = has_text ? fault_at_a_glance(specimen, attempt, part_, known_) : std::nullopt;
  std::optional<Finding> finding =
      glance && is_among(*glance, known_) ? glance : known_fault(specimen, wrong_token);
  if (!finding && glance) finding = searches ? looked_at_twice(specimen, *glance) : glance;
  if (!finding && searches) finding = search(specimen, outcome, wrong_token);
  if (!finding) finding = plain_description(specimen, outcome, part_, wrong_token);
  finding->message = paper::sentences({attempt.reason, finding->message});
  return *finding;
}

// A known fault explains this input too if the input has what sets it off, no later than where it goes wrong.
std::optional<Finding> Investigator::known_fault(const Specimen& specimen,
                                                 std::optional<std::size_t> wrong_token) {
  if (known_.empty()) return std::nullopt;
  const std::size_t tokens = specimen.trace.tokens.size();
  for (const Finding& known : known_) {
    const std::size_t near = std::min(std::max<std::size_t>(known.token, 1) - 1, tokens);
    const auto is_known = [&](const Variation& variation) { return variation.finding.fault == known.fault; };
    if (!known.is_proven) continue;
    if (auto finding = variation_read(specimen, std::min(near, wrong_token.value_or(near)), is_known))
      return finding;
  }
  const Landmarks landmarks(specimen.trace, part_);
  for (std::size_t token = 0; token < tokens && token <= wrong_token.value_or(tokens) + 3; ++token) {
    const std::optional<Finding> finding = landmarks.at(token);
    if (finding && is_among(*finding, known_))
      return trials_.suite().names_preset ? finding : undefined_in_free_format();
  }
  return std::nullopt;
}

// In a text that repeats itself, symbols lost early on look like symbols lost at the end.
Finding Investigator::looked_at_twice(const Specimen& specimen, const Finding& glance) {
  if (glance.diagnosis != Diagnosis::dropped_last_phrase || !trials_.suite().names_preset) return glance;
  const std::optional<std::size_t> token = first_failing_token(specimen, std::nullopt);
  if (!token || *token < fewest_telling_tokens(specimen)) return glance;
  const std::optional<Finding> landmark = Landmarks(specimen.trace, part_).at(*token);
  return landmark && (landmark->fault == "undefined" || landmark->fault == "overlap") ? *landmark : glance;
}

std::optional<Finding> Investigator::search(const Specimen& specimen, const Outcome& outcome,
                                            std::optional<std::size_t> wrong_token) {
  const std::optional<std::size_t> token = first_failing_token(specimen, wrong_token);
  if (!token) return std::nullopt;
  // A program that fails at once would fail on whatever came first.
  const bool fails_at_once = *token < fewest_telling_tokens(specimen);
  const std::optional<Finding> landmark =
      fails_at_once ? std::nullopt : Landmarks(specimen.trace, part_).at(*token);
  if (!trials_.suite().names_preset) {
    // The algorithm may not be LZW at all, so only an unlikely coincidence will do.
    const bool is_telling = landmark && landmark->fault == "undefined" && *token >= rare_undefined_code;
    return is_telling ? std::optional(undefined_in_free_format()) : std::nullopt;
  }
  const bool has_better_reason = landmark && landmark->diagnosis != Diagnosis::dictionary_limit;
  const std::size_t near = specimen.coding.algorithm() == Algorithm::huffman ? 0 : *token;
  std::optional<Finding> finding = variation_read(
      specimen, near, [&](const Variation& variation) { return !variation.is_easier || !has_better_reason; });
  if (!finding) finding = landmark;
  if (!finding) finding = fails_on_padding(specimen, *token);
  if (!finding) finding = plain_description(specimen, outcome, part_, fails_at_once ? std::nullopt : token);
  return finding;
}

// Too much output is a fault of its own, which would hide the one that is sought.
std::optional<bool> Investigator::gets_through(const std::string& plain) {
  const std::optional<Outcome> outcome = trials_.probe(part_, plain);
  if (!outcome) return std::nullopt;
  return outcome->passed() || (part_ != Part::encoder && outcome->attempt.ran_well() &&
                               outcome->attempt.output.starts_with(plain));
}

// Runs ever longer starts of the input, and then halves the gap. Several cases start alike, so many of these
// runs are remembered ones. Nothing if the allowance runs out.
std::optional<std::size_t> Investigator::first_failing_token(const Specimen& specimen,
                                                             std::optional<std::size_t> wrong_token) {
  std::size_t failing = specimen.trace.tokens.size();
  if (specimen.plain.empty()) return 0;
  std::size_t passing = fewest_telling_tokens(specimen) - 1;
  // Most programs that get far get as far as the dictionary's limit, and long runs are dear.
  const std::size_t near_limit = std::max<std::size_t>(first_full_token(specimen.trace).value_or(0), 4) - 4;
  for (std::size_t step = 1; passing + 1 < failing; step = std::min(2 * step, failing)) {
    const bool leaps = step == tokens_before_a_leap && passing < near_limit && near_limit < failing;
    const std::size_t count = leaps ? near_limit : passing + std::min(step, (failing - passing) / 2);
    const std::optional<bool> passes = gets_through(specimen.prefix(count));
    if (!passes) return wrong_token;
    (*passes ? passing : failing) = count;
    if (leaps && *passes) step = 1;
  }
  return std::min(failing - 1, wrong_token.value_or(failing));
}

std::optional<Finding> Investigator::variation_read(const Specimen& specimen, std::size_t token,
                                                    const std::function<bool(const Variation&)>& is_wanted) {
  if (part_ != Part::decoder) return std::nullopt;
  const Specimen near = specimen.around(token);
  const Trials::Nearness with_ours = trials_.decoder_reads(trials_.coding().encode(near.plain), near.plain);
  if (with_ours == Trials::Nearness::right) return std::nullopt;

  const auto try_stage = [&](const Specimen& stage, std::size_t at,
                             const std::optional<Coding>& then) -> std::optional<Finding> {
    Variations variations = at <= 2 ? header_variations(stage) : Variations();
    for (Variation& variation : variations_near(stage, at)) variations.push_back(std::move(variation));
    for (const Variation& variation : variations) {
      if (!is_wanted(variation)) continue;
      const std::string file = written_by(variation).value_or(stage.file);
      if (file == stage.file ||
          trials_.decoder_reads(then ? then->encode(file) : file, near.plain) <= with_ours)
        continue;
      Finding finding = placed_at(variation.finding, at);
      finding.message += " Your decoder does read a file that is written that way.";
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
