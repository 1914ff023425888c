// The state of an encoder or a decoder after one step. Every view draws from this.
import { countUpTo, countWhile } from "./numbers";
import { type Epoch, NONE, type Run, type RunToken } from "./run";
import type { Step, StepOf } from "./trace";

export interface Frame {
  run: Run;
  step: number;
  /** What the step did; nothing at the start. */
  action?: Step;
  /** The first action of this round. */
  opening?: Step;
  /** The token of this round, even if it is not written yet. */
  token?: RunToken;
  tokensShown: number;
  /** The text is read or written up to here. */
  reach: number;
  /** The symbol being looked at. */
  cursor?: number;
  epoch: Epoch;
  entriesShown: number;
  activeNode?: number;
  pending?: StepOf<"pending">;
}

export function frameAt(run: Run, step: number): Frame {
  const { trace, tokens, entries, epochs, roundEnds } = run;
  const action = trace.steps[step - 1];
  const round = countUpTo(roundEnds, step - 1);
  const shown = (items: { step: number }[]) =>
    countWhile(items.length, (index) => (items[index]?.step ?? 0) <= step);
  const entriesShown = shown(entries);
  const activeNode = run.activeNode[step] ?? NONE;
  const pending = trace.steps[(run.pendingStep[step] ?? NONE) - 1];
  // An undefined code names an entry that is not there yet.
  const isDrawn = activeNode !== NONE && (entries.length === 0 || activeNode < entriesShown);
  return {
    run,
    step,
    action,
    opening: action && trace.steps[roundEnds[round - 1] ?? 0],
    token: action && tokens[run.roundTokens[round] ?? NONE],
    tokensShown: shown(tokens),
    reach: run.reach[step] ?? 0,
    cursor: cursorOf(run, action),
    epoch: epochs[shown(epochs) - 1] ?? { step: 0, firstEntry: 0 },
    entriesShown,
    activeNode: isDrawn ? activeNode : undefined,
    pending: pending?.kind === "pending" ? pending : undefined,
  };
}

function cursorOf(run: Run, action: Step | undefined): number | undefined {
  if (!action) return 0;
  if (action.kind === "add" && action.entry.start !== undefined) {
    return action.entry.start + action.entry.length - 1;
  }
  const hasNoPlace = ["merge", "canonical", "assign", "end"].includes(action.kind);
  if (action.kind === "emit" && run.trace.algorithm === "huffman") return action.token.start;
  if (action.kind === "emit" && run.trace.algorithm === "lzss") return undefined;
  return hasNoPlace ? undefined : action.position;
}

export const isEncoder = (frame: Frame) => frame.run.trace.direction === "encode";

/** The round's token, once it has been written or read. */
export const shownToken = ({ token, step }: Frame) => (token && token.step <= step ? token : undefined);

/** Where the stretch of text in hand starts. It ends at `reach`. */
export const matchStart = (frame: Frame) =>
  frame.token?.start ?? (frame.opening?.kind === "follow" ? frame.opening.position : frame.reach);

/** The dictionary's rows, as a list too long to build: the initial entries, then this epoch's. */
export function dictionaryOf({ run, epoch, entriesShown }: Frame) {
  const initial = run.initialShown.slice(run.trace.algorithm === "lzw" ? 1 : 0); // LZW's root has no code
  return {
    count: initial.length + entriesShown - epoch.firstEntry,
    leftOut: run.initialEntries - run.initialShown.length,
    idAt: (row: number) => initial[row] ?? epoch.firstEntry + row - initial.length,
    rowOf: (id: number) =>
      id < run.initialEntries ? initial.indexOf(id) : id - epoch.firstEntry + initial.length,
  };
}
