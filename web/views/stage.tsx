// All the views of one moment.
import { useMemo, useState } from "preact/hooks";
import { treeModel } from "../figures/tree_model";
import { TreePanel } from "../figures/tree_panel";
import { WindowPanel } from "../figures/window_panel";
import { type Linking, LinkingContext } from "../hooks/use_browsing";
import { type Frame, isEncoder } from "../model/frame";
import type { Link } from "../model/link";
import type { Scene } from "../model/timeline";
import { usesWindow } from "../model/trace";
import { Derivation, undefinedCodeOf } from "./derivation";
import { Flow } from "./flow";
import { classes } from "./parts";
import { Pseudocode } from "./pseudocode";
import { RateChart } from "./rate_chart";
import { TablePanel } from "./table";
import { tableOf } from "./table_rows";

interface FigureProps {
  frame: Frame;
  frames: Frame[];
  hidesGhost: boolean;
}

function Figure({ frame, frames, hidesGhost }: FigureProps) {
  const titled = (title: string) => (frames.length > 1 ? (isEncoder(frame) ? "Encoder" : "Decoder") : title);
  if (usesWindow(frame.run.trace.algorithm))
    return <WindowPanel frame={frame} title={titled("Sliding window")} />;
  const model = treeModel(frame, frames);
  const ghost = hidesGhost && !frame.pending ? undefined : model.ghost;
  return <TreePanel model={{ ...model, ghost }} title={titled(model.title)} />;
}

interface StageProps {
  scene: Scene;
  /** In predict mode, nothing may give the next answer away. */
  isPredicting: boolean;
  goTo: Linking["goTo"];
  onCountBits?: () => void;
}

export function Stage({ scene, isPredicting, goTo, onCountBits }: StageProps) {
  const [link, point] = useState<Link>();
  const linking = useMemo(() => ({ link, point, goTo }), [link, goTo]);
  const { frames, focus } = scene;
  const [first = focus, second] = frames;
  const isPaired = second !== undefined;
  const undefinedCode = undefinedCodeOf(focus);
  const figureOf = (frame: Frame) => (
    <div
      class={classes("figure-slot", {
        moving: isPaired && frame === focus && frame.step > 0,
        second: frame === second,
      })}
    >
      <Figure frame={frame} frames={frames} hidesGhost={isPredicting} />
    </div>
  );
  const hasText = first.run.symbols.length > 0;
  return (
    <LinkingContext.Provider value={linking}>
      <Flow frames={frames} />
      <div class={classes("panels", { paired: isPaired, windows: usesWindow(focus.run.trace.algorithm) })}>
        {figureOf(first)}
        <TablePanel model={tableOf(scene)} />
        {second && figureOf(second)}
        <div class="side">
          {undefinedCode && <Derivation frame={focus} step={undefinedCode} />}
          <Pseudocode frame={focus} />
          {!undefinedCode && hasText && <RateChart frame={first} onCountBits={onCountBits} />}
        </div>
      </div>
    </LinkingContext.Provider>
  );
}
