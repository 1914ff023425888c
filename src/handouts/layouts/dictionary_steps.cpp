// LZ78 and LZW at work: a row for each token, or for each symbol read.
#include "handouts/layouts/layouts.hpp"
#include "handouts/layouts/token_events.hpp"

namespace lztrace::handouts {
namespace {

// The symbol at this position, or the end mark.
Symbol symbol_or_end(const Trace& trace, std::size_t position) {
  return position < trace.text.symbols.size() ? trace.text.symbols[position] : no_symbol;
}

void write_lz78_rows(const Subject& subject, RowWriter& out) {
  const Trace& trace = subject.trace;
  EventReader events(subject);
  for (std::uint32_t i = 0; i < trace.tokens.size(); ++i) {
    const TokenRecord& token = trace.tokens[i];
    out.step();
    if (subject.decoding()) {
      out.bits(token);
      out.token(token);
      out.phrase(trace.symbols_of(token));
      out.index_of(token.added);
      out.phrase_of(token.added);
    } else {
      out.index_of(token.added);
      out.phrase(trace.symbols_of(token));
      out.token(token);
      out.bits(token);
    }
    out.text(events.of(i).note);
    out.finish(i, token.added);
  }
}

void write_lzw_encoder_rows(const Subject& subject, RowWriter& out) {
  const Trace& trace = subject.trace;
  EventReader events(subject);
  for (std::uint32_t i = 0; i < trace.tokens.size(); ++i) {
    const TokenRecord& token = trace.tokens[i];
    out.step();
    if (token.role == TokenRole::data) {
      out.phrase(trace.symbols_of(token));
      out.symbol(symbol_or_end(trace, token.start + token.length));
    } else {
      out.skip(2);
    }
    out.token(token);
    out.index_of(token.added);
    out.phrase_of(token.added);
    out.bits(token);
    out.text(events.of(i).note);
    out.finish(i, token.added);
  }
}

// "5: bb?"
void write_pending_entry(const Subject& subject, const Step& pending, Cell& cell) {
  cell.text = subject.trace.notation.number(pending.value) + ": ";
  subject.text.phrase(cell, subject.trace.symbols_of(pending.phrase));
  cell.text += subject.text.spaced() ? " ?" : "?";
}

// "bb + b = bbb"
void write_derivation(const Subject& subject, const TokenRecord& token, Cell& cell) {
  const std::span<const Symbol> text = subject.trace.symbols_of(token);
  subject.text.phrase(cell, text.first(text.size() - 1));
  cell.text += " + ";
  subject.text.symbol(cell, text.front());
  cell.text += " = ";
  subject.text.phrase(cell, text);
}

void write_lzw_decoder_rows(const Subject& subject, RowWriter& out) {
  const Trace& trace = subject.trace;
  EventReader reader(subject);
  for (std::uint32_t i = 0; i < trace.tokens.size(); ++i) {
    const TokenRecord& token = trace.tokens[i];
    const TokenEvents& events = reader.of(i);
    out.step();
    out.bits(token);
    out.token(token);
    token.role == TokenRole::data ? out.answer(!token.undefined) : out.skip();
    out.phrase(trace.symbols_of(token));
    out.entry(token.added);
    events.pending ? write_pending_entry(subject, *events.pending, out.cell()) : out.skip();
    token.undefined&& token.length > 0 ? write_derivation(subject, token, out.cell()) : out.skip();
    out.text(events.note);
    out.row().marked = token.undefined;
    out.finish(i, token.added);
  }
}

// The rows in which the phrase in hand grows to `matched` symbols, starting from `known` of them.
void write_growing_rows(const Subject& subject, std::uint32_t token, std::size_t known, std::size_t matched,
                        RowWriter& out) {
  const std::span<const Symbol> symbols = subject.trace.symbols_of(subject.trace.tokens[token]);
  for (std::size_t length = known; length < matched; ++length) {
    out.step();
    out.phrase(symbols.first(length));
    out.symbol(symbols[length]);
    out.answer(true);
    out.finish(token);
  }
}

void write_symbol_rows(const Subject& subject, RowWriter& out) {
  const Trace& trace = subject.trace;
  const bool is_lzw = trace.algorithm() == Algorithm::lzw;
  EventReader reader(subject);
  for (std::uint32_t i = 0; i < trace.tokens.size(); ++i) {
    const TokenRecord& token = trace.tokens[i];
    const TokenEvents& events = reader.of(i);
    const std::size_t matched = token.length - (token.token.symbol == no_symbol ? 0 : 1);
    // LZW starts a phrase with the symbol that ended the last one, which has had its row.
    write_growing_rows(subject, i, is_lzw && token.start > 0 ? 1 : 0, matched, out);

    out.step();
    if (token.role == TokenRole::data) {
      const Symbol next = symbol_or_end(trace, token.start + matched);
      out.phrase(trace.symbols_of(token).first(matched));
      out.symbol(next);
      next == no_symbol ? out.skip() : out.answer(events.last_phrase);
    } else {
      out.skip(3);
    }
    out.token(token);
    out.entry(token.added);
    out.bits(token);
    out.text(events.note);
    out.finish(i, token.added);
  }
}

Column code_column(std::string key, ColumnRole role = ColumnRole::answer) {
  Column column = symbols_column(std::move(key), role);
  column.align = Align::right;
  return column;
}

}  // namespace

Table lz78_token_table(const SharedSubject& subject) {
  const Column step = on_request(step_column());
  const Column bits = token_bits_column(*subject);
  if (subject->decoding()) {
    return make_table(subject,
                      {step, bits, symbols_column("token", ColumnRole::given), symbols_column("output"),
                       number_column("index"), symbols_column("phrase"), note_column()},
                      write_lz78_rows);
  }
  return make_table(subject,
                    {step, number_column("index", ColumnRole::given), symbols_column("phrase"),
                     symbols_column("token"), bits, note_column()},
                    write_lz78_rows);
}

Table lzw_token_table(const SharedSubject& subject) {
  const Column bits = token_bits_column(*subject);
  if (!subject->decoding()) {
    return make_table(
        subject,
        {step_column(), symbols_column("current"), symbols_column("next"), code_column("output"),
         code_column("new-code"), symbols_column("new-entry"), bits, note_column()},
        write_lzw_encoder_rows);
  }
  Table table =
      make_table(subject,
                 {on_request(step_column()), bits, code_column("code", ColumnRole::given),
                  words_column("defined"), symbols_column("output"), symbols_column("new-entry"),
                  symbols_column("pending"), symbols_column("derivation", ColumnRole::remark), note_column()},
                 write_lzw_decoder_rows);
  table.mark_note = subject->words.prose("undefined-note");
  return table;
}

Table dictionary_symbol_table(const SharedSubject& subject) {
  const bool is_lzw = subject->trace.algorithm() == Algorithm::lzw;
  return make_table(subject,
                    {step_column(), symbols_column("current"), symbols_column("next", ColumnRole::given),
                     words_column("in-dictionary"), is_lzw ? code_column("output") : symbols_column("output"),
                     symbols_column("new-entry"), token_bits_column(*subject), note_column()},
                    write_symbol_rows);
}

}  // namespace lztrace::handouts
