// One sentence for each step: what happened, and why.
import { type Frame, frameAt, isEncoder, shownToken } from "../model/frame";
import { indexOf, phrase } from "../model/notation";
import { countOf, figure } from "../model/numbers";
import { type Algorithm, usesDictionary, usesWindow } from "../model/trace";
import { narrateDictionary } from "./dictionary";
import { narrateHuffman } from "./huffman";
import { code, type Sentence, say } from "./sentence";
import { narrateWindow } from "./window";

const OPENINGS: Record<Algorithm, [encoder: string, decoder: string]> = {
  lz78: [
    "LZ78 cuts the input into phrases, each a phrase seen before plus one new symbol.",
    "The decoder rebuilds the encoder’s dictionary from the tokens alone.",
  ],
  lzw: [
    "LZW starts with every single symbol in its dictionary, so it only ever writes codes.",
    "The decoder knows only the alphabet, and rebuilds the rest of the dictionary from the codes.",
  ],
  lz77: [
    "LZ77 replaces text that it has seen before by how far back it was and how long it is.",
    "The decoder needs no dictionary: it copies from what it has already written.",
  ],
  lzss: [
    "LZSS writes either one symbol or a pointer back to earlier text, whichever is worth it.",
    "The decoder writes each literal as it is, and copies each match from its own output.",
  ],
  huffman: [
    "Huffman coding gives frequent symbols short codes, by merging the two lightest trees until one is left.",
    "The decoder walks from the root, a branch for each bit, until it reaches a leaf.",
  ],
};

function conclusion(frame: Frame): Sentence {
  const { totals, algorithm } = frame.run.trace;
  const symbols = countOf(totals.symbols, "symbol");
  const tokens = countOf(totals.tokens, algorithm === "lzw" || algorithm === "huffman" ? "code" : "token");
  if (totals.symbols === 0 && totals.average_length !== undefined && frame.run.nodes.length > 0) {
    const entropy = figure(totals.entropy ?? 0);
    return say`Done: the code averages ${figure(totals.average_length)} bits a symbol, against an entropy of ${entropy}.`;
  }
  if (totals.symbols === 0)
    return say`Done: the text is empty, so there was nothing to ${frame.run.trace.direction}.`;
  if (!isEncoder(frame)) return say`Done: ${tokens} gave back ${symbols}.`;
  if (totals.bits === undefined) return say`Done: ${symbols} became ${tokens}.`;
  const before = totals.input_bits === undefined ? "" : `, against ${figure(totals.input_bits)} uncompressed`;
  return say`Done: ${symbols} became ${tokens} in ${countOf(totals.bits, "bit")}${before}.`;
}

export function narrate(frame: Frame): Sentence {
  const { action, run } = frame;
  const { algorithm } = run.trace;
  if (!action) return [OPENINGS[algorithm][isEncoder(frame) ? 0 : 1]];
  if (action.kind === "end") return conclusion(frame);
  if (action.kind === "read" && run.trace.error && frame.step === run.trace.steps.length) {
    return say`Read ${code(action.token.text)}: it refers to something that is not there, so the decoder has to stop.`;
  }
  if (usesDictionary(algorithm)) return narrateDictionary(frame, action);
  return usesWindow(algorithm) ? narrateWindow(frame, action) : narrateHuffman(frame, action);
}

/** When stepping by token: the step that decided the token, and the entry that came of it. */
export function narrateRound(frame: Frame): Sentence {
  const { run, step } = frame;
  const token = shownToken(frame);
  if (!token) return narrate(frame);
  const isLookedUp = !isEncoder(frame) && usesDictionary(run.trace.algorithm) && !token.role;
  const decisive = frameAt(run, Math.min(step, token.step + (isLookedUp ? 1 : 0)));
  const entry = run.entries[token.added ?? -1];
  if (!entry || entry.step > step) return narrate(decisive);
  return say`${narrate(decisive)} New entry: ${code(`${indexOf(run, entry.id)}: ${phrase(run, entry.id)}`)}.`;
}
