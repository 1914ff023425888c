// An encoder's tokens, marked by the student's own dictionary or place in the window.
#include <fmt/format.h>

#include <type_traits>

#include "core/error.hpp"
#include "grading/paper/dictionary_replay.hpp"
#include "grading/paper/marking.hpp"
#include "grading/paper/window_replay.hpp"
#include "grading/paper/wording.hpp"

namespace lztrace::paper {
namespace {

template <typename Replay>
class TokenWalk {
 public:
  Tally tally;

  TokenWalk(const Trace& encoder, std::span<const Token> tokens)
      : trace_(&encoder), tokens_(tokens), replay_(encoder) {
    is_lossless_ = decodes_to_input();
  }

  [[nodiscard]] bool finished() const { return !due() && (next_ == tokens_.size() || !trace_->complete); }
  [[nodiscard]] std::size_t progress() const { return next_ + replay_.position(); }

  void follow() {
    for (; next_ < tokens_.size() && due() && replay_.agrees(tokens_[next_]); ++tally.right)
      replay_.take(tokens_[next_++]);
  }

  template <typename Keep>
  void branch(const Keep& keep) const {
    if (next_ == tokens_.size()) return keep(stopping_early());
    if (!due()) return keep(going_on_too_long());

    const Token& given = tokens_[next_];
    const Fault fault = replay_.fault_of(given);
    const Mistake wrong = mistake(due(), given, fault);
    const std::optional<std::vector<Symbol>> spelling = replay_.spelling_of(given);
    const bool fits_input = spelling && begins_with(rest(replay_), *spelling);
    if (fits_input) keep(after(wrong, 1, [&](Replay& replay) { replay.take(given); }));
    if (fits_input && is_lossless_) return;

    if constexpr (has_dictionary) {
      replay_.earlier_slips(given, [&](Replay rewritten, const Fault& slip) {
        rewritten.take(given);
        keep(after(mistake(due(), given, slip), 1, [&](Replay& replay) { replay = std::move(rewritten); }));
      });
    }
    // The step was right and its token miscopied; or the input was misread, and the token believed.
    keep(after(wrong, 1, [&](Replay& replay) { replay.take(*due()); }));
    if (spelling && !fits_input && spelling->size() <= due_length() + 1) {
      keep(after(wrong, 1, [&](Replay& replay) { replay.take(given); }));
    }
    branch_out_of_step(keep);
  }

 private:
  static constexpr bool has_dictionary = std::is_same_v<Replay, DictionaryReplay>;

  template <typename Keep>
  void branch_out_of_step(const Keep& keep) const {
    const Token& given = tokens_[next_];
    const Mistake missing = mistake(due(), {}, replay_.fault_of_omitting());
    const Mistake extra =
        mistake({}, given, {.reason = "The tokens before and after it fit together without it."});
    keep(after(missing, 0, [&](Replay& replay) { replay.take(*due()); }));
    keep(after(extra, 1, [](Replay& /*replay*/) {}));
    if constexpr (has_dictionary) {
      keep(after(missing, 0, [&](Replay& replay) { replay.move_to(replay.position() + due_length()); }));
      keep(after(extra, 1, [](Replay& replay) { replay.waste_entry(); }));
    }
    const auto losing_place = [&](std::size_t position, std::string_view how) {
      const Symbol symbol = trace_->text.symbols[std::min(position, replay_.position())];
      const Fault fault{
          .reason = fmt::format("You seem to have {} {} here.", how, quoted(trace_->notation, symbol))};
      TokenWalk walk =
          after(mistake(due(), given, fault), 1, [&](Replay& replay) { replay.move_to(position); });
      if (!walk.replay_.agrees(given)) return;
      walk.replay_.take(given);
      keep(std::move(walk));
    };
    if (!rest(replay_).empty()) losing_place(replay_.position() + 1, "stepped over the input's");
    if (replay_.position() > 0) losing_place(replay_.position() - 1, "gone back over the input's");
  }

  // A trace that was cut short asks for nothing past its last token.
  [[nodiscard]] std::optional<Token> due() const {
    const std::size_t traced =
        trace_->tokens.empty() ? 0 : trace_->tokens.back().start + trace_->tokens.back().length;
    return trace_->complete || replay_.position() < traced ? replay_.due() : std::nullopt;
  }

  [[nodiscard]] std::size_t due_length() const { return replay_.spelling_of(*due())->size(); }

  [[nodiscard]] std::span<const Symbol> rest(const Replay& replay) const {
    return std::span(trace_->text.symbols).subspan(replay.position());
  }

  // If so, the tokens can be taken at their word, and no other story is needed.
  [[nodiscard]] bool decodes_to_input() const {
    Replay replay = replay_;
    std::size_t strays = 0;
    for (const Token& token : tokens_) {
      if (!replay.agrees(token)) {
        const std::optional<std::vector<Symbol>> spelling = replay.spelling_of(token);
        const bool text_is_due = replay.due() && !replay.spelling_of(*replay.due())->empty();
        if (!text_is_due || !spelling || spelling->empty() || !begins_with(rest(replay), *spelling))
          return false;
        if (++strays > most_mistakes) return true;
      }
      replay.take(token);
    }
    return rest(replay).empty();
  }

  [[nodiscard]] Mistake mistake(std::optional<Token> expected, std::optional<Token> given,
                                const Fault& fault) const {
    const auto text_of = [&](const std::optional<Token>& token) {
      return token ? trace_->notation.token(*token) : "";
    };
    return mistake_at(fmt::format("Token {}", next_ + 1), next_ + 1, text_of(expected), text_of(given), fault,
                      expected || !due() ? replay_.why_due() : "");
  }

  template <typename Move>
  [[nodiscard]] TokenWalk after(const Mistake& slip, std::size_t tokens_used, const Move& move) const {
    TokenWalk walk = *this;
    walk.tally.add(slip);
    walk.next_ += tokens_used;
    move(walk.replay_);
    return walk;
  }

  [[nodiscard]] TokenWalk stopping_early() const {
    TokenWalk walk = *this;
    std::size_t missing = 0;
    for (; walk.due(); ++missing) walk.replay_.take(*walk.due());
    Mistake slip = mistake(due(), {}, replay_.fault_of_omitting());
    if (missing > 1) slip.message += fmt::format(" Your answer stops {} short.", count_of(missing, "token"));
    walk.tally.add(std::move(slip), missing);
    return walk;
  }

  [[nodiscard]] TokenWalk going_on_too_long() const {
    TokenWalk walk = *this;
    walk.tally.add(mistake({}, tokens_[next_], replay_.fault_of(tokens_[next_])), tokens_.size() - next_);
    walk.next_ = tokens_.size();
    return walk;
  }

  const Trace* trace_;
  std::span<const Token> tokens_;
  Replay replay_;
  std::size_t next_ = 0;
  bool is_lossless_ = false;
};

template <typename Replay>
Marking mark_with(const Trace& encoder, std::span<const Token> tokens) {
  const auto walk = with_fewest_slips(TokenWalk<Replay>(encoder, tokens));
  return walk.tally.marking("token", encoder.tokens.size(), walk.finished());
}

}  // namespace

Marking mark_tokens(const Trace& encoder, std::span<const Token> tokens) {
  return uses_dictionary(encoder.algorithm()) ? mark_with<DictionaryReplay>(encoder, tokens)
                                              : mark_with<WindowReplay>(encoder, tokens);
}

}  // namespace lztrace::paper
