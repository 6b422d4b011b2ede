// How a conditioned variable or shock depends on the drawn start and on the shocks, in their own units.
import { addScaled, diagonal, type Matrix, multiply, row, select, zeros } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import { dropNoise, dropStartNoise, isStill, largestEffect, shockStrengths } from './noise.js';
import type { HardCondition } from './types.js';

/** A variable's responses are followed at least this long, to find its scale even if it responds with a delay. */
const LEAST_HORIZON = 8;

/** Plain data. The responses depend on the delay alone, so one table serves every period. */
export interface Loading {
  /** By period, on the standard normals that draw the start. */
  readonly start: Matrix;
  /** By delay, on the k surprises. */
  readonly responses: Matrix;
}

export interface FullLoading extends Loading {
  /** By period, on the shocks announced for periods 1, 2 and so on, k each. */
  readonly news: Matrix;
}

export interface Horizons {
  readonly conditions: number;
  readonly announcements: number;
}

/** Writes the loadings in `period` on the start's normals and then on the surprises of periods 1 to `period`. */
export function writeLoading({ start, responses }: Loading, period: number, target: Float64Array): void {
  const [s, k] = [start.columns, responses.columns];
  for (let j = 0; j < s; j++) target[j] = start.data[(period - 1) * s + j];
  for (let t = 0; t < period; t++) {
    const from = (period - 1 - t) * k;
    for (let j = 0; j < k; j++) target[s + t * k + j] = responses.data[from + j];
  }
}

/**
 * With A the states' transition, P[h] = transition[i] A^(h-1) and N[a] = feedback^a impact, variable i responds to
 * a shock h periods ago by P[h] N[0], and in period t to one announced for period a by
 *
 *     E[t, a] = E[t-1, a-1] + P[t-1] N[a-1],   where P[0] picks the variable itself.
 */
export class Loadings {
  private readonly known = new Map<string, FullLoading>();
  private readonly strengths: Float64Array;
  private readonly stateTransition: Matrix;
  private readonly ahead: Matrix[];

  constructor(
    private readonly space: StateSpace,
    private readonly startFactor: Matrix,
    private readonly units: Float64Array,
    private readonly horizons: Horizons,
  ) {
    const { impact, anticipation, transition, states } = space;
    this.strengths = shockStrengths(impact);
    this.stateTransition = select(transition, states);
    this.ahead = [impact];
    for (let a = 1; anticipation && a < horizons.announcements; a++)
      this.ahead.push(multiply(anticipation.feedback, select(this.ahead[a - 1], anticipation.forward)));
  }

  of({ of, index }: HardCondition): FullLoading {
    const key = `${of} ${index}`;
    const loading = this.known.get(key) ?? (of === 'shock' ? this.ofShock(index) : this.ofVariable(index));
    this.known.set(key, loading);
    return loading;
  }

  private ofShock(shock: number): FullLoading {
    const { conditions, announcements } = this.horizons;
    const k = this.units.length;
    const [responses, news] = [zeros(conditions, k), zeros(conditions, announcements * k)];
    responses.data[shock] = 1;
    for (let t = 0; t < announcements; t++) row(news, t)[t * k + shock] = 1;
    return { start: zeros(conditions, this.startFactor.columns), responses, news };
  }

  private ofVariable(variable: number): FullLoading {
    const { conditions, announcements } = this.horizons;
    const k = this.units.length;
    const p = this.powers(variable, Math.max(LEAST_HORIZON, conditions));
    const responses = this.delayed(variable, p, this.ahead[0]);
    const { impact, steadyState, states } = this.space;
    const still = isStill(responses, impact, steadyState);
    const size = largestEffect(responses, this.units);
    if (still) responses.data.fill(0);
    dropNoise(responses, size, this.units, this.strengths);

    const start = multiply(p, this.startFactor);
    const stateLevels = states.map((state) => steadyState[state]);
    if (still && isStill(start, this.startFactor, stateLevels)) start.data.fill(0);
    dropStartNoise(start, responses, diagonal(this.space.covariance).map(Math.sqrt));

    const news = zeros(conditions, announcements * k);
    for (let a = 0; a < announcements; a++) {
      const effects = this.delayed(variable, p, this.ahead[a]);
      if (still && isStill(effects, impact, steadyState)) effects.data.fill(0);
      dropNoise(effects, size, this.units, this.strengths);
      for (let t = 0; t < conditions; t++) {
        const cell = row(news, t).subarray(a * k, (a + 1) * k);
        cell.set(row(effects, t));
        if (a > 0 && t > 0) addScaled(cell, row(news, t - 1).subarray((a - 1) * k, a * k), 1);
      }
    }
    return { start, responses, news };
  }

  /** P[1] to P[periods]. */
  private powers(variable: number, periods: number): Matrix {
    const a = this.stateTransition;
    const lines = Array.from({ length: a.rows }, (_, j) => row(a, j));
    const p = zeros(periods, a.rows);
    row(p, 0).set(row(this.space.transition, variable));
    for (let t = 1; t < periods; t++) {
      const next = row(p, t);
      row(p, t - 1).forEach((share, j) => addScaled(next, lines[j], share));
    }
    return p;
  }

  /** P[0] inputs, P[1] inputs and so on. */
  private delayed(variable: number, p: Matrix, inputs: Matrix): Matrix {
    const effects = zeros(p.rows + 1, inputs.columns);
    effects.data.set(row(inputs, variable));
    effects.data.set(multiply(p, select(inputs, this.space.states)).data, inputs.columns);
    return effects;
  }
}
