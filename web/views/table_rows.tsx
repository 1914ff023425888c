// What each algorithm's table holds. A row is made only when it is about to be drawn.
import type { ComponentChildren } from "preact";
import { dictionaryOf, type Frame, isEncoder, shownToken } from "../model/frame";
import { type Link, linkToNode, linkToToken, nodeIsLinked, tokenIsLinked } from "../model/link";
import { indexOf, inRadix, label, pendingPhrase, phrase, stretch } from "../model/notation";
import { clamp, countOf, figure } from "../model/numbers";
import { matchLength, oncePerRun, type Run, type RunEntry, type RunNode, type RunToken } from "../model/run";
import type { Scene } from "../model/timeline";
import { numberConvention, usesDictionary, usesWindow } from "../model/trace";

export interface Row {
  cells: ComponentChildren[];
  flags: Record<string, unknown>;
  link?: Link;
  step?: number;
  isLinked(link: Link | undefined): boolean;
}

export interface TableModel {
  title: string;
  note: string;
  run: Run;
  columns: { heading: string; share: number; right?: boolean }[];
  count: number;
  /** The row to keep in view. */
  current: number;
  rowAt(index: number): Row;
}

// In columns of text.
const PHRASE_ROOM = 15;
const WINDOW_TABLE_ROOM = 27;

const widestToken = oncePerRun((run) =>
  run.tokens.reduce((most, token) => Math.max(most, token.text.length), 0),
);

function pendingCell({ run, pending }: Frame) {
  return pending && <span class="pending-entry">{pendingPhrase(run, pending.previous, PHRASE_ROOM)}</span>;
}

function entryRow(frame: Frame, id: number, cells: ComponentChildren[]): Row {
  const { run, action, activeNode } = frame;
  const fresh = action?.kind === "add" && action.entry.id === id;
  return {
    cells,
    flags: { fresh, matched: !fresh && id === activeNode },
    link: linkToNode(run, id),
    step: run.entries[id]?.step || undefined,
    isLinked: (link) => nodeIsLinked(link, run, id),
  };
}

/** The newest entry, or the entry in hand. */
function rowInHand(frame: Frame, count: number): number {
  const { activeNode, action } = frame;
  const looksBack =
    activeNode !== undefined && action?.kind !== "pending" && action?.kind !== "undefined_code";
  return looksBack ? dictionaryOf(frame).rowOf(activeNode) : frame.step === 0 && count < 16 ? 0 : count - 1;
}

function origin(run: Run, entry: RunEntry): string {
  if (entry.token === undefined) return "";
  if (run.trace.algorithm === "lz78") return run.tokens[entry.token]?.text ?? "";
  return `${indexOf(run, entry.parent)} + ${label(run, entry.symbol)}`;
}

function dictionaryTable(frame: Frame): TableModel {
  const { run, pending } = frame;
  const dictionary = dictionaryOf(frame);
  const count = dictionary.count + (pending ? 1 : 0);
  const [number, source] = run.trace.algorithm === "lzw" ? ["Code", "Made of"] : ["Index", "Token"];
  return {
    title: "Dictionary",
    note:
      dictionary.leftOut > 0
        ? `${countOf(dictionary.leftOut, "unused symbol")} hidden`
        : countOf(dictionary.count, "entry", "entries"),
    run,
    columns: [
      { heading: number, share: 3, right: true },
      { heading: "Phrase", share: 7 },
      { heading: source, share: 5 },
    ],
    count,
    current: rowInHand(frame, count),
    rowAt(row) {
      if (pending && row === dictionary.count) {
        const cells = [inRadix(run, pending.code), pendingCell(frame), <i key="note">pending</i>];
        return { cells, flags: { pending: true }, isLinked: () => false };
      }
      const entry = run.entries[dictionary.idAt(row)] as RunEntry;
      return entryRow(frame, entry.id, [
        indexOf(run, entry.id),
        phrase(run, entry.id, PHRASE_ROOM),
        origin(run, entry),
      ]);
    },
  };
}

/** Both dictionaries in one table, so that the decoder's lag shows as a gap. */
function pairedTable(encoder: Frame, decoder: Frame, focus: Frame): TableModel {
  const sides = [encoder, decoder].map((frame) => ({ frame, dictionary: dictionaryOf(frame) }));
  const [ahead = 0, behind = 0] = sides.map(({ dictionary }) => dictionary.count);
  const count = Math.max(ahead, behind + (decoder.pending ? 1 : 0));
  const lag =
    encoder.epoch === encoder.run.epochs[decoder.run.epochs.indexOf(decoder.epoch)]
      ? ahead - behind
      : undefined;
  return {
    title: "Dictionaries",
    note: lag === undefined ? "" : lag > 0 ? `decoder is ${lag} behind` : "in step",
    run: encoder.run,
    columns: [
      { heading: encoder.run.trace.algorithm === "lzw" ? "Code" : "Index", share: 3, right: true },
      { heading: "Encoder", share: 5 },
      { heading: "Decoder", share: 5 },
    ],
    count,
    current: rowInHand(focus, count),
    rowAt(row) {
      const holders = sides.filter(({ dictionary }) => row < dictionary.count);
      const holder = holders.find(({ frame }) => frame === focus) ?? holders[0];
      const isPending = decoder.pending !== undefined && row === behind;
      const texts = sides.map(({ frame, dictionary }) =>
        row < dictionary.count
          ? phrase(frame.run, dictionary.idAt(row), 9)
          : row === dictionary.count && pendingCell(frame),
      );
      if (!holder) {
        return {
          cells: [inRadix(decoder.run, decoder.pending?.code ?? 0), ...texts],
          flags: {},
          isLinked: () => false,
        };
      }
      const id = holder.dictionary.idAt(row);
      const made = entryRow(holder.frame, id, [indexOf(holder.frame.run, id), ...texts]);
      const flags = holder.frame === focus ? made.flags : { pending: isPending };
      return {
        ...made,
        flags,
        step: encoder.run.entries[dictionaryOf(encoder).idAt(row)]?.step || undefined,
      };
    },
  };
}

