// The cost of each symbol so far, as the text goes by.
import { useMemo, useRef } from "preact/hooks";
import { useSize } from "../hooks/use_size";
import type { Frame } from "../model/frame";
import { figure, range } from "../model/numbers";
import type { Run, RunToken } from "../model/run";
import { Panel } from "./parts";

const MOST_POINTS = 160;
const MARGIN = { left: 30, right: 10, top: 8, bottom: 18 };

interface Point {
  token: number;
  position: number;
  rate: number;
}

function pointAfter(run: Run, token: RunToken): Point {
  const position = token.start + token.length;
  const cost = run.trace.stream ? token.bitsSoFar : token.number + 1;
  return { token: token.number, position, rate: cost / Math.max(1, position) };
}

function samplePoints(run: Run): Point[] {
  const count = Math.min(run.tokens.length, MOST_POINTS);
  return range(0, count)
    .map((index) => pointAfter(run, run.tokens[Math.floor((index * run.tokens.length) / count)] as RunToken))
    .filter((point) => point.position > 0);
}

/** `onCountBits` gives the tokens widths, where they have none. */
export function RateChart({ frame, onCountBits }: { frame: Frame; onCountBits?: () => void }) {
  const { run, tokensShown } = frame;
  const { stream, totals } = run.trace;
  const view = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(view);
  const all = useMemo(() => samplePoints(run), [run]);

  const lastToken = run.tokens[tokensShown - 1];
  const now = lastToken && lastToken.start + lastToken.length > 0 ? pointAfter(run, lastToken) : undefined;
  const points = now ? [...all.filter((point) => point.token < now.token), now] : [];
  const plainBits = totals.input_bits ?? (stream?.format ? 8 * totals.symbols : 0);
  const plain = stream ? plainBits / Math.max(1, totals.symbols) : 1;
  const top = Math.ceil(Math.max(1, plain, ...all.map((point) => point.rate)));
  const x = (position: number) =>
    MARGIN.left + (position / Math.max(1, run.symbols.length)) * (width - MARGIN.left - MARGIN.right);
  const y = (rate: number) =>
    height - MARGIN.bottom - Math.min(1, rate / top) * (height - MARGIN.top - MARGIN.bottom);

  const title = stream ? "Bits per symbol" : "Tokens per symbol";
  const aside = (
    <>
      <b class="rate">{now?.rate.toFixed(2)}</b>
      {!stream && onCountBits && (
        <button type="button" class="link" onClick={onCountBits}>
          Count bits
        </button>
      )}
    </>
  );
  const summary = now ? `${figure(now.rate)} after ${figure(now.position)} symbols` : "nothing yet";
  const right = x(Math.max(1, run.symbols.length));
  return (
    <Panel title={title} kind="chart" aside={aside}>
      <div class="chart-view" ref={view}>
        <svg role="img" aria-label={`${title}: ${summary}`} width={width} height={height}>
          <path class="axis" d={`M${x(0)} ${y(top)}V${y(0)}H${right}`} />
          <text x={x(0) - 5} y={y(top) + 4} text-anchor="end">
            {top}
          </text>
          <text x={x(0) - 5} y={y(0) + 4} text-anchor="end">
            0
          </text>
          <text x={right} y={height - 4} text-anchor="end">
            {figure(run.symbols.length)} symbols
          </text>
          {plain > 0 && (
            <>
              <path class="plain" d={`M${x(0)} ${y(plain)}H${right}`} />
              <text x={x(0)} y={height - 4}>
                ┄ uncompressed: {figure(plain)}
              </text>
            </>
          )}
          <polyline
            class="rate"
            points={points.map((point) => `${x(point.position)},${y(point.rate)}`).join(" ")}
          />
          {now && <circle cx={x(now.position)} cy={y(now.rate)} r={3.5} />}
        </svg>
      </div>
    </Panel>
  );
}
