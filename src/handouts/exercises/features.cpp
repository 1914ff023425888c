#include "handouts/exercises/features.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "handouts/choices.hpp"

namespace lztrace::exercises {
namespace {

// The decoder is one entry behind, so it has not defined a code that the previous token added.
bool meets_undefined_code(const Trace& encoder) {
  return std::adjacent_find(encoder.tokens.begin(), encoder.tokens.end(), [](auto& before, auto& token) {
           return before.added != none && token.phrase == before.added;
         }) != encoder.tokens.end();
}

// LZW always ends with a phrase in hand, but only a learnt one makes the point.
bool ends_inside_phrase(const Trace& encoder, const Step& step) {
  return step.kind == StepKind::last_phrase &&
         (encoder.algorithm() != Algorithm::lzw || encoder.phrases[step.phrase].length > 1);
}

bool has_equal_match(const Trace& encoder, const TokenRecord& token) {
  const Conventions& rules = encoder.conventions();
  const std::uint32_t length = token.token.length;
  const auto history = static_cast<std::uint32_t>(token.start + encoder.prefill.size());
  const std::uint32_t reach = length == 0 ? 0 : std::min(history, rules.search_size.value_or(history));
  for (std::uint32_t distance = rules.overlap ? 1 : std::max(length, 1U); distance <= reach; ++distance) {
    std::int64_t at = token.start;
    while (at < token.start + length && encoder.symbol_at(at) == encoder.symbol_at(at - distance)) ++at;
    if (at == token.start + length && distance != token.distance) return true;
  }
  return false;
}

bool has_feature(const Trace& encoder, Feature feature) {
  const auto any_step = [&](auto test) {
    return std::any_of(encoder.steps.begin(), encoder.steps.end(), test);
  };
  const auto any_match = [&](auto test) {
    return uses_window(encoder.algorithm()) &&
           std::any_of(encoder.tokens.begin(), encoder.tokens.end(), test);
  };
  switch (feature) {
    case Feature::undefined_code:
      return encoder.algorithm() == Algorithm::lzw && meets_undefined_code(encoder);
    case Feature::last_phrase:
      return any_step([&](const Step& step) { return ends_inside_phrase(encoder, step); });
    case Feature::overlap:
      return any_match([](const TokenRecord& token) { return token.token.length > token.distance; });
    case Feature::tie:
      return any_step([](const Step& step) { return step.kind == StepKind::merge && step.value == 1; }) ||
             any_match([&](const TokenRecord& token) { return has_equal_match(encoder, token); });
    case Feature::full_dictionary:
      return any_step(
          [](const Step& step) { return step.kind == StepKind::full || step.kind == StepKind::reset; });
  }
  return false;
}

// Empty if nothing stands in the way.
std::string_view obstacle_to(Feature feature, const Conventions& rules) {
  const Algorithm algorithm = rules.algorithm;
  switch (feature) {
    case Feature::undefined_code:
      return algorithm == Algorithm::lzw ? "" : "only an LZW decoder meets one; use -p lzw";
    case Feature::last_phrase:
      if (algorithm == Algorithm::lz77 && rules.last_phrase == LastPhrase::shorten)
        return "its last match stops short; use --last-phrase null_symbol";
      return uses_dictionary(algorithm) || algorithm == Algorithm::lz77
                 ? ""
                 : "its input cannot end inside a token; use -p lz78, lzw or lz77";
    case Feature::overlap:
      if (!uses_window(algorithm)) return "it has no window; use -p lz77 or lzss";
      return rules.overlap ? "" : "these conventions forbid it; use --overlap=true";
    case Feature::tie:
      if (uses_dictionary(algorithm)) return "it never has two choices; use -p huffman, lz77 or lzss";
      return rules.finder == Finder::longest ? "" : "this finder never has two choices; use --finder longest";
    case Feature::full_dictionary:
      if (!uses_dictionary(algorithm)) return "it has no dictionary; use -p lz78 or lzw";
      return rules.max_entries ? "" : "the dictionary has no limit; set a small one, such as --max-entries 8";
  }
  return "";
}

}  // namespace

std::vector<std::string> feature_names() {
  return {"undefined-code", "last-phrase", "overlap", "tie", "full-dictionary"};
}

std::vector<std::string> names_of(const std::vector<Feature>& features) {
  std::vector<std::string> names;
  names.reserve(features.size());
  for (const Feature feature : features) names.push_back(feature_names()[static_cast<int>(feature)]);
  return names;
}

Feature feature_named(std::string_view name) {
  std::string spelled(name);
  std::replace(spelled.begin(), spelled.end(), '_', '-');
  return static_cast<Feature>(handouts::position_of_choice("requirement", spelled, feature_names()));
}

void check_possible(Feature feature, const Conventions& conventions) {
  const std::string_view obstacle = obstacle_to(feature, conventions);
  if (obstacle.empty()) return;
  throw Error(fmt::format("--require {} is impossible with {}: {}", names_of({feature}).front(),
                          title_of(conventions.algorithm), obstacle));
}

std::vector<Feature> features_of(const Trace& encoder) {
  std::vector<Feature> features;
  for (const Feature feature : {Feature::undefined_code, Feature::last_phrase, Feature::overlap, Feature::tie,
                                Feature::full_dictionary}) {
    if (has_feature(encoder, feature)) features.push_back(feature);
  }
  return features;
}

}  // namespace lztrace::exercises
