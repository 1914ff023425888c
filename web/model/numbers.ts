export const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

/** How many of the first `count` indexes pass a test that holds up to some point and fails from there on. */
export function countWhile(count: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const countUpTo = (sorted: ArrayLike<number>, most: number) =>
  countWhile(sorted.length, (index) => (sorted[index] ?? 0) <= most);

export const range = (from: number, to: number) =>
  Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);

const GROUPED = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

/** "12,345" or "2.33" */
export const figure = (value: number) => GROUPED.format(value);

/** "1 symbol", "2 symbols" */
export const countOf = (count: number, singular: string, plural = `${singular}s`) =>
  `${figure(count)} ${count === 1 ? singular : plural}`;
