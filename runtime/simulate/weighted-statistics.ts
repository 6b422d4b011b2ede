import { Histograms } from './histograms.js';
import { type PathStatisticsRequest, type PathSummary, QUANTILE_MEMORY } from './statistics.js';
import { binsNeeded, Collection, type Wanted, type Window, windowOf } from './weighted-quantiles.js';

/** A kept value and its weight. */
const BYTES_PER_VALUE = 16;

/**
 * Means, standard deviations and exact quantiles of weighted paths, in bounded memory. The first pass takes the
 * moments and a histogram of each cell; the next keeps the few values in the bins where the quantiles lie.
 *
 * Every pass takes the same paths in the same order, and the summary's bits depend on that order alone.
 */
export class WeightedPathStatistics {
  private readonly cells: number;
  private readonly histograms: Histograms;
  /** The mean is `origins + offsets`, kept apart so that a high level costs no digits. */
  private readonly origins: Float64Array;
  private readonly offsets: Float64Array;
  private readonly squares: Float64Array;
  private readonly quantiles: Float64Array;
  private weight = 0;
  private squaredWeights = 0;
  /** The sum of w[i] w[j] for i < j. */
  private pairedWeights = 0;
  private windows: readonly Window[] = [];
  private waiting: Wanted[] = [];
  private collection: Collection | undefined;

  /** `samples` are a few of the paths, [path][cell]. */
  constructor(
    private readonly request: PathStatisticsRequest,
    samples: readonly Float64Array[],
  ) {
    const { paths, periods, outputs, probabilities } = request;
    if (!probabilities.every((p) => p >= 0 && p <= 1))
      throw new RangeError('a probability is outside 0 to 1');
    this.cells = periods * outputs;
    this.histograms = new Histograms(this.cells, paths, samples);
    this.origins = new Float64Array(this.cells);
    this.offsets = new Float64Array(this.cells);
    this.squares = new Float64Array(this.cells);
    this.quantiles = new Float64Array(this.cells * probabilities.length);
  }

  /** `values` is [path][cell]. The weights of a pass need not sum to 1. */
  add(values: Float64Array, weights: Float64Array): void {
    if (values.length !== weights.length * this.cells)
      throw new RangeError('the block does not fit this pass');
    if (this.collection) return this.collection.add(values, weights);
    weights.forEach((weight, path) => {
      if (weight === 0) return;
      const line = values.subarray(path * this.cells, (path + 1) * this.cells);
      this.histograms.add(line, weight);
      this.addMoments(line, weight);
    });
  }

  /** Undefined when the paths are needed once more. */
  endPass(): PathSummary | undefined {
    // W - (sum of w^2) / W, which makes the divisor n - 1 under equal weights.
    const divisor = (2 * this.pairedWeights) / this.weight;
    const sd = this.squares.map((sum) => (sum === 0 ? 0 : Math.sqrt(sum / divisor)));
    if (this.collection) this.collection.resolve(this.windows, this.quantiles);
    else if (sd.every(Number.isFinite)) this.locateQuantiles();
    if (this.waiting.length > 0) {
      this.collection = new Collection(this.histograms, this.cells, this.nextWanted());
      return undefined;
    }
    return { mean: this.origins.map((origin, i) => origin + this.offsets[i]), sd, quantiles: this.quantiles };
  }

  /** West (1979). */
  private addMoments(values: Float64Array, weight: number): void {
    const { origins, offsets, squares } = this;
    if (this.weight === 0) origins.set(values);
    const share = weight / (this.weight + weight);
    const spread = this.weight * share;
    for (let i = 0; i < values.length; i++) {
      const d = values[i] - origins[i] - offsets[i];
      offsets[i] += share * d;
      squares[i] += spread * d * d;
    }
    this.pairedWeights += this.weight * weight;
    this.squaredWeights += weight * weight;
    this.weight += weight;
  }

  private locateQuantiles(): void {
    this.histograms.flush();
    const effectivePaths = this.weight ** 2 / this.squaredWeights;
    this.windows = this.request.probabilities.map((probability) => windowOf(probability, effectivePaths));
    const each = this.windows.length;
    for (let cell = 0; each > 0 && cell < this.cells; cell++) {
      if (this.squares[cell] === 0) {
        this.quantiles.fill(this.origins[cell] + this.offsets[cell], cell * each, (cell + 1) * each);
        continue;
      }
      const bins = binsNeeded(this.histograms, cell, this.windows);
      this.waiting.push({
        cell,
        bins,
        count: bins.reduce((sum, bin) => sum + this.histograms.count(cell, bin), 0),
      });
    }
  }

  /** As many cells as memory allows, and at least one. */
  private nextWanted(): Wanted[] {
    let room = (this.request.memory ?? QUANTILE_MEMORY) / BYTES_PER_VALUE;
    const over = this.waiting.findIndex(({ count }) => (room -= count) < 0);
    return this.waiting.splice(0, over < 0 ? this.waiting.length : Math.max(1, over));
  }
}
