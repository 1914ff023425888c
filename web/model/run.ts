// A trace, indexed in one pass so that the state after any step is a few look-ups away.
//
// A step number counts the steps taken: 0 is the start, and step n shows what trace.steps[n - 1] did.
import { countWhile } from "./numbers";
import {
  type Entry,
  type HuffmanNode,
  type Step,
  type Token,
  type Trace,
  type TraceSymbol,
  textOf,
} from "./trace";

export const NONE = -1;
const SMALL_ALPHABET = 12;

export interface RunToken extends Token {
  /** The step that writes or reads it. */
  step: number;
  /** The entry made while handling it. */
  added?: number;
  isUndefined?: boolean;
  /** Bits in this token and all before it. */
  bitsSoFar: number;
}

export interface RunEntry extends Entry {
  step: number;
  token?: number;
}

export interface RunNode extends HuffmanNode {
  step: number;
  code?: { bits: string; step: number };
}

/** The life of the dictionary from one reset to the next. */
export interface Epoch {
  step: number;
  firstEntry: number;
}

export interface Run {
  trace: Trace;
  symbols: TraceSymbol[];
  tokens: RunToken[];
  entries: RunEntry[];
  initialEntries: number;
  /** The initial entries worth showing: a byte alphabet has 256, of which a text may use only a few. */
  initialShown: number[];
  epochs: Epoch[];
  nodes: RunNode[];
  /** The last step of each round: all the steps of one token, or one merge, or one code. */
  roundEnds: number[];
  /** The token of each round, or NONE. */
  roundTokens: number[];
  /** After each step: how much of the text is read or written, the node in hand, and the last `pending`. */
  reach: Int32Array;
  activeNode: Int32Array;
  pendingStep: Int32Array;
}

type Kinds = ReadonlySet<Step["kind"]>;
const LEADS_TO_TOKEN: Kinds = new Set(["follow", "search", "match", "last_phrase"]);
const HEART_OF_ROUND: Kinds = new Set(["emit", "read", "merge", "canonical", "assign", "end"]);

export function indexTrace(trace: Trace): Run {
  const dictionary = trace.initial.dictionary ?? [];
  const size = trace.steps.length + 1;
  const run: Run = {
    trace,
    symbols: textOf(trace),
    tokens: [],
    entries: dictionary.map((entry) => ({ ...entry, step: 0 })),
    initialEntries: dictionary.length,
    initialShown: worthShowing(dictionary, textOf(trace)),
    epochs: [{ step: 0, firstEntry: dictionary.length }],
    nodes: (trace.initial.nodes ?? []).map((node) => ({ ...node, step: 0 })),
    roundEnds: [],
    roundTokens: [],
    reach: new Int32Array(size),
    activeNode: new Int32Array(size).fill(NONE),
    pendingStep: new Int32Array(size).fill(NONE),
  };
  findRounds(run);
  trace.steps.forEach((step, index) => {
    collect(run, step, index + 1);
    run.reach[index + 1] = reachAfter(step, run.reach[index] ?? 0);
    run.activeNode[index + 1] = nodeAfter(run, step, run.activeNode[index] ?? NONE);
    const settles = step.kind === "add" || step.kind === "reset";
    const pendingBefore = settles ? NONE : (run.pendingStep[index] ?? NONE);
    run.pendingStep[index + 1] = step.kind === "pending" ? index + 1 : pendingBefore;
  });
  return run;
}

function worthShowing(dictionary: Entry[], text: TraceSymbol[]): number[] {
  const used = dictionary.length > SMALL_ALPHABET ? new Set(text) : undefined;
  return dictionary
    .filter(({ symbol }) => symbol === undefined || !used || used.has(symbol))
    .map(({ id }) => id);
}

function findRounds({ trace, roundEnds, roundTokens }: Run) {
  let hasHeart = false;
  let token = NONE;
  const closeRound = (lastStep: number) => {
    roundEnds.push(lastStep);
    roundTokens.push(token);
    hasHeart = false;
    token = NONE;
  };
  trace.steps.forEach((step, index) => {
    if (hasHeart && (LEADS_TO_TOKEN.has(step.kind) || HEART_OF_ROUND.has(step.kind))) closeRound(index);
    hasHeart ||= HEART_OF_ROUND.has(step.kind);
    if (step.kind === "emit" || step.kind === "read") token = step.token.number;
  });
  if (trace.steps.length > 0) closeRound(trace.steps.length);
}

function collect(run: Run, step: Step, number: number) {
  const token = run.tokens.at(-1);
  switch (step.kind) {
    case "emit":
    case "read": {
      const bitsSoFar = (token?.bitsSoFar ?? 0) + (step.token.bits?.length ?? 0);
      // In place, because copying 100,000 tokens would delay the page.
      run.tokens.push(Object.assign(step.token, { step: number, bitsSoFar }));
      break;
    }
    case "add":
      run.entries.push({ ...step.entry, step: number, token: token?.number });
      if (token) token.added = step.entry.id;
      break;
    case "undefined_code":
      if (token) token.isUndefined = true;
      break;
    case "reset":
      run.epochs.push({ step: number, firstEntry: run.entries.length });
      break;
    case "merge":
      run.nodes.push({ ...step.node, step: number });
      break;
    case "canonical":
      for (const node of step.nodes) run.nodes.push({ ...node, step: number });
      break;
    case "assign": {
      const leaf = run.nodes[step.leaf];
      if (leaf) leaf.code = { bits: step.bits, step: number };
      break;
    }
  }
}

function reachAfter(step: Step, before: number): number {
  switch (step.kind) {
    case "follow":
    case "match":
    case "copy":
      return step.position + 1;
    case "emit":
      return step.token.start + step.token.length;
    case "output":
      return step.position + step.length;
    default:
      return before;
  }
}

function nodeAfter(run: Run, step: Step, before: number): number {
  const token = run.tokens.at(-1);
  switch (step.kind) {
    case "follow":
      return step.to;
    case "emit":
    case "read":
    case "output":
      return token?.isUndefined ? before : (token?.phrase ?? token?.leaf ?? NONE);
    case "undefined_code":
    case "pending":
      return step.previous;
    case "add":
      return step.entry.id;
    case "merge":
      return step.node.id;
    case "assign":
      return step.leaf;
    case "reset":
    case "canonical":
    case "end":
      return NONE;
    default:
      return before;
  }
}

/** The token that stands for this position of the text. */
export function tokenAt({ tokens }: Run, position: number): RunToken | undefined {
  const token = tokens[countWhile(tokens.length, (index) => (tokens[index]?.start ?? 0) <= position) - 1];
  return token && position < token.start + token.length ? token : undefined;
}

/** A negative position counts back into the prefill. */
export const symbolAt = (run: Run, position: number): TraceSymbol | undefined =>
  position < 0 ? run.trace.initial.prefill?.at(position) : run.symbols[position];

/** A match that runs on into the text that it is producing. */
export const overlaps = (token: Token) =>
  token.source !== undefined && token.source + matchLength(token) > token.start;

export const matchLength = (token: Token) => (Array.isArray(token.value) ? Number(token.value[1]) : 0);

/** The symbol that an LZ78, LZ77 or LZSS token carries. */
export const literalOf = (token: Token) =>
  Array.isArray(token.value) ? (token.value.at(-1) ?? undefined) : undefined;

/** For what takes a pass over the whole run, and is wanted at every step. */
export function oncePerRun<Value>(work: (run: Run) => Value): (run: Run) => Value {
  const known = new WeakMap<Run, Value>();
  return (run) => {
    if (!known.has(run)) known.set(run, work(run));
    return known.get(run) as Value;
  };
}
