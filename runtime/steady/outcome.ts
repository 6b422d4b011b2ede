import type { EquationBlock } from './structure.js';

export interface EquationResidual {
  readonly equation: number;
  /** Left side less right side; NaN or infinite where the equation cannot be evaluated. */
  readonly residual: number;
}

/** Equations and variables are indices into the model's. Lists of residuals start with the worst. */
export type SteadyFailure =
  /** The closed form gives these variables no finite value. */
  | { readonly kind: 'closed-form-not-finite'; readonly variables: readonly number[] }
  /** The closed form's values do not satisfy these equations. */
  | { readonly kind: 'closed-form-mismatch'; readonly residuals: readonly EquationResidual[] }
  /** These equations or their derivatives are not finite at the guess, nor anywhere tried around it. */
  | { readonly kind: 'not-finite'; readonly equations: readonly number[]; readonly block: EquationBlock }
  | {
      /** `inconsistent`: linear equations that contradict each other, as a unit root with a drift does. */
      readonly kind: 'no-convergence' | 'inconsistent';
      /** The first group of simultaneous equations that has no solution. Those before it are solved. */
      readonly block: EquationBlock;
      /** What remains in that block at the best point found. */
      readonly residuals: readonly EquationResidual[];
      /** Equations of any block that were not finite at the guess. */
      readonly notFiniteAtGuess: readonly number[];
      /** Variables that grew without bound while the residuals shrank. */
      readonly diverging: readonly number[];
      readonly best: Float64Array;
    };

export type SteadyOutcome = { readonly kind: 'solved' } | SteadyFailure;

/** The residuals of `equations` that exceed their tolerance, worst first. */
export function worstResiduals(
  residuals: Float64Array,
  equations: readonly number[],
  tolerance: (equation: number) => number,
): EquationResidual[] {
  const size = (residual: number) => (Number.isFinite(residual) ? Math.abs(residual) : Number.MAX_VALUE);
  return equations
    .filter((equation) => !(Math.abs(residuals[equation]) <= tolerance(equation)))
    .map((equation) => ({ equation, residual: residuals[equation] }))
    .sort((a, b) => size(b.residual) - size(a.residual));
}
