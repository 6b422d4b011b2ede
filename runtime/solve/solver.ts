import type { Matrix } from '../linalg/index.js';
import { countRoots, diagnose } from './diagnose.js';
import type { RootCount, SolveOutcome } from './outcome.js';
import type { ModelStructure } from './structure.js';
import { createWorkspace, Status, type Workspace } from './workspace.js';

export interface FirstOrderOptions {
  /** Roots of larger modulus are explosive: Dynare's `qz_criterium`. The default admits unit roots. */
  readonly stabilityBound?: number;
}

export const DEFAULT_STABILITY_BOUND = 1 + 1e-6;

/** With more roots than this, doubling is so much faster than QZ that `solve` tries it first. */
const LARGEST_SCHUR_ORDER = 120;

/**
 * Solves A y[t-1] + B y[t] + C E[t] y[t+1] + D e[t] = 0 for y[t] = transition * y[t-1][states] + impact * e[t].
 * A workspace for one pattern: write `jacobian`, solve, read the result, and repeat. Every result depends on
 * the Jacobian alone, which solving leaves as it is.
 */
export class FirstOrderSolver {
  /** The Jacobian's entries, in the order of the pattern. */
  readonly jacobian: Float64Array;
  /** Variables whose lag is in the pattern, ascending. */
  readonly states: readonly number[];
  /** Variables whose lead is in the pattern, ascending. */
  readonly forward: readonly number[];
  /** n x s; a view that each successful solve overwrites. */
  readonly transition: Matrix;
  /** n x k; a view that each successful solve overwrites. */
  readonly impact: Matrix;

  private readonly workspace: Workspace;
  private readonly bound: number;

  constructor(structure: ModelStructure, options: FirstOrderOptions = {}) {
    this.bound = options.stabilityBound ?? DEFAULT_STABILITY_BOUND;
    if (!(this.bound > 0 && this.bound < Infinity)) {
      throw new RangeError(`the stability bound must be positive and finite, not ${this.bound}`);
    }
    this.workspace = createWorkspace(structure);
    const { arrays, incidence } = this.workspace;
    this.jacobian = arrays.jacobian;
    this.states = incidence.states;
    this.forward = incidence.forward;
    this.transition = { rows: structure.variables, columns: this.states.length, data: arrays.transition };
    this.impact = { rows: structure.variables, columns: structure.shocks, data: arrays.impact };
  }

  /** The authoritative answer, with the facts that explain a failure. */
  solve(): SolveOutcome {
    const { kernels } = this.workspace;
    const large = this.states.length + this.forward.length > LARGEST_SCHUR_ORDER;
    if (large && kernels.solveByDoubling(this.bound) === Status.solved) return { kind: 'solved' };
    const status = kernels.solveBySchur(this.bound);
    return status === Status.solved ? { kind: 'solved' } : diagnose(this.workspace, status, this.bound);
  }

  /** Whether `solve` would succeed, and if so the same solution. It allocates nothing. */
  solveQuickly(): boolean {
    return this.workspace.kernels.solveQuickly(this.bound) !== 0;
  }

  /** The roots of the current Jacobian; none if it is singular, not finite or too ill-conditioned to have any. */
  roots(): RootCount {
    return this.workspace.kernels.findRoots()
      ? countRoots(this.workspace, this.bound)
      : { roots: [], explosiveRoots: 0, forwardLooking: this.forward.length };
  }
}
