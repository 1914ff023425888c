// What is on show: a setup, and the traces that it gave.
import { type Engine, sentenceOf } from "../engine/engine";
import { jobOf, type Subject } from "../engine/protocol";
import { alphabetConvention, decoderInputs, plainInputs, typedTokens } from "../model/inputs_from_trace";
import { indexTrace } from "../model/run";
import { directionsOf, type Setup } from "../model/setup";
import { pairedTimeline, singleTimeline, type Timeline } from "../model/timeline";
import { stagesOf, type Trace } from "../model/trace";

/** A trace that came ready made, and is replayed as it is until the setup changes. */
export interface Opened {
  trace: Trace;
  json: string;
  /** Inside the page, so that a link needs only the step. */
  isEmbedded: boolean;
}

export interface Source {
  setup: Setup;
  opened?: Opened;
}

export interface Study extends Source {
  /** The encoder's or the decoder's; the encoder's if both are shown. */
  trace: Trace;
  timeline: Timeline;
  /** How to ask the engine about each track of the timeline. */
  subjects: Subject[];
}

export function sourceOfTrace(engine: Engine, opened: Opened): Source {
  const { trace } = opened;
  const decodes = trace.direction === "decode";
  let conventions: Setup["conventions"] = {};
  try {
    conventions = engine.ask("changes", { preset: trace.preset, conventions: trace.conventions });
  } catch {
    // No engine, or a preset that it does not know: the trace replays all the same.
  }
  const setup: Setup = {
    preset: trace.preset,
    sides: trace.direction,
    inputs: decodes ? decoderInputs(trace) : plainInputs(trace),
    conventions: { ...conventions, ...(decodes && alphabetConvention(trace)) },
    maxSteps: trace.complete ? undefined : trace.steps.length,
  };
  return { setup, opened };
}

export function studyOf(engine: Engine, source: Source, wantedStage: number): Study | { problem: string } {
  try {
    const jobs = directionsOf(source.setup).map((direction) => jobOf(source.setup, direction));
    const traces = source.opened ? [source.opened.trace] : jobs.map((job) => engine.ask("trace", { job }));
    const [trace, decoder] = traces as [Trace, Trace?];
    const stages = stagesOf(trace);
    const stage = Math.min(wantedStage, stages.length - 1);
    // A decoder undoes the stages in the opposite order.
    const undoingStage = stages.length - 1 - stage;
    const run = indexTrace(stages[stage] ?? trace);
    const timeline = decoder
      ? pairedTimeline(run, indexTrace(stagesOf(decoder)[undoingStage] ?? decoder))
      : singleTimeline(run);
    const subjects = jobs.map((job, track) => ({ job, stage: track === 0 ? stage : undoingStage }));
    return { ...source, trace, timeline, subjects };
  } catch (error) {
    return { problem: sentenceOf(error) };
  }
}

const reproduced = new WeakSet<Study>();

/** The subjects, after making sure that for a ready-made trace the engine arrives at the same steps. */
export function trustedSubjects(engine: Engine, study: Study): Subject[] {
  const { opened, subjects } = study;
  if (opened && subjects[0] && !reproduced.has(study)) {
    const outline = (trace: Trace) =>
      stagesOf(trace)
        .map((stage) => `${stage.steps.length} ${typedTokens(stage)}`)
        .join();
    if (outline(engine.ask("trace", { job: subjects[0].job })) !== outline(opened.trace)) {
      throw new Error(
        "This trace can only be replayed, because its input alone does not give the same steps.",
      );
    }
    reproduced.add(study);
  }
  return subjects;
}

/** The stage whose text is the plain input or the final output. */
export const plainStage = (trace: Trace) =>
  trace.direction === "encode" ? trace : (trace.next_stage ?? trace);

/** The stage whose stream is the encoded file. */
export const fileStage = (trace: Trace) =>
  trace.direction === "decode" ? trace : (trace.next_stage ?? trace);
