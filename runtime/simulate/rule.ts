// A projection, rearranged as the kernel wants it.
import { add, at, cholesky, type Matrix, multiplyVector, row, select, tabulate } from '../linalg/index.js';
import type { SecondOrderTerms, StateSpace } from '../state-space/index.js';
import type { ViewFailure } from '../views/index.js';
import {
  type Conditioning,
  foreseenPath,
  type Limit,
  type SolvedViews,
  solveViews,
} from '../views/internal.js';
import type { Projection, SimulationFailure, SteeredProjection } from './projection.js';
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
  /** How many periods it serves. */
  readonly periods: number;
  /** periods x outputs: the projection's, and the effect of what views make known in advance. */
  readonly shift?: Matrix;
  /** By output. */
  readonly exponentiate: readonly boolean[];
  readonly conditioning?: Conditioning;
  readonly limits: readonly (Limit & { readonly output: number })[];
}

export function shapeOf(space: StateSpace, outputs: readonly number[]): Shape {
  return {
    outputs,
    computed: [...new Set([...space.states, ...outputs])],
    shockOrder: nameOrder(space.shocks),
    stateOrder: nameOrder(space.states.map((variable) => space.variables[variable])),
  };
}

export function ruleOf(
  projection: SteeredProjection,
  shape: Shape,
  periods: number,
): Rule | SimulationFailure | ViewFailure {
  const { space, views, shift, exponentiate = [] } = projection;
  const { computed, shockOrder, outputs } = shape;
  const factors = factorsOf(projection, shape);
  if ('kind' in factors) return factors;
  const solved =
    views && !projection.steering ? solveViews(projection, views, factors.startFactor) : undefined;
  if (solved && solved.kind !== 'solved') return solved;
  const steering = solved?.steering ?? projection.steering;
  const foreseen = steering && foreseenPath(space, steering, periods);
  const known = foreseen && shift ? add(foreseen, shift) : (foreseen ?? shift);
  const s = space.states.length;
  return {
    kind: 'rule',
    linear: tabulate(computed.length, s + shockOrder.length, (i, j) =>
      j < s ? at(space.transition, computed[i], j) : at(space.impact, computed[i], shockOrder[j - s]),
    ),
    quadratic: space.secondOrder && quadraticRows(space, space.secondOrder, shape),
    ...factors,
    periods,
    shift: known && select(known, undefined, outputs),
    exponentiate: outputs.map((variable) => exponentiate.includes(variable)),
    conditioning: steering?.conditioning,
    limits: (steering?.limits ?? []).flatMap((limit) =>
      outputs.flatMap((variable, output) => (variable === limit.variable ? [{ ...limit, output }] : [])),
    ),
  };
}

/** A projection's views, solved for the draws that its paths will have. */
export function solveProjection(
  projection: Projection,
): (SolvedViews & Pick<Rule, 'startFactor'>) | SimulationFailure | ViewFailure {
  const factors = factorsOf(projection, shapeOf(projection.space, []));
  if ('kind' in factors) return factors;
  const { views = { hard: [], longRun: [], bounds: [] } } = projection;
  const solved = solveViews(projection, views, factors.startFactor);
  return solved.kind === 'solved' ? { ...solved, startFactor: factors.startFactor } : solved;
}

function factorsOf(
  { space, startCovariance }: Projection,
  { shockOrder, stateOrder }: Shape,
): Pick<Rule, 'shockFactor' | 'startFactor'> | SimulationFailure {
  const shockFactor = cholesky(select(space.covariance, shockOrder, shockOrder));
  if (!shockFactor) return { kind: 'invalid-covariance', of: 'shocks' };
  if (!startCovariance) return { shockFactor };
  const factor = startFactor(select(startCovariance, stateOrder, stateOrder), largestInnovation(space));
  if (!factor) return { kind: 'invalid-covariance', of: 'start' };
  const rows = space.states.map((_, state) => stateOrder.indexOf(state));
  return { shockFactor, startFactor: select(factor, rows) };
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
