// The ways in which shocks may move. Shocks are in standard deviations here, or in their own units if they have none.
import { at, cholesky, diagonal, type Matrix, select, tabulate } from '../linalg/index.js';

/** A sum this small beside its terms is 0, as for the difference of two perfectly correlated shocks. */
const CANCELLED = 1e-12;

/** What each shock is measured in: its standard deviation, or 1 if it has none. */
export function shockUnits(covariance: Matrix): Float64Array {
  return diagonal(covariance).map((variance) => Math.sqrt(variance) || 1);
}

export function shocksWithoutVariance(covariance: Matrix): number[] {
  return [...diagonal(covariance)].flatMap((variance, j) => (variance > 0 ? [] : [j]));
}

/** Some shocks' correlation given the others, as L L'. Each method works on one period's k entries, from `offset`. */
export class Directions {
  /** L by column: pairs of a shock and its entry. */
  private readonly columns: { shocks: number[]; entries: number[] }[];
  /** The shocks that have no variance of their own. */
  readonly still: readonly number[];

  /** `factor` is the Cholesky factor with the shocks in `order`, of which those from `first` may move. */
  constructor(factor: Matrix, order: readonly number[], first: number) {
    const places = [...order.keys()].slice(first);
    this.columns = places.map((j) => {
      const rows = places.filter((i) => at(factor, i, j) !== 0);
      return { shocks: rows.map((i) => order[i]), entries: rows.map((i) => at(factor, i, j)) };
    });
    this.still = places.filter((j) => at(factor, j, j) === 0).map((j) => order[j]);
  }

  /** target = L' c: the loadings on independent standard normals. */
  whiten(c: Float64Array, target: Float64Array, offset: number): void {
    for (let j = 0; j < this.columns.length; j++) target[offset + j] = this.loading(j, c, offset);
  }

  /** target += L L' c */
  spread(c: Float64Array, target: Float64Array, offset: number): void {
    for (let j = 0; j < this.columns.length; j++) {
      const { shocks, entries } = this.columns[j];
      const loading = this.loading(j, c, offset);
      for (let i = 0; i < shocks.length; i++) target[offset + shocks[i]] += entries[i] * loading;
    }
  }

  /** |z|^2 where L z = e; infinite if there is no such z. */
  squaredDistance(e: Float64Array): number {
    const rest = e.slice();
    let sum = 0;
    for (const { shocks, entries } of this.columns) {
      if (shocks.length === 0) continue;
      const z = rest[shocks[0]] / entries[0];
      shocks.forEach((shock, i) => (rest[shock] -= entries[i] * z));
      sum += z * z;
    }
    return this.still.every((shock) => rest[shock] ** 2 <= CANCELLED * sum) ? sum : Infinity;
  }

  private loading(j: number, c: Float64Array, offset: number): number {
    const { shocks, entries } = this.columns[j];
    let sum = 0;
    let size = 0;
    for (let i = 0; i < shocks.length; i++) {
      const term = entries[i] * c[offset + shocks[i]];
      sum += term;
      size += Math.abs(term);
    }
    return Math.abs(sum) > CANCELLED * size ? sum : 0;
  }
}

/** The shocks of one projection. Their covariance must be positive semidefinite. */
export class ShockLaw {
  readonly units: Float64Array;
  readonly all: Directions;
  private readonly correlation: Matrix;
  private readonly known = new Map<string, Directions>();

  constructor(readonly covariance: Matrix) {
    const units = (this.units = shockUnits(covariance));
    const k = units.length;
    this.correlation = tabulate(k, k, (i, j) => at(covariance, i, j) / units[i] / units[j]);
    this.all = this.using([...units.keys()]);
  }

  using(named: readonly number[] | undefined): Directions {
    if (!named) return this.all;
    const key = named.join();
    const directions = this.known.get(key) ?? this.given(named);
    this.known.set(key, directions);
    return directions;
  }

  /** With the others first, the factor's last block is that of the named shocks' covariance given them. */
  private given(named: readonly number[]): Directions {
    const shocks = [...this.units.keys()];
    const others = shocks.filter((shock) => !named.includes(shock));
    const order = [...others, ...shocks.filter((shock) => named.includes(shock))];
    const factor = cholesky(select(this.correlation, order, order));
    if (!factor) throw new RangeError('the covariance of the shocks is not positive semidefinite');
    return new Directions(factor, order, others.length);
  }
}
