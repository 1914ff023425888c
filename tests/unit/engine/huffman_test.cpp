#include "support/jobs.hpp"

namespace lztrace::support {
namespace {

std::string huffman_code_list(const std::string& weights, const Flags& flags = {}) {
  const Trace trace = run_job({.preset = preset_with("huffman", flags), .weights = weights});
  std::string list;
  for (const HuffmanCode& code : trace.codes)
    list += trace.notation.symbol(code.symbol) + "=" + code.bits + " ";
  return list;
}

std::string decoded_with_codes(const std::string& codes, const std::string& bits) {
  const Job job{
      .preset = find_preset("huffman"), .direction = Direction::decode, .codes = codes, .tokens = bits};
  return to_bytes(run_job(job).text);
}

}  // namespace

TEST_CASE("Huffman breaks ties as the conventions say") {
  CHECK(huffman_code_list("a=1,b=1,c=2") == "a=10 b=11 c=0 ");
  CHECK(huffman_code_list("a=1,b=1,c=2", {{"leaf_tie", "later_first"}}) == "a=11 b=10 c=0 ");
  CHECK(huffman_code_list("a=1,b=1,c=2", {{"merged_tie", "first"}}) == "a=00 b=01 c=1 ");
  CHECK(huffman_code_list("a=1,b=1,c=2", {{"zero_branch", "second_picked"}}) == "a=01 b=00 c=1 ");
  CHECK(huffman_code_list("b=1,a=1,c=2", {{"symbol_order", "sorted"}}) == "a=10 b=11 c=0 ");
  CHECK(huffman_code_list("d=1,c=1,b=4,a=2", {{"canonical", "true"}}) == "d=111 c=110 b=0 a=10 ");
}

TEST_CASE("probabilities are exact, so 0.1 + 0.2 ties with 0.3") {
  CHECK(huffman_code_list("a=0.1,b=0.2,c=0.3", {{"merged_tie", "first"}}) == "a=00 b=01 c=1 ");
  CHECK(huffman_code_list("a=1/6,b=1/3,c=50%", {{"merged_tie", "last"}}) == "a=10 b=11 c=0 ");
}

TEST_CASE("a lone symbol costs one bit or none") {
  CHECK(encoded("huffman", "aaa").token_line() == "0 0 0");
  CHECK(totals_of(encoded("huffman", "aaa", {{"lone_symbol", "no_bits"}})).bits == 0);
  CHECK(encoded("huffman", "").tokens.empty());
}

TEST_CASE("Huffman totals") {
  const Totals totals = totals_of(run_job({.preset = find_preset("huffman"), .weights = "a=2,b=1,c=1"}));
  CHECK(totals.bits == 6);
  CHECK(totals.average_length == 1.5);
  CHECK(totals.entropy == 1.5);
}

TEST_CASE("typed bits are decoded with weights, a text or a table of codes") {
  Job job{.preset = find_preset("huffman"),
          .direction = Direction::decode,
          .weights = "a1=1,a2=1,a3=2",
          .tokens = "10 0 11"};
  CHECK(to_bytes(run_job(job).text) == "a1 a3 a2");
  job.weights.reset();
  job.text = "abcc";
  CHECK(to_bytes(run_job(job).text) == "acb");
  CHECK(decoded_with_codes("a=0,b=10", "0100") == "aba");
}

TEST_CASE("bad Huffman input is refused") {
  check_refused([] { decoded_with_codes("a=0,b=10", "0 1"); },
                "from bit 2: the bits end in the middle of a code");
  check_refused([] { decoded_with_codes("a=0,b=10", "011"); },
                "no symbol has a code that starts with these bits");
  check_refused([] { decoded_with_codes("a=0,b=01", "0"); },
                "the code of 'a', 0, begins the code of 'b', 01");
  check_refused([] { decoded_with_codes("a=0,b=12", "0"); }, "write it with 0 and 1");
  check_refused([] { decoded_with_codes("a=0,b=1", "012"); }, "line 1, column 3");
  check_refused([] { decoded("huffman", "01"); }, "add --weights");
  check_refused([] { run_job({.preset = find_preset("huffman"), .text = "abc", .weights = "a=1,b=2"}); },
                "'c' at line 1, column 3 has no weight");
  check_refused([] { run_job({.weights = "a=1"}); }, "add -p huffman");
}

}  // namespace lztrace::support
