import type { ModelModule } from '../model/index.js';
import { Block, RESIDUAL_TOLERANCE } from './block.js';
import { solveLinear } from './linear.js';
import { solveFromGuess, solveFromOtherStarts } from './nonlinear.js';
import { type SteadyFailure, type SteadyOutcome, worstResiduals } from './outcome.js';
import { singularDirections } from './singular.js';
import { StaticSystem } from './static-system.js';

/** Dynare's default `tolf`: the largest residual that it accepts of a closed form or a guess. */
const DEFAULT_TOLERANCE = Math.cbrt(Number.EPSILON);
/** Refining such a guess moves it further than this only along a direction that the equations hold weakly. */
const REFINEMENT_REACH = 1e-2;
/** A hold below this, as residual per unit of distance, is that of a unit root: one within 1e-6 of 1. */
const UNIT_ROOT_HOLD = 5e-7;
/** A variable that ends this many times further out than its guess is reported as diverging. */
const DIVERGENCE = 30;

const SOLVED: SteadyOutcome = { kind: 'solved' };

export interface SteadyOptions {
  /** Dynare's `nocheck`: a closed form is taken without checking the equations. */
  readonly unchecked?: boolean;
  /** Dynare's `tolf`: the largest residual accepted of a closed form, or of a guess under a unit root. */
  readonly tolerance?: number;
  /**
   * Where linear equations have many solutions, takes the one nearest the guess in all variables together, as
   * Dynare does for `model(linear)`. Otherwise the variables with a unit root keep their guess.
   */
  readonly nearest?: boolean;
  /** Searches from the guess alone, so that failure is cheap: for homotopy and for draws of parameters. */
  readonly local?: boolean;
}

/** A reusable workspace that finds y with f(y, y, y, e) = 0. */
export class SteadyStateSolver {
  private readonly system: StaticSystem;
  private readonly indices: readonly number[];
  private readonly guess: Float64Array;
  private readonly change: Float64Array;
  private blocks: readonly Block[] | undefined;
  private whole: readonly [Block] | undefined;

  constructor(readonly model: ModelModule) {
    this.system = new StaticSystem(model);
    this.indices = [...model.variables.keys()];
    this.guess = new Float64Array(this.indices.length);
    this.change = new Float64Array(this.indices.length);
  }

  /**
   * `y` holds the guess and receives the steady state. A failed search leaves the guess there, and a failed
   * closed form its own values. A closed form may change `parameters`.
   */
  solve(
    y: Float64Array,
    shocks: Float64Array,
    parameters: Float64Array,
    options?: SteadyOptions,
  ): SteadyOutcome {
    const { model, system } = this;
    system.shocks = shocks;
    system.parameters = parameters;
    const tolerance = options?.tolerance ?? DEFAULT_TOLERANCE;
    if (model.closedForm) {
      model.closedForm(y, shocks, parameters);
      return this.checkClosedForm(y, options?.unchecked ?? false, tolerance);
    }
    model.completeSteadyState(y, shocks, parameters);
    for (let j = 0; j < y.length; j++) if (!Number.isFinite(y[j])) y[j] = 0;
    this.guess.set(y);
    let outcome = model.linear ? this.solveLinear(y, options?.nearest ?? false) : undefined;
    if (!outcome || (outcome !== SOLVED && this.isCurved())) {
      y.set(this.guess);
      outcome = this.solveNonlinear(y, options?.local ?? false, tolerance);
    }
    if (outcome !== SOLVED) y.set(this.guess);
    return outcome;
  }

  private checkClosedForm(y: Float64Array, unchecked: boolean, accepted: number): SteadyOutcome {
    const { system, indices } = this;
    if (!y.every(Number.isFinite)) {
      return { kind: 'closed-form-not-finite', variables: indices.filter((j) => !Number.isFinite(y[j])) };
    }
    if (unchecked) return SOLVED;
    system.evaluate(y);
    if (system.holdsWithin(accepted)) return SOLVED;
    // In a model written in currency units, rounding alone exceeds the absolute tolerance.
    system.differentiate(y);
    const tolerance = (i: number) => Math.max(accepted, RESIDUAL_TOLERANCE * system.scales[i]);
    const residuals = worstResiduals(system.residuals, indices, tolerance);
    return residuals.length === 0 ? SOLVED : { kind: 'closed-form-mismatch', residuals };
  }

  private solveLinear(y: Float64Array, nearest: boolean): SteadyOutcome {
    const { system, change } = this;
    const blocks = this.triangular();
    if (solveLinear(system, nearest ? this.simultaneous() : blocks, y, change)) return SOLVED;
    const best = y.slice();
    // What one singular block leaves free, a later one may need.
    y.set(this.guess);
    if (solveLinear(system, this.simultaneous(), y, change)) return SOLVED;
    system.differentiate(best);
    const failing = blocks.find((block) => !block.evaluate(best) || !(block.error() <= RESIDUAL_TOLERANCE));
    const notFinite = this.notFiniteAt(best);
    if (notFinite.length === 0) return this.failure('inconsistent', failing ?? blocks[0], best);
    const block = blocks.find(({ members }) => members.equations.includes(notFinite[0])) ?? blocks[0];
    return { kind: 'not-finite', equations: notFinite, block: block.members };
  }

