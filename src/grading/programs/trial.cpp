#include "grading/programs/trial.hpp"

#include "core/error.hpp"
#include "grading/programs/acceptance.hpp"

namespace lztrace::programs {

Trials::Trials(const Suite& suite, Workspace& workspace, StudentProgram::Deadline deadline)
    : suite_(suite), coding_(suite.preset) {
  if (suite.encoder) encoder_.emplace(Part::encoder, suite, workspace, deadline);
  if (suite.decoder) decoder_.emplace(Part::decoder, suite, workspace, deadline);
}

template <typename Run>
std::optional<Outcome> Trials::put_through(Part part, const std::string& plain, const std::string& encoded,
                                           Run run) {
  std::optional<Attempt> attempt;
  if (part != Part::decoder) {
    attempt = run(*encoder_, plain);
    if (!attempt) return std::nullopt;
    if (part == Part::encoder) {
      const auto note = accept_encoding(coding_, {plain, encoded, attempt->output}, suite_.exact);
      return Outcome{std::move(*attempt), note.has_value(), note.value_or("")};
    }
    if (part == Part::size || !attempt->ran_well()) return Outcome{std::move(*attempt)};
  }
  attempt = run(*decoder_, part == Part::decoder ? encoded : attempt->output);
  if (!attempt) return std::nullopt;
  attempt->output.resize(coding_.decoded_part(attempt->output, plain).size());
  const bool right = attempt->output == plain;
  return Outcome{std::move(*attempt), right};
}

Outcome Trials::test(Part part, const SuiteCase& entry) {
  const std::string& plain = entry.content.input;
  return *put_through(
      part, plain, entry.content.encoded,
      [&](StudentProgram& program, const std::string& input) { return program.test(input, plain); });
}

std::optional<Outcome> Trials::probe(Part part, const std::string& plain) {
  std::string encoded;
  try {
    encoded = coding_.encode(plain);
  } catch (const Error&) {
    return std::nullopt;
  }
  return put_through(part, plain, encoded, [&](StudentProgram& program, const std::string& input) {
    return program.probe(input, plain);
  });
}

Trials::Nearness Trials::decoder_reads(const std::string& file, const std::string& plain) {
  const std::optional<Attempt> attempt = decoder_->probe(file, plain);
  if (!attempt || !attempt->output.starts_with(plain)) return Nearness::wrong;
  return coding_.decoded_part(attempt->output, plain) == plain ? Nearness::right : Nearness::with_more;
}

}  // namespace lztrace::programs
