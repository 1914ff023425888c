#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "handouts/table.hpp"

namespace lztrace::exercises {

class ProseWriter {
 public:
  // A sentence, in which each `@` stands for the next of `symbols`.
  void say(std::string_view sentence, std::initializer_list<std::string> symbols = {}) {
    if (!prose.empty()) prose.push_back({" "});
    for (const std::string& text : symbols) {
      const std::size_t at = sentence.find('@');
      prose.push_back({std::string(sentence.substr(0, at))});
      prose.push_back({text, handouts::Span::Style::symbols});
      sentence.remove_prefix(at + 1);
    }
    prose.push_back({std::string(sentence)});
  }

  void say(const handouts::Prose& more) {
    if (!prose.empty() && !more.empty()) prose.push_back({" "});
    prose.insert(prose.end(), more.begin(), more.end());
  }

  handouts::Prose prose;
};

}  // namespace lztrace::exercises
