// The requests that src/wasm/requests answers, and their replies.
import type { Inputs, Setup } from "../model/setup";
import type { Algorithm, Direction, Trace } from "../model/trace";

export interface Job {
  preset: string;
  direction: Direction;
  inputs: Inputs;
  conventions: Record<string, string>;
  max_steps?: number;
}

export function jobOf({ preset, inputs, conventions, maxSteps }: Setup, direction: Direction): Job {
  return { preset, direction, inputs, conventions, max_steps: maxSteps };
}

/** One stage of a job's trace. */
export interface Subject {
  job: Job;
  stage: number;
}

export interface Preset {
  name: string;
  summary: string;
  algorithm: Algorithm;
  has_format: boolean;
  extension: string;
  conventions: Record<string, unknown>;
}

export interface ConventionKey {
  name: string;
  help: string;
  choices: string[];
  only_choices: boolean;
  display_only: boolean;
}

export interface Catalog {
  presets: Preset[];
  keys: Record<Algorithm, ConventionKey[]>;
}

export interface Question {
  prompt: string;
  form: string;
  hint: string;
  answer: string;
  explanation: string;
}

export interface Marking {
  correct: boolean;
  message: string;
  marks: number;
  out_of: number;
  unit: string;
  note?: string | null;
  mistakes: { position: number; message: string }[];
  switches: Record<string, string>;
}

/** Each request's fields, then its reply. `step` indexes Trace.steps. */
export interface Protocol {
  catalog: [Record<never, never>, Catalog];
  changes: [{ preset: string; conventions: Trace["conventions"] }, Record<string, string>];
  recognise: [{ hex: string }, { preset: string | null }];
  decode_text: [{ hex: string; name: string; encoding: string }, { text: string }];
  trace: [{ job: Job }, Trace];
  table_layouts: [{ job: Job }, string[]];
  table: [{ job: Job; layout: string; format: string }, { text: string }];
  figure: [Subject & { steps_taken: number }, { text: string }];
  questions: [Subject, number[]];
  question: [Subject & { step: number }, Question];
  predict: [
    Subject & { step: number; answer: string },
    { verdict: "right" | "wrong" | "unreadable"; reason: string },
  ];
  check: [Subject & { answer: string }, Marking];
}

export const requestText = <Ask extends keyof Protocol>(ask: Ask, fields: Protocol[Ask][0]) =>
  // Half a surrogate pair is not Unicode, so the engine would refuse the whole request.
  JSON.stringify({ ask, ...fields }, (_, value) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value,
  );

/** "First index" for `first_index`. */
export const titleOfKey = (name: string) => name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
