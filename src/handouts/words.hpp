// Every fixed word of a table or figure, by key, so that a handout can be in any language.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>

#include "handouts/table.hpp"

namespace lztrace::handouts {

class Words {
 public:
  // Throws Error for an unknown key or placeholder. Empty text removes the word and what it labels.
  void replace(std::string_view key, std::string_view text);
  // The same for each entry of a file that to_json wrote. `what` names the file in messages.
  void replace_from_json(std::string_view json, std::string_view what);
  [[nodiscard]] std::string to_json() const;

  // A column's heading is the word with the column's key.
  [[nodiscard]] std::string operator[](std::string_view key) const;

  // The word with `{1}`, `{2}`… filled in.
  [[nodiscard]] std::string filled(std::string_view key, std::initializer_list<std::string> values) const;
  // The same, with the values set as symbols.
  [[nodiscard]] Prose prose(std::string_view key, std::initializer_list<std::string> values = {}) const;
  // From a word of the form "{1} token|{1} tokens".
  [[nodiscard]] std::string counted(std::string_view key, std::uint64_t count) const;
  // The name of a file's header field or the like: the word `file-NAME`.
  [[nodiscard]] std::string file_field(std::string_view name) const;

 private:
  std::map<std::string, std::string, std::less<>> replaced_;
};

}  // namespace lztrace::handouts
