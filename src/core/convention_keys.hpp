// Conventions by name: the one table behind JSON files, flags, help text and the page's controls.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/convention_flags.hpp"

namespace lztrace {

using Json = nlohmann::ordered_json;

struct ConventionKey {
  enum class Type : std::uint8_t { boolean, number, optional_number, choice, text, special };

  std::string_view name;
  std::vector<Algorithm> algorithms;
  Type type;
  std::vector<std::string> words;  // the named values; see choices_for
  std::string_view help;
  bool display_only = false;
  void (*set)(const ConventionKey&, Conventions&, const Json&) = nullptr;
  Json (*get)(const ConventionKey&, const Conventions&) = nullptr;

  [[nodiscard]] bool applies_to(Algorithm algorithm) const;
  [[nodiscard]] std::vector<std::string> choices_for(Algorithm algorithm) const;
  [[nodiscard]] std::string flag() const;  // "--first-index"
};

std::span<const ConventionKey> convention_keys();

// Sets every key of a JSON object. Returns the keys passed over because they belong to another algorithm.
std::vector<std::string> apply_conventions(Conventions& conventions, const Json& object);

// Every key that applies to the algorithm, in a form that apply_conventions reads back.
Json conventions_to_json(const Conventions& conventions);

}  // namespace lztrace
