// Weighted histograms, one for each output in each period. They only say where to look for a quantile.

const MOST_BINS = 1024;
const PATHS_PER_BIN = 8;
/** Bins in all the histograms together, at 16 bytes each. */
const MOST_BINS_IN_ALL = 2 ** 21;
/** The bins reach this share of the sample's range beyond either end of it. The outer two take all the rest. */
const MARGIN = 0.25;
/** Histograms lie far apart in memory, so paths wait until each visit to one can bring many. */
const MOST_STAGED_VALUES = 2 ** 22;

export class Histograms {
  readonly bins: number;
  /** [cell][bin][weight, count] */
  private readonly tallies: Float64Array;
  private readonly lows: Float64Array;
  private readonly scales: Float64Array;
  /** [path][cell] */
  private readonly stagedBins: Uint16Array;
  private readonly stagedWeights: Float64Array;
  private staged = 0;

  /** `samples` are a few paths, [path][cell], that show roughly where the values lie. */
  constructor(
    private readonly cells: number,
    paths: number,
    samples: readonly Float64Array[],
  ) {
    this.bins = Math.ceil(Math.min(MOST_BINS, paths / PATHS_PER_BIN, MOST_BINS_IN_ALL / Math.max(1, cells)));
    this.tallies = new Float64Array(2 * cells * this.bins);
    const room = Math.min(paths, Math.ceil(MOST_STAGED_VALUES / cells));
    this.stagedBins = new Uint16Array(room * cells);
    this.stagedWeights = new Float64Array(room);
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

  /** Takes one path. It counts once `flush` has been called. */
  add(values: Float64Array, weight: number): void {
    if (this.staged === this.stagedWeights.length) this.flush();
    const { cells, stagedBins } = this;
    const offset = this.staged * cells;
    for (let cell = 0; cell < cells; cell++) stagedBins[offset + cell] = this.binOf(cell, values[cell]);
    this.stagedWeights[this.staged++] = weight;
  }

  flush(): void {
    const { cells, bins, tallies, staged, stagedBins, stagedWeights } = this;
    for (let cell = 0; cell < cells; cell++) {
      for (let path = 0; path < staged; path++) {
        const at = 2 * (cell * bins + stagedBins[path * cells + cell]);
        tallies[at] += stagedWeights[path];
        tallies[at + 1]++;
      }
    }
    this.staged = 0;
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
