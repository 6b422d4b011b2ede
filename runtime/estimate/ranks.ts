import { normalQuantile } from '../math/special.js';

/** Values in ascending order, with the index each came from. */
export interface Ordering {
  readonly sorted: Float64Array;
  readonly order: Uint32Array;
}

/** Deals indices into as many equal-width buckets as there are values, then sorts each: linear on smooth data. */
export function orderValues(values: Float64Array): Ordering {
  const n = values.length;
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < n; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  const width = high - low || 1;
  const bucket = (x: number): number => Math.floor(((x - low) / width) * (n - 1));
  const ends = new Uint32Array(n + 1);
  for (let i = 0; i < n; i++) ends[bucket(values[i]) + 1]++;
  for (let k = 0; k < n; k++) ends[k + 1] += ends[k];
  const order = new Uint32Array(n);
  for (let i = 0; i < n; i++) order[ends[bucket(values[i])]++] = i;
  for (let k = 0, start = 0; k < n; start = ends[k++]) sortRange(order, values, start, ends[k]);
  const sorted = new Float64Array(n);
  for (let i = 0; i < n; i++) sorted[i] = values[order[i]];
  return { sorted, order };
}

const LONGEST_INSERTION_SORT = 100;

function sortRange(order: Uint32Array, values: Float64Array, start: number, end: number): void {
  if (end - start > LONGEST_INSERTION_SORT) {
    order.subarray(start, end).sort((i, j) => values[i] - values[j]);
    return;
  }
  for (let i = start + 1; i < end; i++) {
    const index = order[i];
    let j = i;
    for (; j > start && values[order[j - 1]] > values[index]; j--) order[j] = order[j - 1];
    order[j] = index;
  }
}

/** The quantile that interpolates linearly between order statistics. */
export function sortedQuantile(sorted: Float64Array, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

/** The ordering of |x - median|, by merging outwards from the middle. */
export function foldOrdering({ sorted, order }: Ordering): Ordering {
  const n = sorted.length;
  const median = sortedQuantile(sorted, 0.5);
  const folded = { sorted: new Float64Array(n), order: new Uint32Array(n) };
  for (let k = 0, up = n >> 1, down = up - 1; k < n; k++) {
    const from = down < 0 || (up < n && sorted[up] - median <= median - sorted[down]) ? up++ : down--;
    folded.sorted[k] = Math.abs(sorted[from] - median);
    folded.order[k] = order[from];
  }
  return folded;
}

/** Replaces each of n values by the normal quantile of (rank - 3/8) / (n + 1/4); ties share their mean rank. */
export function normalScorer(n: number): (ordering: Ordering) => Float64Array {
  const byHalfRank = new Float64Array(2 * n).map((_, k) => normalQuantile((k / 2 + 5 / 8) / (n + 1 / 4)));
  return ({ sorted, order }) => {
    const scores = new Float64Array(n);
    for (let first = 0, last = 0; first < n; first = ++last) {
      while (last + 1 < n && sorted[last + 1] === sorted[first]) last++;
      for (let k = first; k <= last; k++) scores[order[k]] = byHalfRank[first + last];
    }
    return scores;
  };
}
