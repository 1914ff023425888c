#include "support/random_cases.hpp"

namespace lztrace::support {
namespace {

// Rebuilds the text and the dictionary from the steps alone, as the page does.
class Replay {
 public:
  explicit Replay(const Trace& trace) : trace_(trace), text_(trace.prefill.begin(), trace.prefill.end()) {
    for (PhraseId id = 0; id < trace.initial_phrases; ++id) {
      spellings_.push_back(id == 0 ? U"" : std::u32string(1, trace.phrases[id].symbol));
    }
    for (const Step& step : trace.steps) take(step);
  }

  [[nodiscard]] std::vector<Symbol> text() const {
    return {text_.begin() + trace_.prefill.size(), text_.end()};
  }
  [[nodiscard]] const std::vector<std::u32string>& added() const { return added_; }

 private:
  void take(const Step& step) {
    const bool is_decoder = trace_.direction == Direction::decode;
    REQUIRE(step.line > 0);
    if (step.kind == StepKind::add) {
      const Phrase& phrase = trace_.phrases[step.phrase];
      REQUIRE(step.phrase == spellings_.size());
      spellings_.push_back(spellings_.at(phrase.parent) + static_cast<char32_t>(phrase.symbol));
      added_.push_back(spellings_.back());
      const std::span<const Symbol> in_text = trace_.symbols_of(step.phrase);
      REQUIRE((std::u32string(in_text.begin(), in_text.end()) == spellings_.back()));
    } else if (step.kind == StepKind::match || step.kind == StepKind::copy) {
      text_ += text_.at(text_.size() - step.value);
    } else if (step.kind == StepKind::undefined_code) {
      derived_ = spellings_.at(step.phrase) + spellings_.at(step.phrase).front();
    } else if (step.kind == (is_decoder ? StepKind::output : StepKind::emit)) {
      const TokenRecord& token = trace_.tokens[step.token];
      if (uses_dictionary(trace_.algorithm()) && token.role == TokenRole::data) {
        text_ += token.undefined ? derived_ : spellings_.at(token.phrase);
      }
      if (token.token.symbol != no_symbol) text_ += static_cast<char32_t>(token.token.symbol);
    }
  }

  const Trace& trace_;
  std::u32string text_;
  std::u32string derived_;
  std::vector<std::u32string> spellings_;
  std::vector<std::u32string> added_;
};

void check_round_trip(Algorithm algorithm, const std::string& text, const Flags& flags) {
  INFO(std::string(name_of(algorithm)), " '", text, "'", described(flags));
  const Trace encoder = encoded(name_of(algorithm), text, flags);
  const Trace decoder = trace_decoding_of(encoder);
  REQUIRE(to_bytes(decoder.text) == text);
  REQUIRE(bits_of(decoder) == bits_of(encoder));

  const Replay encoding(encoder);
  const Replay decoding(decoder);
  REQUIRE(encoding.text() == encoder.text.symbols);
  REQUIRE(decoding.text() == encoder.text.symbols);
  // Only a split last phrase gives the decoder an entry that the encoder did not make.
  std::vector<std::u32string> entries = decoding.added();
  if (encoder.conventions().last_phrase == LastPhrase::split) entries.resize(encoding.added().size());
  REQUIRE((entries == encoding.added()));

  // What is printed can be typed back in, as tokens and as bits.
  Job job{.preset = encoder.preset, .direction = Direction::decode, .tokens = encoder.token_line()};
  if (algorithm == Algorithm::huffman || encoder.conventions().alphabet.list.empty()) job.text = text;
  REQUIRE(to_bytes(run_job(job).text) == text);
  const bool one_code_of_no_bits = algorithm == Algorithm::lzw && encoder.initial_width == 0;
  if (encoder.stream && !one_code_of_no_bits) {
    job.tokens.reset();
    job.bits = bits_of(encoder);
    REQUIRE(to_bytes(run_job(job).text) == text);
  }
}

const std::vector<Algorithm> every_algorithm = {Algorithm::lz78, Algorithm::lzw, Algorithm::lz77,
                                                Algorithm::lzss, Algorithm::huffman};

}  // namespace

TEST_CASE("every algorithm round-trips the awkward texts") {
  for (const Algorithm algorithm : every_algorithm) {
    for (const std::string& text : awkward_texts) check_round_trip(algorithm, text, {});
  }
}

TEST_CASE("every algorithm round-trips random texts under random conventions") {
  Dice dice(1978);
  for (const Algorithm algorithm : every_algorithm) {
    for (int round = 0; round < 200; ++round) {
      const std::string letters = dice.one_of({"a", "ab", "abcd"});
      const std::string text = dice.text(dice.between(0, round % 10 == 0 ? 400 : 60), letters);
      check_round_trip(algorithm, text, random_conventions(algorithm, dice));
    }
  }
}

TEST_CASE("punctuation and invisible symbols survive being printed and typed back") {
  const std::string text =
      "(,) <\"'>[;|]\\n\t\n␣↵◌_-$#\u200B\x01 e\u0301\u0302 日本 😀 EOF 12 ((,,))''\"\"  x";
  for (const Algorithm algorithm : {Algorithm::lz78, Algorithm::lzw, Algorithm::lz77, Algorithm::lzss}) {
    const std::string normal = to_bytes(encoded("lz78", text).text);
    check_round_trip(algorithm, normal, {{"literals_shown_as", "character"}});
    check_round_trip(algorithm, normal, {{"literals_shown_as", "character"}, {"space_shown_as", "_"}});
  }
}

TEST_CASE("the first steps of a text are the same as in its whole trace") {
  Dice dice(3);
  const std::string text = dice.text(500, "abc");
  for (const char* preset : {"lz78", "lzw", "lz77", "huffman", "snu", "compress", "helsinki-lzh"}) {
    INFO(preset);
    Job job{.preset = find_preset(preset), .text = text};
    const Trace whole = run_job(job);
    job.options.max_steps = 40;
    const Trace start = run_job(job);
    CHECK_FALSE(start.complete);
    CHECK(start.steps.size() >= 40);
    CHECK(start.steps.size() < 80);
    CHECK(whole.token_line().starts_with(start.token_line()));
    job.direction = Direction::decode;
    CHECK_FALSE(run_job(job).complete);
  }
}

TEST_CASE("a text past the limit is refused, in both directions") {
  Job job{.preset = find_preset("lz77"), .text = "abcdefghijk", .options = {.max_symbols = 10}};
  check_refused([&] { run_job(job); }, "longer than the 10 symbols that can be traced");
  job.options.max_steps = 4;
  CHECK(run_job(job).token_line() == "(0,0,a)(0,0,b)");
  job.options.max_steps = 400;
  check_refused([&] { run_job(job); }, "lower --max-steps");

  job = {.preset = find_preset("lz77"),
         .direction = Direction::decode,
         .tokens = "(0,0,a)(1,2000000000,b)",
         .options = {.max_symbols = 10}};
  check_refused([&] { run_job(job); }, "the decoded text is longer than the 10 symbols");
}

}  // namespace lztrace::support
