// Answers the page's requests natively, one a line, so that the build can record the samples.
#include <iostream>
#include <string>

#include "wasm/requests/session.hpp"

int main() {
  lztrace::wasm::Session session;
  // A reply may have several lines, so a zero byte ends each.
  for (std::string request; std::getline(std::cin, request);) std::cout << session.answer(request) << '\0';
  return std::cout.flush() ? 0 : 1;
}
