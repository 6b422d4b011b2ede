import { type Allocator, createArena, padded } from '../kernels/arena.js';
import binary from '../kernels/generated/filter.js';
import { at, type Matrix, pack } from '../linalg/index.js';
import { rebase } from './rebase.js';
import { panelLength } from './scratch.js';
import { jittered, type StateBasis } from './state-basis.js';
import type { FilterOptions, FilterShape, FilterSystem, Measurement, Observations } from './types.js';

// These three lists repeat the enumerations in the kernels' filter.ts.
const START = { stationary: 0, wide: 1, diffuse: 2 } as const;
export const TASK = { likelihood: 0, endOfData: 1, smoothing: 2, plainLikelihood: 3 } as const;
export const STATUS = {
  done: 0,
  notStationary: 1,
  notFinite: 2,
  singular: 3,
  contradicted: 4,
  cancels: 5,
  inaccurate: 6,
} as const;

/** Rounding may move the log likelihood by this much, and by this share of it. */
const LIKELIHOOD_SLACK = 1e-4;
const LIKELIHOOD_SHARE = 1e-8;
/** A Schur decomposition could overflow with larger ones. */
const LARGEST_COEFFICIENT = 1e50;

/** The numbers in a record of `diffuseHistory` before its vector. */
export const RECORD_HEADER = 4;

interface FilterKernels {
  readonly rebased: WebAssembly.Global;
  run(start: number, task: number): number;
  logLikelihood(): number;
  isInDoubt(): number;
  skippedAny(): number;
  failedPeriod(): number;
  failedObservable(): number;
  unresolvedRoots(): number;
  unitRootCount(): number;
  plainPeriods(): number;
  reference(observable: number): number;
}

function measure(shape: FilterShape, { observed, data }: Observations, presample: number) {
  const [stateWidth, observableWidth] = [padded(shape.states.length), padded(observed.length)];
  return {
    stateCount: shape.states.length,
    observableCount: observed.length,
    stateWidth,
    observableWidth,
    shockWidth: padded(shape.shocks),
    width: observableWidth + stateWidth,
    periods: data.rows,
    presample,
  };
}

type Sizes = ReturnType<typeof measure>;

/** The kernels' workspace.ts says what each array holds. */
function layOut(sizes: Sizes, recording: boolean, { doubles, integers }: Allocator) {
  const { stateWidth: s, observableWidth: p, shockWidth: k, width: m, periods } = sizes;
  const largest = Math.max(m, k);
  const history = (length: number) => doubles(recording ? length : 0);
  return {
    loading: doubles(s * m),
    impact: doubles(k * m),
    shockCovariance: doubles(k * k),
    errorCovariance: doubles(p * p),
    data: doubles(periods * p),
    offset: doubles(p),
    trend: doubles(p),
    runEnds: integers(periods),
    firstCopies: integers(m),
    rebasedWide: doubles(m * m),
    rebasedActive: doubles(s * s),
    loadingPanels: doubles(panelLength(s, m)),
    noise: doubles(m * m),
    mean: doubles(s),
    covariance: doubles(s * s),
    previousCovariance: doubles(s * s),
    jointMean: doubles(m),
    joint: doubles(m * m),
    observation: doubles(p),
    variances: doubles(p),
    precisions: doubles(p),
    innovations: doubles(p),
    gains: doubles(p * m),
    reductions: doubles(p * m),
    peaks: doubles(m),
    references: doubles(p),
    zeroShares: doubles(p),
    diffuse: doubles(s * (m + s)),
    diffuseReach: doubles(s),
    units: doubles(s),
    scales: doubles(s),
    inverseScales: doubles(s),
    floors: doubles(p),
    signs: doubles(s),
    errorHistory: doubles(periods * p),
    firstCovariance: history(s * s),
    gainHistory: history(periods * p * m),
    scoreHistory: history(periods * p),
    diffuseHistory: history(s * (RECORD_HEADER + m)),
    vector: doubles(4 * largest),
    work: doubles(10 * largest * largest),
    panels: doubles(panelLength(largest, largest)),
  };
}

type Arrays = ReturnType<typeof layOut>;
type Globals = Record<string, WebAssembly.Global>;

function checkShape(name: string, matrix: Matrix, rows: number, columns: number): void {
  if (matrix.rows === rows && matrix.columns === columns) return;
  throw new RangeError(`${name} is ${matrix.rows} x ${matrix.columns}, not ${rows} x ${columns}`);
}

function findRunEnds(data: Matrix, runEnds: Int32Array): void {
  for (let t = data.rows - 1; t >= 0; t--) {
    let same = t + 1 < data.rows;
    for (let i = 0; same && i < data.columns; i++) {
      same = Number.isNaN(at(data, t, i)) === Number.isNaN(at(data, t + 1, i));
    }
    runEnds[t] = same ? runEnds[t + 1] : t + 1;
  }
}

