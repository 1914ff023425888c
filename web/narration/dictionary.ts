// LZ78 and LZW.
import { type Frame, isEncoder } from "../model/frame";
import { indexOf, inRadix, joinLabels, label, pendingPhrase, phrase, stretch } from "../model/notation";
import { countOf } from "../model/numbers";
import { literalOf, type Run } from "../model/run";
import type { Step, StepOf, Token } from "../model/trace";
import { code, type Sentence, say } from "./sentence";

const isLzw = (run: Run) => run.trace.algorithm === "lzw";

/** "phrase 3" or "code 3" */
const nameOf = (run: Run, id: number | undefined) => `${isLzw(run) ? "code" : "phrase"} ${indexOf(run, id)}`;

/** "`ab` (phrase 3)" */
function named(run: Run, id: number | undefined): Sentence {
  return id === 0 ? say`the empty phrase` : say`${code(phrase(run, id))} (${nameOf(run, id)})`;
}

function follow({ run }: Frame, step: StepOf<"follow">): Sentence {
  const symbol = code(label(run, step.symbol));
  const known = code(phrase(run, step.to));
  if (step.from !== 0)
    return say`Read ${symbol} to make ${known}, which is in the dictionary as ${nameOf(run, step.to)}, so the match grows.`;
  if (isLzw(run))
    return say`Start a new match at ${symbol}, which like every single symbol has a code: ${indexOf(run, step.to)}.`;
  return say`Read ${symbol}: it is already in the dictionary as ${nameOf(run, step.to)}, so follow its edge and read on.`;
}

function reservedCode(token: Token, verb: string): Sentence {
  const meaning =
    token.role === "end" ? "marks the end of the stream" : "says that the dictionary starts afresh";
  return say`${verb} the ${token.role ?? ""} code, ${code(token.text)}, which stands for no text and ${meaning}.`;
}

function emitLastPhrase({ run }: Frame, token: Token): Sentence {
  const written = code(token.text);
  if (isLzw(run))
    return say`Write ${written}, the code of ${code(phrase(run, token.phrase))}, so that the last phrase is not lost.`;
  if (literalOf(token) === undefined)
    return say`Write ${written}: ${named(run, token.phrase)} with no symbol after it, since none is left.`;
  return say`Write ${written}: the last phrase is split into ${named(run, token.phrase)} and its final symbol.`;
}

function emit(frame: Frame, { token, position }: StepOf<"emit">): Sentence {
  const { run } = frame;
  const written = code(token.text);
  if (token.role) return reservedCode(token, "Write");
  if (token.length === 0)
    return say`Write ${written} to close the stream: this convention always ends with an end mark.`;
  if (position >= run.symbols.length) return emitLastPhrase(frame, token);
  const next = label(run, run.symbols[position]);
  const tried = code(token.phrase ? joinLabels(run, [phrase(run, token.phrase), next]) : next);
  if (isLzw(run)) {
    return say`${tried} is not in the dictionary, so write ${written}, the code of the longest match, ${code(phrase(run, token.phrase))}.`;
  }
  return say`${tried} is not in the dictionary, so write ${written}: ${named(run, token.phrase)}, then ${code(next)}.`;
}

function read({ run }: Frame, { token }: StepOf<"read">): Sentence {
  const given = code(token.text);
  if (token.role) return reservedCode(token, "Read");
  if (!isLzw(run)) {
    const literal = literalOf(token);
    const then = literal === undefined ? say`no symbol` : say`the symbol ${code(label(run, literal))}`;
    return say`Read ${given}: it names ${token.phrase === 0 ? "the empty phrase" : nameOf(run, token.phrase)}, and ${then}.`;
  }
  return run.tokens[token.number]?.isUndefined
    ? say`Read ${given} and look it up: the dictionary has no such code yet.`
    : say`Read ${given} and look it up: it is in the dictionary.`;
}

