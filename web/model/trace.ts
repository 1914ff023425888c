// The trace, as traces/trace.schema.json describes it.

export type Algorithm = "lz78" | "lzw" | "lz77" | "lzss" | "huffman";
export type Direction = "encode" | "decode";
export type TraceSymbol = string | number;

export const ALGORITHM_TITLES: Record<Algorithm, string> = {
  lz78: "LZ78",
  lzw: "LZW",
  lz77: "LZ77",
  lzss: "LZSS",
  huffman: "Huffman",
};

export interface Entry {
  id: number;
  index?: number;
  parent?: number;
  symbol?: TraceSymbol;
  start?: number;
  length: number;
}

export interface HuffmanNode {
  id: number;
  weight?: number;
  weight_text?: string;
  symbol?: TraceSymbol;
  zero?: number;
  one?: number;
}

export interface Token {
  number: number;
  value: number | string | (TraceSymbol | null)[];
  text: string;
  role?: "clear" | "end";
  start: number;
  length: number;
  phrase?: number;
  leaf?: number;
  source?: number;
  bit_offset?: number;
  bits?: string;
  fields?: [name: string, width: number][];
}

export type Step = { position: number; line: number } & (
  | { kind: "follow"; symbol: TraceSymbol; from: number; to: number }
  | { kind: "search"; window_start: number; lookahead_end: number; length: number; source?: number }
  | { kind: "match"; symbol: TraceSymbol; source: number }
  | { kind: "copy"; symbol: TraceSymbol; source: number }
  | { kind: "last_phrase"; phrase?: number }
  | { kind: "emit"; token: Token }
  | { kind: "read"; token: Token }
  | { kind: "undefined_code"; code: number; previous: number; symbol: TraceSymbol }
  | { kind: "output"; length: number; phrase?: number }
  | { kind: "add"; entry: Entry }
  | { kind: "pending"; code: number; previous: number }
  | { kind: "width"; width: number }
  | { kind: "full" }
  | { kind: "reset" }
  | { kind: "merge"; node: HuffmanNode; first: number; second: number; tie: boolean }
  | { kind: "canonical"; nodes: HuffmanNode[]; root: number }
  | { kind: "assign"; leaf: number; symbol: TraceSymbol; bits: string }
  | { kind: "end" }
);

export type StepOf<Kind extends Step["kind"]> = Extract<Step, { kind: Kind }>;

export interface Stream {
  format?: string;
  bit_order: "msb" | "lsb";
  bit_count: number;
  hex: string;
  fields: { name: string; bit_offset: number; bit_count: number; value: string }[];
}

interface Side {
  symbols?: TraceSymbol[];
  tokens?: Token["value"][];
  text?: string;
  codes?: Record<string, string>;
}

export interface Trace {
  preset: string;
  algorithm: Algorithm;
  direction: Direction;
  conventions: Record<string, unknown>;
  symbol_kind: "character" | "byte" | "number" | "name";
  labels: Record<string, string>;
  pseudocode: string[];
  input: Side;
  initial: {
    dictionary?: Entry[];
    width?: number;
    prefill?: TraceSymbol[];
    nodes?: HuffmanNode[];
    root?: number;
  };
  result: Side;
  stream?: Stream;
  totals: {
    symbols: number;
    tokens: number;
    undefined_codes: number;
    bits?: number;
    input_bits?: number;
    file_bytes?: number;
    average_length?: number;
    entropy?: number;
  };
  complete: boolean;
  error?: string;
  warnings: string[];
  steps: Step[];
  next_stage?: Trace;
}

export const usesDictionary = (algorithm: Algorithm) => algorithm === "lz78" || algorithm === "lzw";
export const usesWindow = (algorithm: Algorithm) => algorithm === "lz77" || algorithm === "lzss";

/** An encoder's input, or a decoder's output. */
export const textOf = (trace: Trace) =>
  (trace.direction === "encode" ? trace.input : trace.result).symbols ?? [];

/** One trace, or the two of a chained preset in the order of running. */
export const stagesOf = (trace: Trace): Trace[] =>
  trace.next_stage ? [trace, ...stagesOf(trace.next_stage)] : [trace];

export function numberConvention(trace: Trace, key: string): number | undefined {
  const value = trace.conventions[key];
  return typeof value === "number" ? value : undefined;
}