/** Like `pack`, without making a view of each row. */
function copyRows({ rows, columns, data }: Matrix, target: Float64Array, stride: number): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) target[i * stride + j] = data[i * columns + j];
  }
}

/** One instance of the filter's kernels, holding one set of observations. */
export class FilterWorkspace {
  readonly sizes: Sizes;
  readonly arrays: Arrays;
  readonly kernels: FilterKernels;
  /** The variable behind each element of the joint vector (observations, states), or -1 for padding. */
  readonly sources: Int32Array;
  /** The states of the last run, if they were not the model's own. */
  change: StateBasis | undefined;

  constructor(
    readonly shape: FilterShape,
    readonly observations: Observations,
    readonly options: FilterOptions,
    recording = false,
  ) {
    const { observed, data } = observations;
    checkShape('the data', data, data.rows, observed.length);
    if (![...observed, ...shape.states].every((i) => Number.isInteger(i) && i >= 0 && i < shape.variables)) {
      throw new RangeError('a state or an observed variable is not among the variables');
    }
    const sizes = measure(shape, observations, options.presample);
    const { kernels, arrays } = createArena<FilterKernels & Globals, Arrays>(binary, (allocate) =>
      layOut(sizes, recording, allocate),
    );
    for (const [name, size] of Object.entries(sizes)) kernels[name].value = size;
    for (const [name, array] of Object.entries(arrays)) kernels[name].value = array.byteOffset;
    const sources = new Int32Array(sizes.width).fill(-1);
    sources.set(observed);
    sources.set(shape.states, sizes.observableWidth);
    arrays.firstCopies.set(sources.map((variable) => (variable < 0 ? -1 : sources.indexOf(variable))));
    pack(data, arrays.data, sizes.observableWidth);
    findRunEnds(data, arrays.runEnds);
    [this.sizes, this.arrays, this.kernels, this.sources] = [sizes, arrays, kernels, sources];
  }

  /** Filters the sample and returns a `STATUS` other than `cancels`. */
  run(system: FilterSystem, measurement: Measurement, task: number): number {
    const { sizes, arrays, shape } = this;
    const p = sizes.observableCount;
    checkShape('the transition', system.transition, shape.variables, sizes.stateCount);
    checkShape('the impact', system.impact, shape.variables, shape.shocks);
    checkShape("the shocks' covariance", system.covariance, shape.shocks, shape.shocks);
    checkShape("the measurement errors' covariance", measurement.errorCovariance, p, p);
    this.copySystem(system.transition, system.impact);
    copyRows(system.covariance, arrays.shockCovariance, sizes.shockWidth);
    copyRows(measurement.errorCovariance, arrays.errorCovariance, sizes.observableWidth);
    for (let i = 0; i < p; i++) {
      arrays.offset[i] = measurement.mean[i];
      arrays.trend[i] = measurement.trend[i];
    }
    const status = this.kernels.run(START[this.options.start], task);
    if (status === STATUS.cancels) return this.runChecked(system, task, true);
    return status === STATUS.done && this.kernels.isInDoubt() ? this.runChecked(system, task, false) : status;
  }

  /** Runs twice, the first time with coefficients that differ by rounding, and compares the likelihoods. */
  private runChecked(system: FilterSystem, task: number, rebased: boolean): number {
    if (system.transition.data.some((value) => Math.abs(value) > LARGEST_COEFFICIENT))
      return STATUS.inaccurate;
    const runWith = (transition: Matrix, impact: Matrix) => {
      this.copySystem(transition, impact);
      if (rebased) [this.change, this.kernels.rebased.value] = [rebase(this, transition), 1];
      return this.kernels.run(START[this.options.start], task);
    };
    const expected = runWith(jittered(system.transition), jittered(system.impact));
    const other = this.kernels.logLikelihood();
    const status = runWith(system.transition, system.impact);
    if (status !== expected) return STATUS.inaccurate;
    if (status !== STATUS.done || this.kernels.skippedAny()) return status;
    const gap = Math.abs(this.kernels.logLikelihood() - other);
    return gap <= LIKELIHOOD_SLACK + LIKELIHOOD_SHARE * Math.abs(other) ? status : STATUS.inaccurate;
  }

  private copySystem(transition: Matrix, impact: Matrix): void {
    if (this.change) {
      // A change of states writes the padding too, with NaN if it overflows.
      this.arrays.loading.fill(0);
      this.arrays.impact.fill(0);
      [this.change, this.kernels.rebased.value] = [undefined, 0];
    }
    this.copyTransposed(transition, this.arrays.loading);
    this.copyTransposed(impact, this.arrays.impact);
  }

  private copyTransposed({ columns, data }: Matrix, target: Float64Array): void {
    const { sources } = this;
    const m = sources.length;
    for (let i = 0; i < m; i++) {
      if (sources[i] < 0) continue;
      const from = sources[i] * columns;
      for (let j = 0; j < columns; j++) target[j * m + i] = data[from + j];
    }
  }
}
