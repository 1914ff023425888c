// What else happened while each token was handled, gathered from the steps.
#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "handouts/layouts/row_writer.hpp"

namespace lztrace::handouts {

struct TokenEvents {
  bool last_phrase = false;
  const Step* undefined_code = nullptr;
  const Step* pending = nullptr;
  std::string note;  // for the Note column
};

class EventReader {
 public:
  explicit EventReader(const Subject& subject);

  // Tokens must be asked for in order. The result lasts until the next call.
  const TokenEvents& of(std::uint32_t token);

 private:
  void note(const std::string& words);
  void read(const Step& step);

  const Subject& subject_;
  std::deque<Step>::const_iterator next_;
  std::string overlap_;
  TokenEvents events_;
};

}  // namespace lztrace::handouts