function windowCells(frame: Frame, token: RunToken, room: number): ComponentChildren[] {
  const { run } = frame;
  const length = matchLength(token);
  if (!isEncoder(frame)) {
    const written = Math.min(token.length, frame.reach - token.start);
    return [
      token.text,
      stretch(run, token.start, Math.min(length, written), room + 1),
      stretch(run, token.start, written, room + 1),
    ];
  }

  const earliest = -(run.trace.initial.prefill?.length ?? 0);
  const behind = Math.min(token.start - earliest, numberConvention(run.trace, "search_size") ?? Infinity);
  const ahead = Math.min(
    run.symbols.length - token.start,
    numberConvention(run.trace, "lookahead_size") ?? Infinity,
  );
  const [shownBehind, shownAhead] = [Math.min(behind, room), Math.min(ahead, room)];
  const matched = Math.min(length, shownAhead);
  return [
    `${behind > room ? "…" : ""}${stretch(run, token.start - shownBehind, shownBehind)}`,
    <>
      <u>{stretch(run, token.start, matched)}</u>
      {stretch(run, token.start + matched, shownAhead - matched)}
      {ahead > room && "…"}
    </>,
    token.text,
  ];
}

function windowTable(frame: Frame): TableModel {
  const { run, tokensShown } = frame;
  const tokenRoom = clamp(widestToken(run), 6, 16);
  const room = Math.floor((WINDOW_TABLE_ROOM - tokenRoom) / 2);
  const headings = isEncoder(frame)
    ? ["Search buffer", "Look-ahead", "Token"]
    : ["Token", "Copied", "Written"];
  return {
    title: "Table",
    note: countOf(tokensShown, "token"),
    run,
    columns: headings.map((heading) => ({
      heading,
      share: heading === "Token" ? tokenRoom + 1 : room + 2,
      right: heading === "Search buffer",
    })),
    count: tokensShown,
    current: tokensShown - 1,
    rowAt(row) {
      const token = run.tokens[row] as RunToken;
      return {
        cells: windowCells(frame, token, room),
        flags: { matched: token === shownToken(frame) },
        link: linkToToken(run, token),
        step: token.step,
        isLinked: (link) => tokenIsLinked(link, run, token),
      };
    },
  };
}

function codeTable(frame: Frame): TableModel {
  const { run, step, activeNode } = frame;
  const leaves = run.nodes.filter((node) => node.symbol !== undefined);
  const { totals } = run.trace;
  const codeOf = ({ code }: RunNode) => (code && code.step <= step ? code.bits : undefined);
  const isComplete = leaves.every((leaf) => codeOf(leaf) !== undefined);
  const cost = `average ${figure(totals.average_length ?? 0)}, entropy ${figure(totals.entropy ?? 0)}`;
  return {
    title: "Code",
    note: isComplete && totals.average_length !== undefined ? cost : countOf(leaves.length, "symbol"),
    run,
    columns: [
      { heading: "Symbol", share: 3.7 },
      { heading: "Weight", share: 3.8, right: true },
      { heading: "Code", share: 8 },
      { heading: "Length", share: 3.4, right: true },
    ],
    count: leaves.length,
    current: leaves.findIndex((leaf) => leaf.id === activeNode),
    rowAt(row) {
      const leaf = leaves[row] as RunNode;
      const bits = codeOf(leaf);
      return {
        cells: [label(run, leaf.symbol), leaf.weight_text, bits, bits?.length],
        flags: { matched: leaf.id === activeNode },
        link: linkToNode(run, leaf.id),
        step: leaf.code?.step,
        isLinked: (link) => nodeIsLinked(link, run, leaf.id),
      };
    },
  };
}

export function tableOf({ frames: [first, second], focus }: Scene): TableModel {
  const frame = first ?? focus;
  const { algorithm } = frame.run.trace;
  if (usesDictionary(algorithm)) return second ? pairedTable(frame, second, focus) : dictionaryTable(frame);
  return usesWindow(algorithm) ? windowTable(frame) : codeTable(frame);
}
