// Reads the members of one of a suite's JSON objects, with messages that name the key.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/convention_keys.hpp"
#include "grading/programs/suite.hpp"

namespace lztrace::programs {

class SuiteFields {
 public:
  // `path` is the object's place in the suite: "", "limits", "cases[3]". Refuses keys that are not `known`.
  SuiteFields(const Json& object, std::string path, const std::vector<std::string>& known);

  // Each gives nothing where the key is missing or null.
  [[nodiscard]] const Json* find(const std::string& key) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& key) const;
  [[nodiscard]] std::optional<double> number(const std::string& key, double least, double most) const;
  [[nodiscard]] bool flag(const std::string& key) const;
  [[nodiscard]] std::vector<std::string> texts(const std::string& key) const;  // a list, or one alone
  [[nodiscard]] std::optional<Visibility> visibility() const;
  [[nodiscard]] std::optional<double> size_target() const;

  [[noreturn]] void refuse(const std::string& key, const std::string& should_be) const;

 private:
  const Json& object_;
  std::string path_;
};

// "60%", "60" or "0.6" as 0.6. Nothing if it is none of these.
std::optional<double> parse_size_target(std::string_view text);

// A pattern is a name, or the start of one and `*`.
bool fits_pattern(std::string_view name, std::string_view pattern);

// The suite's `cases`, each with our encoding of it. `suite` has its preset already.
std::vector<SuiteCase> parse_cases(const SuiteFields& top, const Suite& suite,
                                   const SuiteFileReader& read_file);

}  // namespace lztrace::programs
