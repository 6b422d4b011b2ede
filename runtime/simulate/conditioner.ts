import { type Allocator, padded } from '../kernels/arena.js';
import { type Conditioning, MOST_ENTRIES, writeLoading } from '../views/internal.js';
import type { SimulationKernels } from './kernels.js';
import { PATHS_PER_GROUP, type Projection } from './projection.js';

/** The most conditions, and the most numbers that they adjust on a path, among some projections. */
export interface ConditionRoom {
  readonly conditions: number;
  readonly inputs: number;
}

export function roomFor(projections: readonly Projection[]): ConditionRoom {
  let [conditions, inputs] = [0, 0];
  for (const { space, views, startCovariance } of projections) {
    const hard = views?.hard ?? [];
    const periods = hard.reduce((last, { period }) => Math.max(last, period), 0);
    const own = (startCovariance?.rows ?? 0) + periods * space.shocks.length;
    // Views that are too many are refused when they are solved.
    if (hard.length === 0 || hard.length * own > MOST_ENTRIES) continue;
    [conditions, inputs] = [Math.max(conditions, hard.length), Math.max(inputs, own)];
  }
  return { conditions, inputs };
}

export function conditionerLayout(room: ConditionRoom, allocate: Allocator) {
  const [conditions, inputs] = [padded(room.conditions), padded(room.inputs)];
  return {
    loadings: allocate.doubles(conditions * inputs),
    gain: allocate.doubles(inputs * conditions),
    outcomes: allocate.doubles(conditions * PATHS_PER_GROUP),
    inputs: allocate.doubles(inputs * PATHS_PER_GROUP),
    drawn: allocate.doubles(inputs * PATHS_PER_GROUP),
    mean: allocate.doubles(inputs),
    line: allocate.doubles(inputs),
    places: allocate.integers(inputs),
  };
}

/** Applies u* = u - G C u + mean to a group of paths. In the kernel, each period's shocks are in order of name. */
export class Conditioner {
  private conditioning: Pick<Conditioning, 'starts' | 'periods' | 'fixed'> = {
    starts: 0,
    periods: 0,
    fixed: [],
  };
  private size = 0;
  private conditions = 0;

  constructor(
    private readonly kernels: SimulationKernels,
    private readonly arrays: ReturnType<typeof conditionerLayout>,
    private readonly shockOrder: readonly number[],
  ) {}

  /** The panel of u, which begins with the start's standard normals. */
  get inputs(): Float64Array {
    return this.arrays.inputs;
  }

  /** The part of `inputs` for the `periods` after the first `elapsed`, as far as the conditions go. */
  shocks(elapsed: number, periods: number): Float64Array {
    const { starts, periods: last } = this.conditioning;
    const offset = (t: number) => (starts + Math.min(t, last) * this.shockOrder.length) * PATHS_PER_GROUP;
    return this.inputs.subarray(offset(elapsed), offset(elapsed + periods));
  }

  load(conditioning: Conditioning): void {
    const { loadings, gain, mean, line, places } = this.arrays;
    const { starts, rows } = conditioning;
    const [size, conditions, k] = [conditioning.mean.length, rows.length, this.shockOrder.length];
    this.conditioning = conditioning;
    this.size = size;
    this.conditions = conditions;
    for (let i = 0; i < starts; i++) places[i] = i;
    for (let i = starts; i < size; i += k) this.shockOrder.forEach((shock, j) => (places[i + shock] = i + j));
    for (let i = 0; i < size; i++) mean[places[i]] = conditioning.mean[i];
    const moves = conditioning.gain.data;
    for (let j = 0; j < conditions; j++) {
      writeLoading(rows[j].loading, rows[j].period, line.fill(0));
      for (let i = 0; i < size; i++) {
        loadings[j * size + places[i]] = line[i];
        gain[places[i] * conditions + j] = moves[j * size + i];
      }
    }
  }

  apply(): void {
    const { loadings, gain, outcomes, inputs, drawn, mean, places } = this.arrays;
    const [m, size, n] = [this.conditions, this.size, PATHS_PER_GROUP];
    const [u, cu] = [inputs.byteOffset, outcomes.byteOffset];
    drawn.set(inputs);
    this.kernels.product(padded(m), n, size, 1, loadings.byteOffset, size, u, n, 0, cu, n);
    this.kernels.product(padded(size), n, m, -1, gain.byteOffset, m, cu, n, 1, u, n);
    for (const i of this.conditioning.fixed) inputs.fill(0, places[i] * n, (places[i] + 1) * n);
    for (let i = 0; i < size; i++) {
      for (let lane = 0; lane < n; lane++) inputs[i * n + lane] += mean[i];
    }
  }

  /** One path's u before `apply`, with shocks in declaration order. */
  drawn(lane: number): Float64Array {
    const { drawn, places } = this.arrays;
    return Float64Array.from({ length: this.size }, (_, i) => drawn[places[i] * PATHS_PER_GROUP + lane]);
  }
}
