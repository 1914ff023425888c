// Decoded text, cut into a piece for each token and marked by the student's own earlier pieces.
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "core/error.hpp"
#include "grading/paper/marking.hpp"
#include "grading/paper/step_reasons.hpp"
#include "grading/paper/wording.hpp"

namespace lztrace::paper {
namespace {

using Piece = std::vector<Symbol>;

// What every walk over one trace shares.
struct Decoding {
  explicit Decoding(const Trace& decoder) : trace(decoder), maker(decoder.phrases.size() + 1, none) {
    for (std::uint32_t token = 0; token < trace.tokens.size(); ++token) {
      if (trace.tokens[token].added != none) maker[trace.tokens[token].added] = token;
    }
  }
  const Trace& trace;
  std::vector<std::uint32_t> maker;  // by phrase: the token that added it
};

class PieceWalk {
 public:
  Tally tally;

  PieceWalk(const Decoding& decoding, std::span<const Symbol> answer)
      : decoding_(&decoding),
        answer_(answer),
        believed_(decoding.trace.prefill),
        marks_{{believed_.size(), 0}} {}

  [[nodiscard]] bool finished() const { return token() == trace().tokens.size() && rest().empty(); }
  [[nodiscard]] std::size_t progress() const { return token() + marks_.back().read; }

  void follow() {
    while (token() < trace().tokens.size()) {
      const Piece piece = due();
      if (!begins_with(rest(), piece)) return;
      tally.right += piece.empty() ? 0 : 1;
      advance(piece, piece.size());
    }
  }

  // In a run of one symbol a piece that is too short still seems right, so the slip may lie some tokens back.
  template <typename Keep>
  void branch(const Keep& keep) const {
    constexpr std::size_t furthest_back = 4;
    std::vector<PieceWalk> moments{*this};
    while (moments.size() <= furthest_back && moments.back().token() > settled_) {
      moments.push_back(moments.back().one_token_back());
    }
    // An undefined code is the likeliest place to go wrong.
    std::stable_partition(moments.begin(), moments.end(),
                          [](const PieceWalk& walk) { return walk.at_undefined_code(); });
    for (const PieceWalk& moment : moments) moment.branch_here(keep);
  }

 private:
  struct Mark {
    std::size_t written;  // in believed_
    std::size_t read;     // in answer_
  };

  [[nodiscard]] const Trace& trace() const { return decoding_->trace; }
  [[nodiscard]] std::size_t token() const { return marks_.size() - 1; }
  [[nodiscard]] std::span<const Symbol> rest() const { return answer_.subspan(marks_.back().read); }
  [[nodiscard]] bool at_undefined_code() const {
    return token() < trace().tokens.size() && trace().tokens[token()].undefined;
  }

  [[nodiscard]] Piece believed(std::size_t of_token, std::size_t more = 0) const {
    const auto symbols = stretch(believed_, marks_[of_token].written,
                                 marks_[of_token + 1].written - marks_[of_token].written + more);
    return {symbols.begin(), symbols.end()};
  }

  // The entry as the student made it, out of their own pieces.
  [[nodiscard]] std::optional<Piece> entry(PhraseId phrase) const {
    if (phrase < trace().initial_phrases)
      return Piece(trace().symbols_of(phrase).begin(), trace().symbols_of(phrase).end());
    if (skipped_ != none && phrase >= skipped_) ++phrase;
    const std::uint32_t maker = phrase < decoding_->maker.size() ? decoding_->maker[phrase] : none;
    if (trace().algorithm() == Algorithm::lz78)
      return maker < token() ? std::optional(believed(maker)) : std::nullopt;
    if (maker < token()) return believed(maker - 1, 1);
    Piece pending = believed(token() - 1);
    if (pending.empty() || (maker != token() && skipped_ == none && !at_undefined_code()))
      return std::nullopt;
    pending.push_back(pending.front());
    return pending;
  }

  // Nothing if the student's own working has nothing to offer.
  [[nodiscard]] std::optional<Piece> own_piece() const {
    const TokenRecord& record = trace().tokens[token()];
    std::optional<Piece> piece = Piece{};
    if (record.length == 0) return piece;
    if (uses_dictionary(trace().algorithm())) piece = entry(record.phrase);
    if (!piece || record.distance > believed_.size()) return std::nullopt;
    for (std::size_t at = 0; at < record.token.length; ++at) {
      piece->push_back(at < record.distance ? believed_[believed_.size() - record.distance + at]
                                            : (*piece)[at - record.distance]);
    }
    if (record.token.symbol != no_symbol) piece->push_back(record.token.symbol);
    return piece;
  }

  [[nodiscard]] Piece due() const {
    const std::span<const Symbol> truth = trace().symbols_of(trace().tokens[token()]);
    Piece piece = own_piece().value_or(Piece{});
    return piece.empty() ? Piece(truth.begin(), truth.end()) : piece;
  }

  void advance(std::span<const Symbol> piece, std::size_t symbols_read) {
    believed_.insert(believed_.end(), piece.begin(), piece.end());
    marks_.push_back({believed_.size(), marks_.back().read + symbols_read});
  }

  [[nodiscard]] PieceWalk one_token_back() const {
    PieceWalk earlier = *this;
    earlier.marks_.pop_back();
    earlier.believed_.resize(earlier.marks_.back().written);
    earlier.tally.right -= earlier.believed_.size() < believed_.size() ? 1 : 0;
    return earlier;
  }

