// What a permanent, foreseen shift p in the shocks' means does in the long run.
import { LuDecomposition } from 'ml-matrix';
import { splitUnitRoots } from '../filter/index.js';
import {
  add,
  fromDense,
  identity,
  largest,
  type Matrix,
  multiply,
  row,
  select,
  tabulate,
  toDense,
  transpose,
} from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import { dropNoise, isStill, largestEffect, shockStrengths } from './noise.js';

/** A sum this small beside its terms is 0, as the long-run effect of anything on y - y(-1) is. */
const CANCELLED = 1e-9;
/** A loading on a unit root that is this small beside the variable's responses on impact is rounding error. */
const NO_LOADING = 1e-13;
/** As in the split of the roots: how far from 1 a unit root may be, with room for its rounding. */
const NEAR_UNIT_ROOT = 2e-6;

export type LongRunBehaviour = 'stationary' | 'trending' | 'unsettled';

/**
 * Every period gets the input v = (I - feedback)^-1 impact p. With A the states' transition, U spanning its unit
 * roots and V the rest, V'x settles, at x = V (I - V'A V)^-1 V'v. For a variable with row T of the transition:
 *
 *     stationary, T U = 0:            its level moves by T x + v
 *     trending, T (A - I) U = 0:      its growth is T U U' (A x + v)
 */
export class Multipliers {
  /** n x k: v for each unit of p. */
  readonly inputs: Matrix;
  private readonly a: Matrix;
  private readonly unit: Matrix;
  private readonly settled: Matrix;
  private readonly stateInputs: Matrix;
  /** The inputs, then where the states settle, and the steady state of each row. */
  private readonly reach: Matrix;
  private readonly levels: readonly number[];

  constructor(
    private readonly space: StateSpace,
    private readonly units: Float64Array,
  ) {
    const { impact, anticipation, transition, states } = space;
    this.inputs = impact;
    if (anticipation) {
      const { feedback, forward } = anticipation;
      const ahead = geometricSum(select(feedback, forward), select(impact, forward));
      this.inputs = add(impact, multiply(feedback, ahead));
    }
    this.a = select(transition, states);
    this.stateInputs = select(this.inputs, states);
    const { unit, stable } = splitUnitRoots(this.a);
    const onto = transpose(stable);
    this.unit = unit;
    this.settled = multiply(
      stable,
      geometricSum(multiply(onto, this.a, stable), multiply(onto, this.stateInputs)),
    );
    const data = Float64Array.from([...this.inputs.data, ...this.settled.data]);
    this.reach = { rows: impact.rows + states.length, columns: impact.columns, data };
    this.levels = [...space.steadyState, ...states.map((state) => space.steadyState[state])];
  }

  behaviour(variable: number): LongRunBehaviour {
    const t = select(this.space.transition, [variable]);
    const loading = multiply(t, this.unit);
    const noise = Math.max(
      CANCELLED * largest(t.data),
      NO_LOADING * largest(row(this.space.impact, variable)),
    );
    if (largest(loading.data) <= noise) return 'stationary';
    const change = largest(add(multiply(t, this.a, this.unit), loading, -1).data);
    return change <= noise + NEAR_UNIT_ROOT * largest(loading.data) ? 'trending' : 'unsettled';
  }

  /** The k effects on a stationary variable's level, or on a trending one's growth. */
  effects(variable: number, kind: 'level' | 'growth'): Float64Array {
    const t = select(this.space.transition, [variable]);
    const own = select(this.inputs, [variable]);
    const level = add(multiply(t, this.settled), own);
    const levelTerms = add(multiply(absolute(t), absolute(this.settled)), absolute(own));
    const [effects, terms] = kind === 'level' ? [level, levelTerms] : this.growth(t);
    effects.data.forEach((value, j) => {
      if (Math.abs(value) <= CANCELLED * terms.data[j]) effects.data[j] = 0;
    });
    dropNoise(
      effects,
      largestEffect(add(terms, levelTerms), this.units),
      this.units,
      shockStrengths(this.inputs),
    );
    return isStill(effects, this.reach, this.levels) ? effects.data.fill(0) : effects.data;
  }

  /** The effects, and the sizes of their terms. */
  private growth(t: Matrix): [Matrix, Matrix] {
    const trend = multiply(t, this.unit, transpose(this.unit));
    const step = add(multiply(this.a, this.settled), this.stateInputs);
    const terms = add(multiply(absolute(this.a), absolute(this.settled)), absolute(this.stateInputs));
    return [multiply(trend, step), multiply(absolute(trend), terms)];
  }
}

function absolute(matrix: Matrix): Matrix {
  return { ...matrix, data: matrix.data.map(Math.abs) };
}

/** (I - A)^-1 B, or NaN. */
function geometricSum(a: Matrix, b: Matrix): Matrix {
  if (b.data.length === 0) return b;
  const factors = new LuDecomposition(toDense(add(identity(a.rows), a, -1)));
  return factors.isSingular() ? tabulate(b.rows, b.columns, () => NaN) : fromDense(factors.solve(toDense(b)));
}
