import { type MomentNode, MomentTree } from './moment-tree.js';
import { planPasses, type Position, positionOf, type QuantilePass } from './quantile-plan.js';
import type { PathBlock } from './simulator.js';
import { PATHS_PER_BATCH, storageFor, Tally } from './tally.js';

export const QUANTILE_MEMORY = 256 * 2 ** 20;
/** In standard deviations of a rank: with independent paths, a narrowing loses its quantile twice in 1e9 times. */
const FIRST_MARGIN = 6;
/** A quantile that was lost is sought again with this much more margin. In the end a window holds every path. */
const MARGIN_GROWTH = 4;

export interface PathStatisticsRequest {
  readonly paths: number;
  readonly periods: number;
  /** How many there are. */
  readonly outputs: number;
  readonly probabilities: readonly number[];
  /** The most bytes for quantiles. It changes the number of passes, never the result. */
  readonly memory?: number;
}

/** What one pass has found in some of the paths. Plain data. */
export interface PartialPathStatistics {
  readonly paths: number;
  readonly moments: readonly MomentNode[];
  readonly windows: Uint8Array;
}

/** A cell is `period * outputs + output`, with periods from 0. */
export interface PathSummary {
  readonly mean: Float64Array;
  readonly sd: Float64Array;
  /** [cell][probability] */
  readonly quantiles: Float64Array;
}

/**
 * Means, standard deviations and exact quantiles of every output in every period, in bounded memory.
 *
 * A pass takes each path once, through `add` or `merge` and in any order, and `endPass` gives the summary or asks for
 * another pass. One is enough unless memory is short or a quantile was lost. The summary's bits depend on the paths alone.
 */
export class PathStatistics {
  private readonly positions: readonly Position[];
  private readonly quantiles: Float64Array;
  private readonly moments = new MomentTree();
  private readonly plan: QuantilePass[];
  private tally: Tally;
  private pass = 0;

  constructor(private readonly request: PathStatisticsRequest) {
    const { paths, periods, outputs, probabilities } = request;
    if (!probabilities.every((p) => p >= 0 && p <= 1))
      throw new RangeError('a probability is outside 0 to 1');
    this.positions = probabilities.map((probability) => positionOf(probability, paths));
    this.quantiles = new Float64Array(periods * outputs * probabilities.length).fill(NaN);
    this.plan = this.planUnknown(FIRST_MARGIN);
    this.tally = this.createTally();
    if (this.plan.length > 0) this.tally.open(this.plan[0]);
  }

  /** The passes foreseen, those done included. */
  get passes(): number {
    return Math.max(1, this.plan.length);
  }

  /** How far the paths of this pass must run. */
  get periods(): number {
    if (this.pass === 0) return this.request.periods;
    const { targets } = this.plan[this.pass];
    return 1 + Math.floor(targets[targets.length - 1] / (this.positions.length * this.request.outputs));
  }

  /** A block holds whole batches of `PATHS_PER_BATCH` finite paths; only the set's last batch may be short. */
  add({ firstPath, paths, periods, values }: Omit<PathBlock, 'kind'>): void {
    const last = firstPath + paths - 1;
    const aligned =
      firstPath % PATHS_PER_BATCH === 1 && (last % PATHS_PER_BATCH === 0 || last === this.request.paths);
    if (!aligned || periods !== this.periods) throw new RangeError('the block does not fit this pass');
    const cells = periods * this.request.outputs;
    for (let done = 0; done < paths; done += PATHS_PER_BATCH) {
      const count = Math.min(PATHS_PER_BATCH, paths - done);
      this.tally.add(values.subarray(done * cells, (done + count) * cells), count);
      if (this.pass > 0) continue;
      const index = (firstPath - 1 + done) / PATHS_PER_BATCH;
      this.moments.add({ level: 0, index, count, ...this.tally.moments(count, cells) });
    }
  }

  partial(): PartialPathStatistics {
    return {
      paths: this.tally.seen,
      moments: this.pass === 0 ? this.moments.nodes() : [],
      windows: this.tally.windows(),
    };
  }

  /** Takes in what the same pass of the same request found in other paths. */
  merge(part: PartialPathStatistics): void {
    this.tally.merge(part.windows, part.paths);
    for (const node of part.moments) this.moments.add(node);
  }

  /** Undefined when the paths are needed once more. */
  endPass(): PathSummary | undefined {
    if (this.tally.seen !== this.request.paths) throw new RangeError('a pass must take every path once');
    this.tally.resolve(this.quantiles);
    const moments = this.moments.result();
    // Between values so large that their variance overflows, a quantile may overflow too, and no pass would find it.
    if (!moments.sd.every(Number.isFinite)) return { ...moments, quantiles: this.quantiles };
    if (this.pass === this.plan.length - 1)
      this.plan.push(...this.planUnknown(MARGIN_GROWTH * this.plan[this.pass].margin));
    if (++this.pass >= this.plan.length) return { ...moments, quantiles: this.quantiles };
    if (storageFor(this.plan[this.pass]) > this.tally.storage) this.tally = this.createTally();
    this.tally.open(this.plan[this.pass]);
    return undefined;
  }

  private planUnknown(margin: number): QuantilePass[] {
    const { paths, memory = QUANTILE_MEMORY } = this.request;
    const targets = new Int32Array(this.quantiles.length);
    let count = 0;
    for (let i = 0; i < targets.length; i++) if (Number.isNaN(this.quantiles[i])) targets[count++] = i;
    return planPasses(targets.subarray(0, count), this.positions, { paths, margin, budget: memory / 8 });
  }

  private createTally(): Tally {
    const { paths, periods, outputs } = this.request;
    const storage = this.plan.slice(this.pass).reduce((most, pass) => Math.max(most, storageFor(pass)), 0);
    return new Tally(paths, periods * outputs, this.positions, storage);
  }
}
