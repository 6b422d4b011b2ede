import { eliminate, shortestSolution } from './elimination.js';
import type { StaticSystem } from './static-system.js';
import { type EquationBlock, triangularBlocks } from './structure.js';

/** A residual this small beside its equation's terms is rounding error. */
export const RESIDUAL_TOLERANCE = 1e-11;

/** m of a system's equations as functions of n of its variables, dense. No method allocates. */
export class Block {
  readonly m: number;
  readonly n: number;
  readonly residuals: Float64Array;
  /** m x n */
  readonly jacobian: Float64Array;
  /** Each variable's unit in steps, and the weights that bring the equations to one size in those units. */
  readonly units: Float64Array;
  readonly weights: Float64Array;
  /** The Newton step. */
  readonly step: Float64Array;
  /** Entries of the pattern that tie these equations to other variables, and their rows here. */
  readonly outerEntries: number[] = [];
  readonly outerRows: number[] = [];

  private readonly entries: number[] = [];
  private readonly places: number[] = [];
  private readonly matrix: Float64Array;
  private readonly side: Float64Array;

  constructor(
    readonly system: StaticSystem,
    readonly members: EquationBlock,
  ) {
    const m = (this.m = members.equations.length);
    const n = (this.n = members.variables.length);
    const rowOf = new Map(members.equations.map((equation, i) => [equation, i]));
    const columnOf = new Map(members.variables.map((variable, j) => [variable, j]));
    const { rows, columns } = system.model.staticPattern;
    rows.forEach((equation, k) => {
      const i = rowOf.get(equation);
      if (i === undefined) return;
      const j = columnOf.get(columns[k]);
      (j === undefined ? this.outerEntries : this.entries).push(k);
      if (j === undefined) this.outerRows.push(i);
      else this.places.push(i * n + j);
    });
    this.residuals = new Float64Array(m);
    this.weights = new Float64Array(m);
    this.side = new Float64Array(m);
    this.units = new Float64Array(n).fill(1);
    this.step = new Float64Array(n);
    this.jacobian = new Float64Array(m * n);
    this.matrix = new Float64Array(m * n);
  }

  /** The system's blocks, in the order in which they can be solved. */
  static triangular(system: StaticSystem): Block[] {
    return triangularBlocks(system.model.staticPattern, system.size).map(
      (members) => new Block(system, members),
    );
  }

  /** Sets `residuals` at `y`; false if one is not finite. */
  evaluate(y: Float64Array): boolean {
    this.system.evaluate(y);
    let finite = true;
    for (let i = 0; i < this.m; i++) {
      this.residuals[i] = this.system.residuals[this.members.equations[i]];
      finite &&= Number.isFinite(this.residuals[i]);
    }
    return finite;
  }

  /** Sets `jacobian`, `units` and `weights` at `y`; false if a derivative is not finite. */
  differentiate(y: Float64Array): boolean {
    this.system.differentiate(y);
    for (let j = 0; j < this.n; j++) this.units[j] = Math.max(1, Math.abs(y[this.members.variables[j]]));
    return this.gatherJacobian();
  }

  /** Sets `jacobian` and `weights` from the system's derivatives; false if one is not finite. */
  gatherJacobian(): boolean {
    const { m, n, jacobian, entries, places, units } = this;
    for (let k = 0; k < entries.length; k++) jacobian[places[k]] = this.system.jacobian[entries[k]];
    for (let i = 0; i < m; i++) {
      let largest = 0;
      for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs(jacobian[i * n + j]) * units[j]);
      if (!Number.isFinite(largest)) return false;
      this.weights[i] = 1 / largest < Infinity ? 1 / largest : 1;
    }
    return true;
  }

  /** Sets `step` to solve J step = -r; where J is singular, to the shortest step that does. */
  newtonStep(): void {
    const { m, n, matrix, side, step, units } = this;
    this.equilibrate();
    if (m === n && eliminate(matrix, side, n, step)) {
      for (let j = 0; j < n; j++) step[j] = side[j];
    } else {
      this.equilibrate();
      shortestSolution(matrix, side, m, n, step);
    }
    for (let j = 0; j < n; j++) step[j] *= units[j];
  }

  /** The largest residual beside its equation's terms. */
  error(): number {
    let largest = 0;
    for (let i = 0; i < this.m; i++) {
      largest = Math.max(
        largest,
        Math.abs(this.residuals[i]) / this.system.scales[this.members.equations[i]],
      );
    }
    return largest;
  }

  /** Copies this block's variables out of `y`. */
  read(y: Float64Array, x: Float64Array): void {
    for (let j = 0; j < this.n; j++) x[j] = y[this.members.variables[j]];
  }

  /** Sets this block's variables in `y` to x + share * step. */
  write(y: Float64Array, x: Float64Array, step = x, share = 0): void {
    for (let j = 0; j < this.n; j++)
      y[this.members.variables[j]] = share === 0 ? x[j] : x[j] + share * step[j];
  }

  private equilibrate(): void {
    const { m, n, matrix, jacobian, weights, units } = this;
    for (let i = 0; i < m; i++) {
      for (let j = 0; j < n; j++) matrix[i * n + j] = weights[i] * jacobian[i * n + j] * units[j];
      this.side[i] = -weights[i] * this.residuals[i];
    }
  }
}
