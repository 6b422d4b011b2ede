import { type Freedom, shortenStep } from './freedom.js';
import { eliminationOrder } from './ordering.js';
import type { StackedSystem } from './stacked-system.js';
import { TriangularFactor } from './triangular-factor.js';

/** A column or a row that shrinks by this factor within one period has cancelled. */
const CANCELLED = 1e-13;

/**
 * Solves the block-tridiagonal Newton system by Gaussian elimination with row pivoting, one period at a time
 * (a frontal method; Irons 1970). The front holds the rows left over from earlier periods and those of
 * period t + 1, by the 3n variables of periods t to t + 2. Any of them may be the pivot, so a period whose own
 * block is singular does no harm. Rows are dense while in the front, and zeros are skipped. The pivot is
 * always the largest entry: preferring a sparser row lets rounding errors compound over a long horizon.
 */
export class FrontalSolver {
  private readonly n: number;
  private readonly width: number;
  private readonly order: Int32Array;
  private readonly factor: TriangularFactor;
  private readonly front: Float64Array;
  private readonly sides: Float64Array;
  /** The rows of the front; the first `active` are in use. */
  private readonly slots: Int32Array;
  private active = 0;
  /** The places in `slots` of the rows that hold the current column. */
  private readonly holders: Int32Array;
  private readonly columnSizes: Float64Array;
  private readonly units: Float64Array;

  constructor(private readonly system: StackedSystem) {
    const n = (this.n = system.size);
    this.width = 3 * n;
    this.order = eliminationOrder(system.model.jacobianPattern, n);
    this.factor = new TriangularFactor(n * system.periods);
    this.front = new Float64Array(3 * n * this.width);
    // An unknown without a pivot leaves a row over, and there is room for n of those.
    this.sides = new Float64Array(3 * n);
    this.slots = Int32Array.from(this.sides.keys());
    this.holders = new Int32Array(3 * n);
    this.columnSizes = new Float64Array(this.width);
    this.units = new Float64Array(n * system.periods);
  }

  /**
   * Sets `step` to solve J step = -r at `path`. Where J is singular, it is a short step that satisfies the
   * equations that gave a pivot, and the result tells what J leaves free.
   */
  solve(path: Float64Array, step: Float64Array): Freedom | undefined {
    const { n, units } = this;
    for (let i = 0; i < units.length; i++) units[i] = Math.max(1, Math.abs(path[i]));
    this.front.fill(0);
    this.columnSizes.fill(0);
    this.factor.clear();
    this.active = 0;
    this.admit(0, 0);
    const free: number[] = [];
    for (let t = 0; t < this.system.periods; t++) {
      if (t + 1 < this.system.periods) this.admit(t + 1, t);
      for (let k = 0; k < n; k++) if (!this.eliminate(this.order[k], t)) free.push(t * n + this.order[k]);
      this.advance();
    }
    this.factor.substitute(step.fill(0));
    const freedom = free.length > 0 ? shortenStep(this.factor, free, step) : undefined;
    for (let i = 0; i < units.length; i++) step[i] *= units[i];
    return freedom;
  }

  /** Brings the equations of `period` into a front that starts at period `first`, each with largest entry 1. */
  private admit(period: number, first: number): void {
    const { n, width, front, slots, units, active, columnSizes } = this;
    const { jacobian, residuals } = this.system;
    const { rows, columns } = this.system.model.jacobianPattern;
    const entries = jacobian.subarray(period * rows.length, (period + 1) * rows.length);
    const largest = new Float64Array(n);
    const lagged = (period - 1) * n;
    for (let k = 0; k < rows.length; k++) {
      if (entries[k] === 0) continue;
      largest[rows[k]] = Math.max(largest[rows[k]], Math.abs(entries[k]) * units[lagged + columns[k]]);
    }
    for (let i = 0; i < n; i++) {
      this.sides[slots[active + i]] = -residuals[period * n + i] / (largest[i] || 1);
    }
    for (let k = 0; k < rows.length; k++) {
      if (entries[k] === 0) continue;
      const slot = slots[active + rows[k]];
      const column = lagged + columns[k] - first * n;
      const value = (entries[k] * units[lagged + columns[k]]) / largest[rows[k]];
      front[slot * width + column] = value;
      columnSizes[column] = Math.max(columnSizes[column], Math.abs(value));
    }
    this.active += n;
  }

  /** Eliminates a variable of period t from the front, and retires its pivot row. False if it has none. */
  private eliminate(column: number, t: number): boolean {
    const { width, front, slots, holders, sides } = this;
    let found = 0;
    let chosen = -1;
    let largest = 0;
    for (let place = 0; place < this.active; place++) {
      const size = Math.abs(front[slots[place] * width + column]);
      if (size === 0) continue;
      holders[found++] = place;
      if (size <= largest) continue;
      chosen = place;
      largest = size;
    }
    if (!(largest > CANCELLED * this.columnSizes[column])) {
      for (let h = 0; h < found; h++) front[slots[holders[h]] * width + column] = 0;
      return false;
    }
    const pivot = slots[chosen];
    const from = this.retire(pivot, column, t);
    for (let h = 0; h < found; h++)
      if (holders[h] !== chosen) this.subtract(slots[holders[h]], column, t, from, sides[pivot]);
    this.release(chosen);
    return true;
  }

  /** Takes a row, which must be all zeros, out of use. */
  private release(place: number): void {
    const { slots } = this;
    const slot = slots[place];
    slots[place] = slots[--this.active];
    slots[this.active] = slot;
  }

  /** Moves a row, divided by its pivot, from the front to the factor. Returns where its entries start there. */
  private retire(slot: number, column: number, t: number): number {
    const { width, front, factor } = this;
    const [base, offset, from] = [slot * width, t * this.n, factor.length];
    const pivot = front[base + column];
    front[base + column] = 0;
    factor.reserve(width);
    const { columns, values } = factor;
    let length = from;
    for (let j = 0; j < width; j++) {
      if (front[base + j] === 0) continue;
      columns[length] = offset + j;
      values[length++] = front[base + j] / pivot;
      front[base + j] = 0;
    }
    factor.length = length;
    factor.endRow(offset + column, (this.sides[slot] /= pivot));
    return from;
  }

  /** Clears a row's entry in `column` with the factor's last row, which starts at `from`. */
  private subtract(slot: number, column: number, t: number, from: number, side: number): void {
    const { front } = this;
    const { columns, values, length } = this.factor;
    const multiple = front[slot * this.width + column];
    const base = slot * this.width - t * this.n;
    front[slot * this.width + column] = 0;
    for (let k = from; k < length; k++) front[base + columns[k]] -= multiple * values[k];
    this.sides[slot] -= multiple * side;
  }

  /** Shifts the front by a period. Rows are brought back to size, or dropped if only rounding error is left or there is no room. */
  private advance(): void {
    const { n, width, front, columnSizes } = this;
    columnSizes.copyWithin(0, n).fill(0, 2 * n);
    for (let place = this.active - 1; place >= 0; place--) {
      const slot = this.slots[place];
      const base = slot * width;
      let largest = 0;
      for (let j = base + n; j < base + width; j++) largest = Math.max(largest, Math.abs(front[j]));
      const scale = largest > CANCELLED && place < 2 * n ? 1 / largest : 0;
      for (let j = base; j < base + 2 * n; j++) front[j] = scale * front[j + n];
      front.fill(0, base + 2 * n, base + width);
      this.sides[slot] *= scale;
      if (scale === 0) this.release(place);
    }
  }
}
