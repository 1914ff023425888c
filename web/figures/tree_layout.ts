// Where the nodes of a trie or a Huffman forest go. Across is in pixels at full size; down is in levels.
import { cluster, type HierarchyPointNode, hierarchy, tree } from "d3-hierarchy";
import { columnsOf, indexOf, label } from "../model/notation";
import { range } from "../model/numbers";
import type { Epoch, Run } from "../model/run";

export interface Placed {
  id: number;
  x: number;
  depth: number;
  parent?: Placed;
  children: Placed[];
  /** The step from which it is drawn. */
  step: number;
}

export interface TreeLayout {
  /** For each depth, from left to right. */
  rows: Placed[][];
  byId: Map<number, Placed>;
  left: number;
  right: number;
  depth: number;
  nodeWidth: number;
  /** The least distance between two nodes of a row, and how far that may be stretched. */
  spacing: number;
  mostSpread: number;
  /** Slanting edges would lie almost flat, so they are drawn with corners. */
  isWide: boolean;
}

const NODE = 32;
const GAP = 16;
// How far sideways an edge may slant. In a fan, a flat edge would pass behind its neighbours' nodes.
const FLATTEST_SLANT = 400;
const FLATTEST_IN_A_FAN = 170;

const widthFor = (columns: number) => Math.max(NODE, Math.min(columns, 10) * 9 + 12);

function place(
  tops: HierarchyPointNode<number>[],
  sizes: Pick<TreeLayout, "nodeWidth" | "spacing" | "mostSpread">,
  stepOf: (id: number) => number,
): TreeLayout {
  const layout: TreeLayout = {
    rows: [],
    byId: new Map(),
    left: Infinity,
    right: -Infinity,
    depth: 0,
    ...sizes,
    isWide: false,
  };
  for (const top of tops) {
    top.eachBefore(({ data: id, x, depth: below, parent: above }) => {
      const depth = below - top.depth;
      const parent = depth > 0 && above ? layout.byId.get(above.data) : undefined;
      const node: Placed = { id, x, depth, parent, children: [], step: stepOf(id) };
      parent?.children.push(node);
      layout.byId.set(id, node);
      layout.rows[depth] ??= [];
      layout.rows[depth].push(node);
      layout.left = Math.min(layout.left, x);
      layout.right = Math.max(layout.right, x);
      const flattest = (above?.children?.length ?? 0) > 3 ? FLATTEST_IN_A_FAN : FLATTEST_SLANT;
      layout.isWide ||= parent !== undefined && Math.abs(parent.x - x) > flattest;
    });
  }
  layout.depth = Math.max(0, layout.rows.length - 1);
  return tops.length > 0 ? layout : { ...layout, left: 0, right: 0 };
}

/** The trie as it will be at the end of the epoch, so that no node ever has to move. */
export function trieLayout(run: Run, epoch: Epoch): TreeLayout {
  const next = run.epochs[run.epochs.indexOf(epoch) + 1];
  const end = next?.firstEntry ?? run.entries.length;
  const children = new Map<number, number[]>();
  const hang = (id: number, parent = run.entries[id]?.parent ?? 0) => {
    const siblings = children.get(parent);
    if (siblings) siblings.push(id);
    else children.set(parent, [id]);
  };
  for (const id of [...run.initialShown.slice(1), ...range(epoch.firstEntry, end)]) hang(id);
  const symbolOf = (id: number) => run.entries[id]?.symbol ?? "";
  for (const siblings of children.values()) siblings.sort((a, b) => (symbolOf(a) < symbolOf(b) ? -1 : 1));

  // An LZW decoder's last pending entry is never finished, but needs a place all the same.
  const lastStep = next ? next.step - 1 : run.trace.steps.length;
  const unfinished = run.trace.steps[(run.pendingStep[lastStep] ?? 0) - 1];
  if (unfinished?.kind === "pending") hang(end, unfinished.previous);

  const nodeWidth = widthFor(indexOf(run, end - 1).length);
  const sizes = { nodeWidth, spacing: nodeWidth + GAP, mostSpread: 2.4 };
  const arrange = tree<number>()
    .nodeSize([sizes.spacing, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.2));
  const root = arrange(hierarchy(0, (id) => children.get(id)));
  return place([root], sizes, (id) => (id < end ? (run.entries[id]?.step ?? 0) : Infinity));
}

/** The tops of the trees after that many steps, in the order in which they will be picked. */
function forestAt({ trace, nodes }: Run, step: number): number[] {
  let finished = trace.initial.root;
  const waiting: number[] = [];
  for (const [index, action] of trace.steps.entries()) {
    if (action.kind === "merge" && index >= step) waiting.push(action.first, action.second);
    if (action.kind === "merge" && index < step) finished = action.node.id;
    if (action.kind === "canonical" && index < step) return [action.root];
    if (action.kind === "emit" || action.kind === "read") break;
  }
  if (waiting.length > 0) return [...new Set(waiting)].filter((id) => (nodes[id]?.step ?? Infinity) <= step);
  return finished === undefined ? nodes.filter((node) => node.step <= step).map(({ id }) => id) : [finished];
}

export function forestLayout(run: Run, step: number): TreeLayout {
  const GROUND = -1; // an unseen parent of all the trees
  const tops = forestAt(run, step);
  const branches = (id: number) =>
    [run.nodes[id]?.zero, run.nodes[id]?.one].filter((child) => child !== undefined);
  const columns = run.nodes.reduce(
    (most, node) => Math.max(most, columnsOf(label(run, node.symbol)), node.weight_text?.length ?? 0),
    1,
  );
  const nodeWidth = widthFor(columns);
  const sizes = { nodeWidth, spacing: nodeWidth + 1.5 * GAP, mostSpread: 1.5 };
  const arrange = cluster<number>()
    .nodeSize([sizes.spacing, 1])
    .separation(() => 1);
  const ground = arrange(hierarchy(GROUND, (id) => (id === GROUND ? tops : branches(id))));
  return place(ground.children ?? [], sizes, () => 0);
}
