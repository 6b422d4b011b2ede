// Hard conditions as rows of C and columns of K. The unknowns are the standard normals that draw the start, then
// each period's surprises, then each period's announced shocks, with shocks in standard deviations.
import { row } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import type { ShockLaw } from './directions.js';
import type { ViewSubject } from './failure.js';
import type { Equation } from './gain.js';
import { type FullLoading, type Horizons, writeLoading } from './loadings.js';
import type { HardCondition } from './types.js';

export function subjectOf(space: StateSpace, { view, of, index, period }: HardCondition): ViewSubject {
  return { view, name: (of === 'shock' ? space.shocks : space.variables)[index], period };
}

export class Unknowns {
  /** How many are random: the start's and the surprises. */
  readonly drawn: number;
  /** What each is measured in. */
  readonly units: Float64Array;

  constructor(
    private readonly space: StateSpace,
    readonly law: ShockLaw,
    readonly starts: number,
    readonly horizons: Horizons,
  ) {
    const k = law.units.length;
    this.drawn = starts + horizons.conditions * k;
    this.units = Float64Array.from({ length: this.drawn + horizons.announcements * k }, (_, i) =>
      i < starts ? 1 : law.units[(i - starts) % k],
    );
  }

  /** With surprises alone, or `withNews` over all the unknowns, where an anticipated condition moves announcements. */
  equation(condition: HardCondition, loading: FullLoading, withNews: boolean): Equation {
    const { of, index, period, using, contemporaneous, anticipated } = condition;
    const k = this.law.units.length;
    const c = new Float64Array(withNews ? this.units.length : this.drawn);
    writeLoading(loading, period, c);
    if (withNews) c.set(row(loading.news, period - 1), this.drawn);
    for (let i = 0; i < c.length; i++) c[i] *= this.units[i];

    const directions = this.law.using(using);
    const named = directions.still.filter((shock) => using ?? (of === 'shock' && shock === index));
    const column = new Float64Array(c.length);
    const reserve = named.length > 0 ? new Float64Array(c.length) : undefined;
    if (!using && !contemporaneous) column.set(c.subarray(0, this.starts));
    const first = withNews && anticipated ? this.drawn : this.starts;
    for (let t = contemporaneous ? period - 1 : 0; t < period; t++) {
      const offset = first + t * k;
      directions.spread(c, column, offset);
      if (reserve) for (const shock of named) reserve[offset + shock] = c[offset + shock];
    }
    return { subject: subjectOf(this.space, condition), row: c, column, reserve };
  }

  /** A row's loadings on independent standard normals: its length is the outcome's standard deviation. */
  whiten(c: Float64Array): Float64Array {
    const white = new Float64Array(this.drawn);
    white.set(c.subarray(0, this.starts));
    for (let offset = this.starts; offset < this.drawn; offset += this.law.units.length)
      this.law.all.whiten(c, white, offset);
    return white;
  }
}
