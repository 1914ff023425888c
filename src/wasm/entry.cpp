// The one function that the page calls.
#include "wasm/browser.hpp"
#include "wasm/requests/session.hpp"

extern "C" void answer_request() {
  static lztrace::wasm::Session session;
  const std::string reply = session.answer(lztrace::wasm::take_waiting_text(browser_request()));
  browser_reply(reply.data(), reply.size());
}
