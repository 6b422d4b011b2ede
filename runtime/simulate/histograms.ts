// Weighted histograms, one for each output in each period. They only say where to look for a quantile.

const MOST_BINS = 1024;
const PATHS_PER_BIN = 8;
/** Bins in all the histograms together, at 16 bytes each. */
const MOST_BINS_IN_ALL = 2 ** 21;
/** The bins reach this share of the sample's range beyond either end of it. The outer two take all the rest. */
const MARGIN = 0.25;

export class Histograms {
  readonly bins: number;
  /** [cell][bin][weight, count] */
  private readonly tallies: Float64Array;
  private readonly lows: Float64Array;
  private readonly scales: Float64Array;

  /** `samples` are a few paths, [path][cell], that show roughly where the values lie. */
  constructor(
    private readonly cells: number,
    paths: number,
    samples: readonly Float64Array[],
  ) {
    this.bins = Math.ceil(Math.min(MOST_BINS, paths / PATHS_PER_BIN, MOST_BINS_IN_ALL / Math.max(1, cells)));
    this.tallies = new Float64Array(2 * cells * this.bins);
    const [lows, highs] = [Infinity, -Infinity].map((value) => new Float64Array(cells).fill(value));
    for (const values of samples) {
      values.forEach((value, i) => {
        lows[i % cells] = Math.min(lows[i % cells], value);
        highs[i % cells] = Math.max(highs[i % cells], value);
      });
    }
    this.lows = lows.map((low, cell) => low - MARGIN * (highs[cell] - low));
    this.scales = lows.map((low, cell) => this.bins / ((1 + 2 * MARGIN) * (highs[cell] - low)));
  }

  /** Never lower for a higher value, even where the samples had no range. */
  binOf(cell: number, value: number): number {
    const place = (value - this.lows[cell]) * this.scales[cell];
    return place >= 1 ? Math.min(this.bins - 1, place) | 0 : 0;
  }

  /** `values` is [path][cell], and a path without weight is passed over. */
  add(values: Float64Array, weights: Float64Array): void {
    const { cells, bins, tallies } = this;
    for (let cell = 0; cell < cells; cell++) {
      for (let path = 0; path < weights.length; path++) {
        if (weights[path] === 0) continue;
        const at = 2 * (cell * bins + this.binOf(cell, values[path * cells + cell]));
        tallies[at] += weights[path];
        tallies[at + 1]++;
      }
    }
  }

  count(cell: number, bin: number): number {
    return this.tallies[2 * (cell * this.bins + bin) + 1];
  }

  /** The weight below each bin, and then the whole. */
  cumulative(cell: number): Float64Array {
    const below = new Float64Array(this.bins + 1);
    for (let bin = 0; bin < this.bins; bin++)
      below[bin + 1] = below[bin] + this.tallies[2 * (cell * this.bins + bin)];
    return below;
  }
}
