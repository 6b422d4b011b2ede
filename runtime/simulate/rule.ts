// A projection, rearranged as the kernel wants it.
import { at, cholesky, type Matrix, multiplyVector, row, select, tabulate } from '../linalg/index.js';
import type { SecondOrderTerms, StateSpace } from '../state-space/index.js';
import type { Projection, SimulationFailure } from './projection.js';
import { startFactor } from './start-factor.js';
import { nameOrder } from './streams.js';

/** What the projections of one scenario set have in common. */
export interface Shape {
  readonly outputs: readonly number[];
  /** The variables that are computed: the states, then the other outputs. */
  readonly computed: readonly number[];
  /** Shocks are drawn and summed in the order of their names, so that declaration order changes no bit. */
  readonly shockOrder: readonly number[];
  /** Positions among the states, in the order of their names. */
  readonly stateOrder: readonly number[];
}

export interface Rule {
  readonly kind: 'rule';
  /** computed x (s + k): transition, then impact. */
  readonly linear: Matrix;
  /** computed x (s + pairs + 1): transition, quadratic terms, then the risk correction. */
  readonly quadratic?: Matrix;
  /** k x k, in `shockOrder`. */
  readonly shockFactor: Matrix;
  /** s x s: a row for each state as declared, a column for each stream in `stateOrder`. */
  readonly startFactor?: Matrix;
  /** periods x outputs */
  readonly shift?: Matrix;
  /** By output. */
  readonly exponentiate: readonly boolean[];
}

export function shapeOf(space: StateSpace, outputs: readonly number[]): Shape {
  return {
    outputs,
    computed: [...new Set([...space.states, ...outputs])],
    shockOrder: nameOrder(space.shocks),
    stateOrder: nameOrder(space.states.map((variable) => space.variables[variable])),
  };
}

export function ruleOf(projection: Projection, shape: Shape): Rule | SimulationFailure {
  const { space, startCovariance, shift, exponentiate = [] } = projection;
  const { computed, shockOrder, stateOrder, outputs } = shape;
  const shockFactor = cholesky(select(space.covariance, shockOrder, shockOrder));
  if (!shockFactor) return { kind: 'invalid-covariance', of: 'shocks' };
  const factor =
    startCovariance && startFactor(select(startCovariance, stateOrder, stateOrder), largestInnovation(space));
  if (startCovariance && !factor) return { kind: 'invalid-covariance', of: 'start' };
  const s = space.states.length;
  return {
    kind: 'rule',
    linear: tabulate(computed.length, s + shockOrder.length, (i, j) =>
      j < s ? at(space.transition, computed[i], j) : at(space.impact, computed[i], shockOrder[j - s]),
    ),
    quadratic: space.secondOrder && quadraticRows(space, space.secondOrder, shape),
    shockFactor,
    startFactor:
      factor &&
      select(
        factor,
        space.states.map((_, state) => stateOrder.indexOf(state)),
      ),
    shift: shift && select(shift, undefined, outputs),
    exponentiate: outputs.map((variable) => exponentiate.includes(variable)),
  };
}

/** The greatest variance that one period's shocks add to a state. */
function largestInnovation({ states, impact, covariance }: StateSpace): number {
  const variances = states.map((variable) => {
    const loadings = row(impact, variable);
    return multiplyVector(covariance, loadings).reduce((sum, value, j) => sum + value * loadings[j], 0);
  });
  return Math.max(0, ...variances);
}

function quadraticRows(space: StateSpace, terms: SecondOrderTerms, { computed, shockOrder }: Shape): Matrix {
  const s = space.states.length;
  const declared = [...space.states.keys(), ...shockOrder.map((shock) => s + shock)];
  const m = declared.length;
  const pairIndex = (i: number, j: number) => i * m - (i * (i - 1)) / 2 + j - i;
  const pairs = declared.flatMap((i, position) =>
    declared.slice(position).map((j) => pairIndex(Math.min(i, j), Math.max(i, j))),
  );
  return tabulate(computed.length, s + pairs.length + 1, (i, j) => {
    if (j < s) return at(space.transition, computed[i], j);
    return j - s < pairs.length
      ? at(terms.quadratic, computed[i], pairs[j - s])
      : terms.riskCorrection[computed[i]];
  });
}