function output({ run, token }: Frame, step: StepOf<"output">): Sentence {
  if (step.length === 0) return say`This token only marks the end, so there is nothing to write.`;
  const text = code(stretch(run, step.position, step.length));
  if (token?.isUndefined) return say`Write ${text}: the previous text, then its own first symbol.`;
  if (isLzw(run)) return say`Write ${text}, the text that ${nameOf(run, token?.phrase)} stands for.`;
  const literal = token && literalOf(token);
  const then = literal === undefined ? say`with no symbol after it` : say`then ${code(label(run, literal))}`;
  return say`Write ${text}: ${named(run, token?.phrase)}, ${then}.`;
}

function add(frame: Frame, { entry }: StepOf<"add">): Sentence {
  const { run } = frame;
  const added = say`${code(phrase(run, entry.id))} as ${nameOf(run, entry.id)}`;
  const symbol = code(label(run, entry.symbol));
  if (isEncoder(frame)) {
    return isLzw(run)
      ? say`Add ${added}, to be matched whole next time; ${symbol} is not written yet, so the next match starts with it.`
      : say`Add ${added}, so that next time it is matched whole, and start again from the root.`;
  }
  return isLzw(run)
    ? say`This text starts with ${symbol}, the symbol that the pending entry lacked, so add ${added}.`
    : say`Add ${added}, just as the encoder did when it wrote this token.`;
}

function lastPhrase({ run, activeNode }: Frame, step: StepOf<"last_phrase">): Sentence {
  const id = step.phrase ?? activeNode;
  return say`The input ends with ${named(run, id)} still in hand: no mismatch will come, but it must be written.`;
}

function full({ run }: Frame): Sentence {
  const { max_entries: size, when_full: policy } = run.trace.conventions;
  const limit = typeof size === "number" ? ` at ${countOf(size, "entry", "entries")}` : "";
  if (policy === "clear")
    return say`The dictionary is full${limit}, so the new entry is dropped and the dictionary will be cleared.`;
  const until = policy === "freeze" ? "from now on" : "until compression gets worse";
  return say`The dictionary is full${limit}, so nothing is added ${until}; its entries stay in use.`;
}

function width({ run, step }: Frame, bits: number): Sentence {
  const [one, many] = isLzw(run) ? ["code", "Codes"] : ["index", "Indexes"];
  const takes = `${many} take ${countOf(bits, "bit")} from the next token on`;
  if (run.trace.steps[step - 2]?.kind === "reset") return say`${takes}, since the dictionary is small again.`;
  const tooLarge = `${one} ${inRadix(run, 2 ** (bits - 1))}`;
  const shorter = countOf(bits - 1, "bit");
  return run.trace.conventions.early_change === true
    ? say`${takes}: ${tooLarge} will not fit in ${shorter}, and this convention widens one token before it could be needed.`
    : say`${takes}, because ${tooLarge} could come next, and it does not fit in ${shorter}.`;
}

export function narrateDictionary(frame: Frame, step: Step): Sentence {
  const { run } = frame;
  switch (step.kind) {
    case "follow":
      return follow(frame, step);
    case "last_phrase":
      return lastPhrase(frame, step);
    case "emit":
      return emit(frame, step);
    case "read":
      return read(frame, step);
    case "undefined_code": {
      const previous = phrase(run, step.previous);
      const symbol = label(run, step.symbol);
      const text = code(joinLabels(run, [previous, symbol]));
      return say`Code ${inRadix(run, step.code)} is not defined yet, so it can only be the pending entry: the previous text ${code(previous)} plus its own first symbol ${code(symbol)}, which is ${text}.`;
    }
    case "output":
      return output(frame, step);
    case "add":
      return add(frame, step);
    case "pending":
      return say`Entry ${code(`${inRadix(run, step.code)}: ${pendingPhrase(run, step.previous)}`)} is pending: it is this text plus the first symbol of the next, which only the next code can reveal.`;
    case "width":
      return width(frame, step.width);
    case "full":
      return full(frame);
    case "reset":
      return say`The dictionary goes back to its initial entries, and the numbers are used again from the start.`;
    default:
      return [];
  }
}