  [[nodiscard]] Mistake mistake(const Piece& piece, std::span<const Symbol> given, const Fault& fault) const {
    const Notation& notation = trace().notation;
    const std::string place =
        fmt::format("Token {}, {}{}", token() + 1, trace().algorithm() == Algorithm::lzw ? "code " : "",
                    trace().token_text(trace().tokens[token()]));
    return mistake_at(place, token() + 1, piece.empty() ? "" : quoted(notation, piece),
                      given.empty() ? "" : quoted(notation, given), fault,
                      why_piece(trace(), token(), piece));
  }

  [[nodiscard]] PieceWalk after(Mistake slip, std::span<const Symbol> believed_piece,
                                std::size_t symbols_read) const {
    PieceWalk walk = *this;
    walk.tally.add(std::move(slip));
    walk.advance(believed_piece, symbols_read);
    walk.settled_ = walk.token();
    return walk;
  }

  [[nodiscard]] PieceWalk stopping_early() const {
    const Piece piece = due();
    Mistake slip = mistake(piece, {}, fault_of_piece(trace(), token(), piece, {}));
    PieceWalk walk = *this;
    std::size_t missing = 0;
    for (; walk.token() < trace().tokens.size(); walk.advance({}, 0))
      missing += trace().tokens[walk.token()].length > 0 ? 1 : 0;
    if (missing > 1) slip.message += fmt::format(" Your text stops {} short.", count_of(missing, "token"));
    walk.tally.add(std::move(slip), missing);
    return walk;
  }

  [[nodiscard]] PieceWalk going_on_too_long() const {
    PieceWalk walk = *this;
    const std::size_t usual_piece = trace().text.symbols.size() / std::max<std::size_t>(token(), 1) + 1;
    walk.tally.add(mistake_at("After the last token", token() + 1, "", quoted(trace().notation, rest()), {},
                              "The tokens are used up before it."),
                   1 + (rest().size() - 1) / (2 * usual_piece));
    walk.marks_.back().read = answer_.size();
    return walk;
  }

  // After an entry is left out, each later number leads to the entry after the one that it should.
  template <typename Keep>
  void branch_skipping_entry(const Keep& keep, const Piece& piece) const {
    const PhraseId named = trace().tokens[token()].phrase;
    if (!uses_dictionary(trace().algorithm()) || skipped_ != none || named == none ||
        named < trace().initial_phrases)
      return;
    if (at_undefined_code()) return;

    PhraseId unused = trace().initial_phrases;
    for (std::size_t at = 0; at < token(); ++at) {
      if (trace().tokens[at].phrase != none) unused = std::max(unused, trace().tokens[at].phrase + 1);
    }
    for (PhraseId skipped = named; skipped >= unused && skipped + 4 > named; --skipped) {
      PieceWalk shifted = *this;
      shifted.skipped_ = skipped;
      const std::optional<Piece> given = shifted.own_piece();
      if (!given || given == piece || !begins_with(rest(), *given)) return;
      const Fault fault{
          Diagnosis::skipped_entry,
          fmt::format(
              "That is what the next entry would give. It looks as if entry {}{} never went into your "
              "dictionary, which makes every later number one too low.",
              trace().notation.number(trace().phrases[skipped].index),
              skipped > unused ? ", or one before it," : "")};
      keep(shifted.after(mistake(piece, *given, fault), *given, given->size()));
    }
  }

  template <typename Keep>
  void branch_here(const Keep& keep) const {
    if (token() == trace().tokens.size()) return keep(going_on_too_long());
    if (trace().tokens[token()].length == 0) return;
    if (rest().empty()) return keep(stopping_early());
    const Piece piece = due();
    branch_skipping_entry(keep, piece);

    const TokenRecord& record = trace().tokens[token()];
    const std::size_t without_overlap = record.distance + piece.size() - record.token.length;
    std::vector<std::size_t> tried;
    for (const std::size_t size :
         {piece.size(), piece.size() - 1, piece.size() + 1, without_overlap, piece.size() - 2,
          piece.size() + 2, std::size_t{1}, std::size_t{0}, 2 * piece.size()}) {
      if (size > rest().size() || size > 2 * piece.size() + 2 ||
          std::count(tried.begin(), tried.end(), size) > 0)
        continue;
      tried.push_back(size);
      const std::span<const Symbol> given = rest().first(size);
      if (size == piece.size() && begins_with(given, piece)) continue;
      const Mistake slip = mistake(piece, given, fault_of_piece(trace(), token(), piece, given));
      // The slip is in the student's dictionary too, or only in their fair copy.
      keep(after(slip, given, size));
      keep(after(slip, piece, size));
    }
  }

  const Decoding* decoding_;
  std::span<const Symbol> answer_;
  std::vector<Symbol> believed_;  // the prefill, then the text that the student is working from
  std::vector<Mark> marks_;       // where each token's piece starts
  std::size_t settled_ = 0;       // tokens before this one are not looked at again
  PhraseId skipped_ = none;
};

}  // namespace

Marking mark_decoded(const Trace& decoder, std::span<const Symbol> symbols) {
  const Decoding decoding(decoder);
  const PieceWalk walk = with_fewest_slips(PieceWalk(decoding, symbols));
  // A token without text, such as a clear code, earns no mark.
  const auto has_text = [](const TokenRecord& token) { return token.length > 0; };
  return walk.tally.marking("token", std::count_if(decoder.tokens.begin(), decoder.tokens.end(), has_text),
                            walk.finished());
}

}  // namespace lztrace::paper
