// With n Kish's effective number of paths and Q the inverse of the weighted distribution function, the quantile at p is
//
//     the mean of Q(u) for u from (n - 1) p / n to that plus 1 / n
//
// With equal weights that is type 7. It is continuous in the weights, and the order of ties does not matter.
import type { Histograms } from './histograms.js';

/** A window reaches this much further when bins are chosen, so that rounding in the weights cannot miss one. */
const SLACK = 1e-9;

/** From and to, as shares of the whole weight. */
export type Window = readonly [number, number];

export function windowOf(probability: number, effectivePaths: number): Window {
  const from = (Math.max(0, effectivePaths - 1) * probability) / effectivePaths;
  return [from, from + 1 / effectivePaths];
}

/** The bins of a cell that hold some of a window. */
export function binsNeeded(histograms: Histograms, cell: number, windows: readonly Window[]): number[] {
  const below = histograms.cumulative(cell);
  const whole = below[histograms.bins];
  const needed: number[] = [];
  for (let bin = 0; bin < histograms.bins; bin++) {
    if (histograms.count(cell, bin) === 0) continue;
    const [low, high] = [below[bin] / whole - SLACK, below[bin + 1] / whole + SLACK];
    if (windows.some((window) => low <= window[1] && high >= window[0])) needed.push(bin);
  }
  return needed;
}

export interface Wanted {
  readonly cell: number;
  readonly bins: readonly number[];
  /** The values in them. */
  readonly count: number;
}

/** One pass over the paths, which keeps the values that fall in the wanted bins. */
export class Collection {
  /** [position in `wanted`][bin] */
  private readonly keep: Uint8Array;
  private readonly ends: Int32Array;
  private readonly values: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly histograms: Histograms,
    private readonly cells: number,
    private readonly wanted: readonly Wanted[],
  ) {
    this.keep = new Uint8Array(wanted.length * histograms.bins);
    this.ends = new Int32Array(wanted.length);
    let total = 0;
    wanted.forEach(({ bins, count }, i) => {
      for (const bin of bins) this.keep[i * histograms.bins + bin] = 1;
      this.ends[i] = total;
      total += count;
    });
    this.values = new Float64Array(total);
    this.weights = new Float64Array(total);
  }

  add(values: Float64Array, weights: Float64Array): void {
    const { histograms, cells, keep, ends } = this;
    for (let i = 0; i < ends.length; i++) {
      const { cell } = this.wanted[i];
      for (let path = 0; path < weights.length; path++) {
        const value = values[path * cells + cell];
        if (keep[i * histograms.bins + histograms.binOf(cell, value)] === 0 || weights[path] === 0) continue;
        this.values[ends[i]] = value;
        this.weights[ends[i]++] = weights[path];
      }
    }
  }

  /** Writes [cell][window]. */
  resolve(windows: readonly Window[], quantiles: Float64Array): void {
    this.wanted.forEach(({ cell, count }, i) => {
      const order = new Int32Array(count).map((_, j) => this.ends[i] - count + j);
      order.sort((a, b) => this.values[a] - this.values[b] || a - b);
      const below = this.histograms.cumulative(cell);
      const starts = new Float64Array(count);
      for (let j = 0, bin = -1, reached = 0; j < count; j++) {
        const own = this.histograms.binOf(cell, this.values[order[j]]);
        starts[j] = own === bin ? reached : below[own];
        reached = starts[j] + this.weights[order[j]];
        bin = own;
      }
      const whole = below[this.histograms.bins];
      windows.forEach(([from, to], w) => {
        quantiles[cell * windows.length + w] = this.meanOver(order, starts, from * whole, to * whole);
      });
    });
  }

  /** Measured from the first value in the window, so that equal values give exactly that value. */
  private meanOver(order: Int32Array, starts: Float64Array, from: number, to: number): number {
    let [origin, sum, covered] = [NaN, 0, 0];
    for (let j = 0; j < order.length && starts[j] < to; j++) {
      const overlap = Math.min(to, starts[j] + this.weights[order[j]]) - Math.max(from, starts[j]);
      if (!(overlap > 0)) continue;
      if (covered === 0) origin = this.values[order[j]];
      sum += overlap * (this.values[order[j]] - origin);
      covered += overlap;
    }
    return origin + sum / covered;
  }
}
