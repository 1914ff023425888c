import type { Frame } from "../model/frame";
import { label, stretch } from "../model/notation";
import { countOf } from "../model/numbers";
import type { Run } from "../model/run";
import type { Step, StepOf } from "../model/trace";
import { code, type Sentence, say } from "./sentence";

/** "`a` (5)" or "the tree of weight 4" */
function tree(run: Run, id: number): Sentence {
  const { symbol, weight_text: weight = "" } = run.nodes[id] ?? {};
  return symbol === undefined
    ? say`the tree of weight ${weight}`
    : say`${code(label(run, symbol))} (${weight})`;
}

function merge({ run }: Frame, step: StepOf<"merge">): Sentence {
  const merged = say`Merge the two lightest, ${tree(run, step.first)} and ${tree(run, step.second)}, into a tree of weight ${step.node.weight_text ?? ""}`;
  return step.tie
    ? say`${merged}; equal weights left a choice, and the conventions settled the tie.`
    : say`${merged}, so that the rarest symbols end up deepest.`;
}

export function narrateHuffman(frame: Frame, step: Step): Sentence {
  const { run } = frame;
  const symbolOf = (leaf: number | undefined) => code(label(run, run.nodes[leaf ?? -1]?.symbol));
  switch (step.kind) {
    case "merge":
      return merge(frame, step);
    case "canonical":
      return say`Make the code canonical: each symbol keeps its length, but the codes count upwards, shortest first.`;
    case "assign":
      return step.bits === ""
        ? say`${symbolOf(step.leaf)} is the only symbol, so it needs no bits at all.`
        : say`The path from the root to ${symbolOf(step.leaf)} reads ${code(step.bits)}, so that is its code: ${countOf(step.bits.length, "bit")}.`;
    case "emit":
      return step.token.text === ""
        ? say`Read ${symbolOf(step.token.leaf)}, whose code is empty, so write nothing.`
        : say`Read ${symbolOf(step.token.leaf)} and write its code, ${code(step.token.text)}: the path from the root to its leaf.`;
    case "read":
      return step.token.text === ""
        ? say`The root is itself a leaf, so no bits are needed.`
        : say`Read ${code(step.token.text)}, taking a branch for each bit, and arrive at a leaf; no code begins another, so this one ends here.`;
    case "output":
      return say`Write the leaf’s symbol, ${code(stretch(run, step.position, step.length))}, and go back to the root.`;
    default:
      return [];
  }
}
