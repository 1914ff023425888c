// What a trie or a Huffman forest shows at one step.
import { type Frame, isEncoder } from "../model/frame";
import { columnsOf, EMPTY_PHRASE, indexOf, inRadix, label, pendingPhrase, phrase } from "../model/notation";
import { countUpTo } from "../model/numbers";
import { oncePerRun, type Run } from "../model/run";
import { usesDictionary } from "../model/trace";
import { forestLayout, type Placed, type TreeLayout, trieLayout } from "./tree_layout";

export interface NodeLook {
  text: string;
  /** On the edge from its parent. */
  edge: string;
  /** Under the node. */
  caption?: string;
  /** Beside the node, where there is room for that many columns. */
  aside?(room: number): string;
  isLeaf?: boolean;
  /** What a screen reader says, and the tooltip. */
  name: string;
}

export interface TreeModel {
  title: string;
  frame: Frame;
  layout: TreeLayout;
  lookOf(node: Placed): NodeLook;
  /** The node that this step made. */
  fresh?: number;
  /** A node that is not there yet: an edge found missing, or a pending entry. */
  ghost?: { node: Placed; look: NodeLook };
}

// Laying out a large tree takes too long to do at every step.
const layoutsOf = oncePerRun(() => new Map<number, TreeLayout>());
const LAYOUTS_KEPT = 16;

function remembered(run: Run, key: number, make: () => TreeLayout): TreeLayout {
  const known = layoutsOf(run);
  const layout = known.get(key) ?? make();
  if (!known.has(key) && known.size >= LAYOUTS_KEPT) known.clear();
  known.set(key, layout);
  return layout;
}

const fitting = (text: string, room: number) => (columnsOf(text) <= room ? text : "");

function ghostOf(frame: Frame, layout: TreeLayout): TreeModel["ghost"] {
  const { run, pending, action, token } = frame;
  const node = layout.byId.get(frame.entriesShown);
  if (node && pending) {
    const text = inRadix(run, pending.code);
    const aside = (room: number) => fitting(pendingPhrase(run, pending.previous), room);
    return { node, look: { text, edge: "?", aside, name: `${text}, pending` } };
  }
  if (!node || action?.kind !== "emit" || token?.added !== node.id || !isEncoder(frame)) return undefined;
  return { node, look: { text: "", edge: label(run, run.entries[node.id]?.symbol), name: "no such edge" } };
}

function trieModel(frame: Frame): TreeModel {
  const { run, epoch, action } = frame;
  const layout = remembered(run, epoch.step, () => trieLayout(run, epoch));
  return {
    title: "Trie",
    frame,
    layout,
    fresh: action?.kind === "add" ? action.entry.id : undefined,
    ghost: ghostOf(frame, layout),
    lookOf({ id }) {
      const text = indexOf(run, id) || EMPTY_PHRASE;
      const name = id === 0 ? "the empty phrase" : `${text}: ${phrase(run, id)}`;
      const aside = (room: number) => (id === 0 ? "" : fitting(phrase(run, id), room));
      return { text, edge: label(run, run.entries[id]?.symbol), aside, name };
    },
  };
}

function forestModel(frame: Frame): TreeModel {
  const { run, action } = frame;
  const births = run.nodes.map((node) => node.step);
  const layoutAt = (step: number) => remembered(run, countUpTo(births, step), () => forestLayout(run, step));
  // With room for the finished tree from the start, the scale stays the same throughout.
  const now = layoutAt(frame.step);
  const layout = { ...now, depth: Math.max(now.depth, layoutAt(run.trace.steps.length).depth) };
  return {
    title: (now.rows[0]?.length ?? 0) > 1 ? "Forest, lightest first" : "Tree",
    frame,
    layout,
    fresh: action?.kind === "merge" ? action.node.id : undefined,
    lookOf({ id, parent }) {
      const { symbol, weight_text: weight = "" } = run.nodes[id] ?? {};
      const edge = parent && run.nodes[parent.id]?.zero === id ? "0" : "1";
      const text = symbol === undefined ? weight : label(run, symbol);
      const name = [
        parent && `branch ${edge}`,
        symbol === undefined ? "inner node" : text,
        weight && `weight ${weight}`,
      ];
      const isLeaf = symbol !== undefined;
      return {
        text,
        edge,
        isLeaf,
        caption: isLeaf ? weight : undefined,
        name: name.filter(Boolean).join(", "),
      };
    },
  };
}

/** `frames` are all the sides on show. Their trees get one depth, and so are drawn to one scale. */
export function treeModel(frame: Frame, frames: Frame[]): TreeModel {
  const modelOf = usesDictionary(frame.run.trace.algorithm) ? trieModel : forestModel;
  const model = modelOf(frame);
  const depth = Math.max(...frames.map((side) => (side === frame ? model : modelOf(side)).layout.depth));
  return { ...model, layout: { ...model.layout, depth } };
}