  /** A linear model's static equations need not be linear: `steady_state(x)` is a constant only over time. */
  private isCurved(): boolean {
    const { system, guess } = this;
    system.differentiate(guess);
    const slopes = system.jacobian.slice();
    system.differentiate(guess.map((value) => value + Math.SQRT1_2));
    return slopes.some((slope, k) => !Object.is(slope, system.jacobian[k]));
  }

  private solveNonlinear(y: Float64Array, local: boolean, tolerance: number): SteadyOutcome {
    const { system, guess } = this;
    system.evaluate(y);
    if (system.holdsWithin(tolerance)) {
      system.differentiate(y);
      if (system.holdsToScale(tolerance)) return this.refineGuess(y);
    }
    const [whole] = this.simultaneous();
    const near = this.solveBlocks(y, false);
    if (near === SOLVED) return SOLVED;
    // The root that one block chose may leave a later block without any.
    y.set(guess);
    if (this.triangular().length > 1 && solveFromGuess(whole, y) === 'root') return SOLVED;
    if (local) return near;
    y.set(guess);
    const far = this.solveBlocks(y, true);
    if (far === SOLVED) return SOLVED;
    return this.triangular().length > 1 && solveFromOtherStarts(whole, y, guess) === 'root' ? SOLVED : far;
  }

  /**
   * Under a unit root there are many steady states, and a guess that is one of them stands. A merely persistent
   * variable also has small residuals far from its steady state, but that is isolated, and is taken.
   */
  private refineGuess(y: Float64Array): SteadyOutcome {
    const { guess, system } = this;
    const error = system.residuals.reduce(
      (most, value, i) => Math.max(most, Math.abs(value) / system.scales[i]),
      0,
    );
    const refined = this.triangular().every((block) => solveFromGuess(block, y) === 'root');
    const distance = y.reduce(
      (most, value, j) => Math.max(most, Math.abs(value - guess[j]) / (1 + Math.abs(value))),
      0,
    );
    const isolated = () => {
      const { variables, notFinite } = singularDirections(this.model, y, system.shocks, system.parameters);
      return variables.length + notFinite.length === 0;
    };
    const taken =
      refined && (distance <= REFINEMENT_REACH || (error > UNIT_ROOT_HOLD * distance && isolated()));
    if (!taken) y.set(guess);
    return SOLVED;
  }

  private solveBlocks(y: Float64Array, restart: boolean): SteadyOutcome {
    for (const block of this.triangular()) {
      const end = solveFromGuess(block, y);
      if (end === 'root') continue;
      const best = y.slice();
      const other = restart ? solveFromOtherStarts(block, y, this.guess) : end;
      if (other === 'root') continue;
      if (end === 'stalled' || other === 'stalled') {
        return this.failure('no-convergence', block, end === 'stalled' ? best : y.slice());
      }
      const equations = this.notFiniteAt(best).filter((i) => block.members.equations.includes(i));
      return { kind: 'not-finite', equations, block: block.members };
    }
    return SOLVED;
  }

  private failure(
    kind: 'no-convergence' | 'inconsistent',
    { members }: Block,
    best: Float64Array,
  ): SteadyFailure {
    const { system, guess } = this;
    system.evaluate(guess);
    const notFiniteAtGuess = this.indices.filter((i) => !Number.isFinite(system.residuals[i]));
    system.evaluate(best);
    system.differentiate(best);
    const left = worstResiduals(
      system.residuals,
      members.equations,
      (i) => RESIDUAL_TOLERANCE * system.scales[i],
    );
    const residuals = left.length > 0 ? left : worstResiduals(system.residuals, members.equations, () => -1);
    const far = (j: number) => Math.abs(best[j]) > DIVERGENCE * Math.max(1, Math.abs(guess[j]));
    const vanishing = kind === 'no-convergence' && Math.abs(residuals[0].residual) <= DEFAULT_TOLERANCE;
    const diverging = vanishing ? members.variables.filter(far) : [];
    return { kind, block: members, residuals, notFiniteAtGuess, diverging, best };
  }

  private notFiniteAt(y: Float64Array): number[] {
    const { system } = this;
    system.evaluate(y);
    const equations = this.indices.filter((i) => !Number.isFinite(system.residuals[i]));
    system.differentiate(y);
    const steep = this.model.staticPattern.rows.filter((_, k) => !Number.isFinite(system.jacobian[k]));
    return [...new Set([...equations, ...steep])].sort((a, b) => a - b);
  }

  private triangular(): readonly Block[] {
    return (this.blocks ??= Block.triangular(this.system));
  }

  private simultaneous(): readonly [Block] {
    return (this.whole ??= [new Block(this.system, { equations: this.indices, variables: this.indices })]);
  }
}
