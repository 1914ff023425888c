#include "support/jobs.hpp"

namespace lztrace::support {

TEST_CASE("LZ78 cuts the sample into its phrases") {
  CHECK(encoded("lz78", "aaabbabaabaaabab").token_line() == "(0,a)(1,a)(0,b)(3,a)(4,a)(5,a)(4,b)");
  CHECK(encoded("lz78", "").token_line().empty());
  CHECK(encoded("lz78", "a").token_line() == "(0,a)");
  CHECK(encoded("lz78", "aab", {{"first_index", "0"}}).token_line() == "(-1,a)(0,b)");
  CHECK(encoded("lz78", "aaba", {{"preload", "true"}}).token_line() == "(1,a)(2,a)");
}

TEST_CASE("LZ78 has four ways to end inside a phrase") {
  const auto ending = [](const std::string& text, const std::string& rule) {
    return encoded("lz78", text, {{"last_phrase", rule}}).token_line();
  };
  CHECK(ending("aabab", "index_only") == "(0,a)(1,b)(2,)");
  CHECK(ending("aabab", "eof_symbol") == "(0,a)(1,b)(2,EOF)");
  CHECK(ending("aabab", "eof_always") == "(0,a)(1,b)(2,EOF)");
  CHECK(ending("aabab", "split") == "(0,a)(1,b)(1,b)");
  CHECK(ending("aab", "eof_symbol") == "(0,a)(1,b)");
  CHECK(ending("aab", "eof_always") == "(0,a)(1,b)(0,EOF)");
}

TEST_CASE("a growing LZ78 index starts with no bits") {
  const Flags flags = {{"alphabet", "ab"}, {"index_width", "grow"}};
  CHECK(bits_of(encoded("lz78", "abaababb", flags)) == "0 01 010 100 0101");
}

TEST_CASE("a full LZ78 dictionary freezes or clears") {
  const Trace frozen = encoded("lz78", "aaaaaaaaa", {{"max_entries", "2"}});
  CHECK(frozen.token_line() == "(0,a)(1,a)(1,a)(1,a)(1,a)");
  CHECK(count_steps(frozen, StepKind::full) == 1);
  const Trace cleared = encoded("lz78", "aaaaaaaaa", {{"max_entries", "2"}, {"when_full", "clear"}});
  CHECK(cleared.token_line() == "(0,a)(1,a)(0,a)(1,a)(0,a)(1,a)");
  CHECK(count_steps(cleared, StepKind::reset) == 3);
}

TEST_CASE("LZW encodes the samples") {
  CHECK(encoded("lzw", "aaabbabaabaaabab").token_line() == "0 2 1 1 0 5 6 2 8 1");
  CHECK(encoded("lzw", "aaabbbbbbaabaaba").token_line() == "0 2 1 4 5 3 7");
  CHECK(encoded("lzw", "bab", {{"alphabet", "first_appearance"}}).token_line() == "0 1 0");
  CHECK(encoded("lzw", "aaa", {{"alphabet", "ascii128"}, {"literals_shown_as", "character"}}).token_line() ==
        "a 128");
}

TEST_CASE("an LZW decoder derives each code that it has not defined") {
  const Trace trace = decoded("lzw", "0 2 1 4 5 3 7", {{"alphabet", "ab"}});
  CHECK(to_bytes(trace.text) == "aaabbbbbbaabaaba");
  std::vector<Index> undefined;
  for (const Step& step : trace.steps) {
    if (step.kind == StepKind::undefined_code) undefined.push_back(trace.tokens[step.token].token.index);
  }
  CHECK(undefined == std::vector<Index>{2, 4, 5, 7});
}

TEST_CASE("LZW widths grow with the dictionary") {
  Flags flags = {{"alphabet", "ab"}, {"index_width", "grow"}};
  CHECK(bits_of(encoded("lzw", "abbaa", flags)) == "0 01 01 000 000");
  flags.push_back({"early_change", "true"});
  CHECK(bits_of(encoded("lzw", "abbaa", flags)) == "00 01 001 000 000");
}

TEST_CASE("LZW's end code is as wide as the decoder expects") {
  CHECK(bits_of(encoded("lzw", "ab", {{"index_width", "grow"}, {"eof_code", "2"}})) == "00 01 010");
}

TEST_CASE("an LZW clear code opens the stream and announces each reset") {
  const Flags flags = {{"alphabet", "a"}, {"clear_code", "1"}, {"max_entries", "3"}, {"when_full", "clear"}};
  CHECK(encoded("lzw", "aaaaaa", flags).token_line() == "1 0 2 1 0 2");
}

TEST_CASE("entries stop short of an end code at the top of the range") {
  const Trace trace = encoded("lzw", "aaaaaaaaaa", {{"eof_code", "3"}, {"first_free", "1"}});
  CHECK(trace.token_line() == "0 1 2 2 0 3");
}

TEST_CASE("bad tokens are refused by number") {
  const Flags ab = {{"alphabet", "ab"}};
  check_refused([&] { decoded("lzw", "0 3", ab); }, "token 2, 3: code 3 is past the next free code, 2");
  check_refused([&] { decoded("lzw", "2", ab); }, "token 1, 2: code 2 is not defined");
  check_refused(
      [] {
        decoded("lzw", "0", {{"alphabet", "ab"}, {"first_index", "1"}});
      },
      "below the first code, 1");
  check_refused(
      [] {
        decoded("lzw", "0 3", {{"alphabet", "ab"}, {"first_free", "5"}});
      },
      "code 3 is not in use");
  check_refused(
      [] {
        decoded("lzw", "0 1 2", {{"alphabet", "ab"}, {"max_entries", "2"}});
      },
      "code 2 is not defined");
  check_refused(
      [] {
        decoded("lzw", "0 2 1", {{"alphabet", "ab"}, {"eof_code", "2"}});
      },
      "token 3, 1: it comes after the end");
  check_refused([] { decoded("lzw", "0 1"); }, "add --alphabet");
  check_refused([] { decoded("lz78", "(0,a)(3,b)"); }, "token 2, (3,b): phrase 3 does not exist yet");
  check_refused([] { decoded("lz78", "(0,a)(1,)(0,b)"); },
                "token 3, (0,b): it follows a token with no symbol");
  check_refused([&] { decoded("lz78", "(0,c)", ab); }, "the symbol 'c' is not in the alphabet");
}

TEST_CASE("conventions that cannot work are refused") {
  check_refused(
      [] {
        encoded("lzw", "ab\nac", {{"alphabet", "ab\n"}});
      },
      "'c' at line 2, column 2 is not in the alphabet");
  check_refused([] { encoded("lzw", "ж", {{"alphabet", "bytes256"}}); }, "--bytes");
  check_refused([] { encoded("lzw", "abc", {{"first_free", "2"}}); }, "make it at least 3");
  check_refused(
      [] {
        encoded("lzw", "abc", {{"eof_code", "1"}});
      },
      "eof_code is 1, but the alphabet takes codes 0 to 2");
  check_refused([] { encoded("lzw", "abc", {{"max_entries", "2"}}); }, "the dictionary starts with 3");
  check_refused(
      [] {
        encoded("lzw", "ababab", {{"index_width", "1"}});
      },
      "token 3: index 2 does not fit in 1 bit");
  check_refused([] { encoded("lzw", "a", {{"when_full", "clear_when_worse"}}); }, "--clear-code");
}

}  // namespace lztrace::support
