// Changes of preset, direction or form of input, each keeping as much of the user's input as still makes sense.
import type { Engine } from "../engine/engine";
import type { Preset } from "../engine/protocol";
import { toHex } from "../model/bytes";
import {
  alphabetConvention,
  bytesOfText,
  codesOf,
  huffmanInputs,
  inputsForBytes,
  plainInputs,
  typedBits,
  typedTokens,
  weightsOf,
} from "../model/inputs_from_trace";
import {
  FIRST_SETUP,
  type InputKey,
  type Inputs,
  isEncodedInput,
  type Setup,
  type Sides,
} from "../model/setup";
import { numberConvention, type Trace, type TraceSymbol, textOf, usesWindow } from "../model/trace";
import { fileStage, plainStage } from "./study";

/** In order of rank: where several are given, the first names the form. */
export const INPUT_FORMS: InputKey[] = [
  "encoded",
  "tokens",
  "bits",
  "weights",
  "codes",
  "hex",
  "numbers",
  "text",
];

export const formOf = (inputs: Inputs) => INPUT_FORMS.find((key) => inputs[key] !== undefined) ?? "text";

export function offersForm(preset: Preset | undefined, form: InputKey, trace: Trace | undefined): boolean {
  if (form === "text" || form === "hex") return true;
  if (form === "encoded") return preset?.has_format === true;
  if (form === "tokens") return preset?.algorithm !== "huffman";
  if (preset?.has_format) return false;
  if (form === "bits") return trace?.stream !== undefined || preset?.algorithm === "huffman";
  return form === "numbers" || preset?.algorithm === "huffman";
}

/** The text alone, in a form that any preset reads. */
function bareText({ inputs }: Setup, trace: Trace | undefined): Inputs {
  if (!isEncodedInput(inputs) && inputs.text !== undefined) return { text: inputs.text };
  const text = trace && plainStage(trace);
  return text && textOf(text).length > 0 ? inputsForBytes(bytesOfText(text)) : FIRST_SETUP.inputs;
}

export function withPreset(engine: Engine, setup: Setup, name: string, trace: Trace | undefined): Setup {
  const form = formOf(setup.inputs);
  const keepsInput = !isEncodedInput(setup.inputs) && offersForm(engine.preset(name), form, trace);
  const changed = {
    preset: name,
    sides: setup.sides,
    inputs: keepsInput ? setup.inputs : bareText(setup, trace),
    conventions: {},
  };
  return engine.canRun(changed) ? changed : { ...changed, inputs: FIRST_SETUP.inputs };
}

export function withSides(setup: Setup, sides: Sides, trace: Trace | undefined): Setup {
  if (sides === "decode" || !isEncodedInput(setup.inputs)) return { ...setup, sides };
  return { ...setup, sides, inputs: trace ? plainInputs(plainStage(trace)) : FIRST_SETUP.inputs };
}

/** The same input, written another way. */
export function withForm(setup: Setup, form: InputKey, trace: Trace | undefined): Setup {
  const sides = isEncodedInput({ [form]: "" }) ? "decode" : setup.sides;
  if (!trace) return { ...setup, sides, inputs: { [form]: "" } };
  const text = plainStage(trace);
  const bytes = bytesOfText(text);
  const message = textOf(text).length > 0 ? bareText(setup, trace) : {};
  const forms: Record<InputKey, () => Inputs> = {
    text: () => ({ text: new TextDecoder().decode(bytes) }),
    hex: () => ({ hex: toHex(bytes).replace(/..(?!$)/g, "$& ") }),
    numbers: () => ({ numbers: text.symbol_kind === "number" ? textOf(text).join(" ") : bytes.join(" ") }),
    weights: () => ({ weights: weightsOf(trace), ...(sides !== "encode" && message) }),
    codes: () => ({ codes: codesOf(trace), ...message }),
    tokens: () => ({ tokens: typedTokens(trace) }),
    bits: () => ({ bits: typedBits(trace), ...(trace.algorithm === "huffman" && huffmanInputs(trace)) }),
    encoded: () => ({ encoded: fileStage(trace).stream?.hex ?? "" }),
  };
  const alphabet = form === "tokens" || form === "bits" ? alphabetConvention(trace) : {};
  return { ...setup, sides, inputs: forms[form](), conventions: { ...setup.conventions, ...alphabet } };
}

/** With no value, back to the preset's own. */
export function withConvention(setup: Setup, key: string, typed: string | undefined): Setup {
  const { [key]: _, ...others } = setup.conventions;
  return { ...setup, conventions: typed === undefined ? others : { ...setup.conventions, [key]: typed } };
}

const bitsFor = (value: number) => String(value.toString(2).length);

/** Fields just wide enough for the window; or, for an unlimited window, the 12 and 4 bits that most courses use. */
function windowWidths(trace: Trace): Setup["conventions"] {
  const size = numberConvention(trace, "search_size") ?? 4095;
  const longest = numberConvention(trace, "max_length") ?? numberConvention(trace, "lookahead_size");
  return {
    search_size: String(size),
    offset_bits: trace.conventions.offset_from === "text_start" ? "17" : bitsFor(size),
    length_bits: bitsFor(longest ?? 15),
    ...(longest === undefined && { max_length: "15" }),
  };
}

/** Gives tokens widths, where the user has not chosen any. */
export function withWidths(setup: Setup, trace: Trace): Setup {
  const numberOf = (symbol: TraceSymbol) =>
    typeof symbol === "number" ? symbol : (symbol.codePointAt(0) ?? 0);
  const largest = textOf(trace).reduce<number>((most, symbol) => Math.max(most, numberOf(symbol)), 0xff);
  const widths = {
    ...(usesWindow(trace.algorithm) ? windowWidths(trace) : { index_width: "grow" }),
    ...(trace.algorithm !== "lzw" && { symbol_bits: bitsFor(largest) }),
  };
  return { ...setup, conventions: { ...widths, ...setup.conventions } };
}
