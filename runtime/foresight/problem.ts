import type { Matrix } from '../linalg/index.js';

/** What surrounds the T periods that are solved for. */
export interface ForesightConditions {
  /** y[0], n values. */
  readonly initial: Float64Array;
  /** y[T+1], n values. */
  readonly terminal: Float64Array;
  /** T x k */
  readonly shocks: Matrix;
}

export interface ForesightProblem extends ForesightConditions {
  readonly parameters: Float64Array;
  /** What `steady_state()` stands for. */
  readonly steadyState: Float64Array;
  /** T x n */
  readonly guess: Matrix;
  /**
   * An easy problem, normally a steady state, that homotopy starts from; its shocks may be k constant values.
   * By default the economy rests at `terminal` with the last period's shocks.
   */
  readonly baseline?: Omit<ForesightConditions, 'shocks'> & { readonly shocks: Matrix | Float64Array };
}

/** Equations and variables are indices into the model's, and periods count from 1. */
export type ForesightFault =
  /** The equation or one of its derivatives cannot be evaluated at the guess. */
  | { readonly kind: 'not-finite'; readonly equation: number; readonly period: number }
  /** The equations leave this variable undetermined. */
  | { readonly kind: 'singular'; readonly variable: number; readonly period: number }
  /** The largest residual, beside its equation's terms, on the best path found. */
  | {
      readonly kind: 'no-convergence';
      readonly equation: number;
      readonly period: number;
      readonly residual: number;
    };

/** `reached` is the share of the way from the baseline that homotopy solved. */
export type ForesightFailure = ForesightFault & { readonly reached: number };

export type ForesightOutcome =
  | {
      readonly kind: 'solved';
      /** T x n, from period 1. */
      readonly path: Matrix;
      /** Newton steps in all, and the steps of homotopy that succeeded. */
      readonly iterations: number;
      readonly homotopySteps: number;
      /**
       * Variables whose values in period T, and in no other, are one choice among many: what would determine them
       * lies beyond the horizon. Freedom in an earlier period is a `singular` failure.
       */
      readonly freeAtEnd: readonly number[];
    }
  | ForesightFailure;
