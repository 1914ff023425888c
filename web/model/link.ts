// What the user is pointing at, in terms that every view understands.
import type { Frame } from "./frame";
import { matchLength, type Run, type RunToken, tokenAt } from "./run";

interface Span {
  start: number;
  length: number;
}

export interface Link {
  /** With no token, every token that names the node is meant. */
  token?: number;
  node?: number;
  spans: Span[];
}

/** Names a node in both the encoder and the decoder, whose ids may drift apart at a reset. */
function nodeKey(run: Run, id: number): number {
  const start = run.entries[id]?.start;
  return start === undefined ? id : run.initialEntries + start;
}

/** The node that spells the token's text. In LZ78 that is the entry that the token adds. */
function keyOfToken(run: Run, token: RunToken): number | undefined {
  const id = (run.trace.algorithm === "lz78" ? token.added : undefined) ?? token.phrase ?? token.leaf;
  return id === undefined ? undefined : nodeKey(run, id);
}

export function linkToToken(run: Run, token: RunToken): Link {
  const source = token.source === undefined ? [] : [{ start: token.source, length: matchLength(token) }];
  return { token: token.number, node: keyOfToken(run, token), spans: [token, ...source] };
}

export function linkToNode(run: Run, id: number): Link {
  const entry = run.entries[id];
  return {
    token: run.trace.algorithm === "lz78" ? entry?.token : undefined,
    node: nodeKey(run, id),
    spans: entry?.start === undefined ? [] : [{ start: entry.start, length: entry.length }],
  };
}

export function linkToSymbol({ run, tokensShown }: Frame, position: number): Link {
  const token = tokenAt(run, position);
  const isShown = token !== undefined && token.number < tokensShown;
  return isShown ? linkToToken(run, token) : { spans: [{ start: position, length: 1 }] };
}

export const nodeIsLinked = (link: Link | undefined, run: Run, id: number) => link?.node === nodeKey(run, id);

export function tokenIsLinked(link: Link | undefined, run: Run, token: RunToken): boolean {
  if (link?.token !== undefined) return link.token === token.number;
  return link?.node !== undefined && link.node === keyOfToken(run, token);
}

export function symbolIsLinked(
  link: Link | undefined,
  { run, tokensShown }: Frame,
  position: number,
): boolean {
  if (!link) return false;
  if (link.spans.some(({ start, length }) => position >= start && position < start + length)) return true;
  const token = tokenAt(run, position);
  return token !== undefined && token.number < tokensShown && tokenIsLinked(link, run, token);
}
