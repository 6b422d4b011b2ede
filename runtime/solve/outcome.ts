/** A generalised eigenvalue of the model. An infinite one has `real` and `modulus` Infinity. */
export interface ModelRoot {
  readonly real: number;
  readonly imaginary: number;
  readonly modulus: number;
}

/** What Dynare's `check` reports. A unique stable solution needs the two counts to be equal. */
export interface RootCount {
  /** One for each state and each forward-looking variable, by ascending modulus. */
  readonly roots: readonly ModelRoot[];
  readonly explosiveRoots: number;
  readonly forwardLooking: number;
}

export interface BlanchardKahnFailure extends RootCount {
  readonly kind: 'no-stable-solution' | 'indeterminate';
  /**
   * The variables that carry the offending roots, heaviest first: the states that explode, or the
   * forward-looking variables that nothing pins down.
   */
  readonly variables: readonly number[];
  /**
   * Present when the counts agree but the rank condition fails: `variables` explode, so there is no stable
   * solution, while the spare stable root leaves `undetermined` free.
   */
  readonly rankFailure?: { readonly undetermined: readonly number[] };
}

/** The linearised equations are not independent. Both lists are heaviest first. */
export interface SingularModel {
  readonly kind: 'singular';
  readonly equations: readonly number[];
  readonly variables: readonly number[];
}

export interface NonFiniteDerivative {
  readonly kind: 'not-finite';
  /** Its index in the pattern. */
  readonly entry: number;
  readonly equation: number;
  /** Indexes a point: y[t-1], y[t], y[t+1], e[t]. */
  readonly column: number;
  readonly value: number;
}

/** Rounding error leaves no answer to trust: roots could not be separated, or the rule fails the equations. */
export interface IllConditionedModel {
  readonly kind: 'ill-conditioned';
}

export type SolveFailure = BlanchardKahnFailure | SingularModel | NonFiniteDerivative | IllConditionedModel;

export type SolveOutcome = { readonly kind: 'solved' } | SolveFailure;

export interface NonFiniteSecondDerivative {
  readonly kind: 'hessian-not-finite';
  /** Its index in the Hessian's pattern. */
  readonly entry: number;
  readonly equation: number;
  /** Both index a point. */
  readonly first: number;
  readonly second: number;
  readonly value: number;
}

/** A term has no finite value: it sums over the future, and a root on or near the unit circle keeps it growing. */
export interface NoSecondOrderSolution {
  readonly kind: 'no-second-order';
  readonly term: 'quadratic' | 'risk-correction';
}

export type SecondOrderFailure = NonFiniteDerivative | NonFiniteSecondDerivative | NoSecondOrderSolution;
