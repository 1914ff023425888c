// What the built-in cases are made with: see cases.cpp and dictionary_cases.cpp.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grading/programs/cases.hpp"

namespace lztrace::programs {

using Symbols = std::vector<Symbol>;

class CaseMaker {
 public:
  explicit CaseMaker(const Coding& coding);

  // Leaves out an input that the preset cannot encode.
  void add(std::string name, std::string purpose, std::span<const Symbol> symbols);
  // ASCII, with a stand-in for each character that the alphabet lacks.
  void add_text(std::string name, std::string purpose, std::string_view text) {
    add(std::move(name), std::move(purpose), spelt(text));
  }
  [[nodiscard]] Symbols spelt(std::string_view text) const;

  const Coding& coding;
  Symbols alphabet;  // all that an input may hold
  // Letters and digits where the alphabet has them, so that a case about a limit is not also one about white
  // space or bytes above 127.
  Symbols tame;
  std::vector<Case> cases;
};

void add_dictionary_cases(CaseMaker& maker);

}  // namespace lztrace::programs
