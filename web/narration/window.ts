// LZ77 and LZSS.
import type { Frame } from "../model/frame";
import { label, stretch } from "../model/notation";
import { countOf } from "../model/numbers";
import { literalOf, matchLength, overlaps, symbolAt } from "../model/run";
import { numberConvention, type Step, type StepOf, type Token } from "../model/trace";
import { code, type Sentence, say } from "./sentence";

const back = (from: number, source: number) => `${countOf(from - source, "place")} back`;

function search({ run }: Frame, step: StepOf<"search">): Sentence {
  const next = code(label(run, run.symbols[step.position]));
  if (step.length > 0 && step.source !== undefined) {
    const best =
      run.trace.conventions.finder === "token_starts"
        ? "best match among earlier token starts"
        : "longest match";
    return say`Search the window: the ${best} for the text from ${next} on starts ${back(step.position, step.source)}.`;
  }
  if (step.window_start >= step.position)
    return say`The window is still empty, so ${next} cannot match anything.`;
  const shortest = numberConvention(run.trace, "min_match") ?? 1;
  if (shortest > 1)
    return say`Search the window: there is no match of at least ${shortest} symbols for the text from ${next} on.`;
  if (run.trace.algorithm === "lz77" && step.position === run.symbols.length - 1) {
    return say`Search the window: no match can be used, so ${next}, the last symbol, goes in the token itself.`;
  }
  return say`Search the window: there is no usable match for ${next}.`;
}

function match({ run, token }: Frame, step: StepOf<"match">): Sentence {
  const start = token?.start ?? step.position;
  const grown = say`${code(label(run, step.symbol))} equals the symbol ${back(step.position, step.source)}, so the match is ${step.position - start + 1} long`;
  return step.source >= start
    ? say`${grown}; it now overlaps itself, which is fine, as the decoder will have written that symbol by then.`
    : say`${grown}.`;
}

/** Why the match is no longer than it is. */
function ending({ run }: Frame, token: Token, source: number): Sentence {
  const length = matchLength(token);
  const next = run.symbols[token.start + length];
  const earlier = symbolAt(run, source + length);
  if (next === undefined) return say`The match reaches the end of the input`;
  if (next !== earlier) return say`${code(label(run, next))} differs from ${code(label(run, earlier))}`;
  if (token.start + token.length === run.symbols.length && token.length > length)
    return say`The match stops short of the end, to leave a symbol for the token`;
  if (source + length === token.start && run.trace.conventions.overlap === false)
    return say`The match may not overlap the look-ahead`;
  return say`The match may grow no longer`;
}

function meaning({ run }: Frame, token: Token): Sentence {
  const literal = literalOf(token);
  const symbol = code(label(run, literal));
  if (token.source === undefined || matchLength(token) === 0) {
    return run.trace.algorithm === "lzss"
      ? say`a literal, which stands for itself`
      : say`nothing to copy, only the symbol ${symbol}`;
  }
  const copy = say`go ${back(token.start, token.source)} and copy ${countOf(matchLength(token), "symbol")}`;
  return literal === undefined ? copy : say`${copy}, then write ${symbol}`;
}

function emit(frame: Frame, { token }: StepOf<"emit">): Sentence {
  const written = say`${code(token.text)}: ${meaning(frame, token)}.`;
  if (token.source === undefined || matchLength(token) === 0) return say`Write ${written}`;
  return say`${ending(frame, token, token.source)}, so write ${written}`;
}

function copy({ run, token }: Frame, step: StepOf<"copy">): Sentence {
  const start = token?.start ?? step.position;
  const progress = `${step.position - start + 1} of ${token ? matchLength(token) : 1}`;
  const copied = say`Copy ${code(label(run, step.symbol))} from ${back(step.position, step.source)} (${progress})`;
  return step.source >= start
    ? say`${copied}: this same copy has only just written it, which is why it goes one symbol at a time.`
    : say`${copied}.`;
}

export function narrateWindow(frame: Frame, step: Step): Sentence {
  const { run } = frame;
  switch (step.kind) {
    case "search":
      return search(frame, step);
    case "match":
      return match(frame, step);
    case "last_phrase":
      return say`The match reaches the end of the input, so the token has no symbol to carry.`;
    case "emit":
      return emit(frame, step);
    case "read": {
      const remark = overlaps(step.token)
        ? "; the copy is longer than its offset, so it will overlap itself"
        : "";
      return say`Read ${code(step.token.text)}: ${meaning(frame, step.token)}${remark}.`;
    }
    case "copy":
      return copy(frame, step);
    case "output":
      return say`Write ${code(stretch(run, step.position, step.length))}, which the token carries itself.`;
    default:
      return [];
  }
}
