import type { ModelModule } from '../model/index.js';
import type { ForesightConditions, ForesightProblem } from './problem.js';

/** Steep derivatives near a pole must not excuse a residual, so what they add to a scale is capped. */
const STEEPEST = 1e3;

/** The model's equations in all T periods. Paths and residuals are T x n, period by period. */
export class StackedSystem {
  readonly size: number;
  readonly periods: number;
  readonly residuals: Float64Array;
  /** The entries of the model's Jacobian pattern, period by period. */
  readonly jacobian: Float64Array;
  /** How large each equation's terms are, sum |df/dy| (|y| + 1): the yardstick for its residual. */
  readonly scales: Float64Array;
  conditions: ForesightConditions;

  private readonly point: Float64Array;
  private readonly slopes: Float64Array;

  constructor(
    readonly model: ModelModule,
    private readonly problem: ForesightProblem,
  ) {
    const n = (this.size = model.variables.length);
    this.periods = problem.guess.rows;
    this.conditions = problem;
    this.residuals = new Float64Array(this.periods * n);
    this.scales = new Float64Array(this.periods * n);
    this.jacobian = new Float64Array(this.periods * model.jacobianPattern.rows.length);
    this.point = new Float64Array(3 * n + model.shocks.length);
    this.slopes = new Float64Array(n);
  }

  /** Sets `residuals`. Returns the place of the first that is not finite, or -1. */
  evaluate(path: Float64Array): number {
    const { size: n, problem } = this;
    for (let t = 0; t < this.periods; t++) {
      const out = this.residuals.subarray(t * n, (t + 1) * n);
      this.model.residuals(this.pointAt(path, t), problem.parameters, problem.steadyState, out);
      for (let i = 0; i < n; i++) if (!Number.isFinite(out[i])) return t * n + i;
    }
    return -1;
  }

  /** Sets `jacobian` and `scales`. Returns the place of the first equation with a derivative not finite, or -1. */
  differentiate(path: Float64Array): number {
    const { size: n, problem, scales, slopes } = this;
    const { rows, columns } = this.model.jacobianPattern;
    scales.fill(0);
    for (let t = 0; t < this.periods; t++) {
      const out = this.jacobian.subarray(t * rows.length, (t + 1) * rows.length);
      const point = this.pointAt(path, t);
      this.model.jacobian(point, problem.parameters, problem.steadyState, out);
      // Derivatives by what is given do not enter the step, and may be infinite: a start without capital.
      const [first, end] = [t === 0 ? n : 0, t === this.periods - 1 ? 2 * n : 3 * n];
      slopes.fill(0);
      for (let k = 0; k < rows.length; k++) {
        const slope = Math.abs(out[k]);
        const unknown = columns[k] >= first && columns[k] < end;
        if (unknown && !Number.isFinite(slope)) return t * n + rows[k];
        if (Number.isFinite(slope * point[columns[k]]))
          scales[t * n + rows[k]] += slope * Math.abs(point[columns[k]]);
        if (unknown) slopes[rows[k]] += slope;
        else out[k] = 0;
      }
      for (let i = 0; i < n; i++) scales[t * n + i] += slopes[i] > 0 ? Math.min(slopes[i], STEEPEST) : 1;
    }
    return -1;
  }

  /** The place of the largest residual beside its scale, and that ratio. */
  worst(): { place: number; error: number } {
    let [place, error] = [0, 0];
    for (let i = 0; i < this.residuals.length; i++) {
      const ratio = Math.abs(this.residuals[i]) / this.scales[i];
      if (ratio > error) [place, error] = [i, ratio];
    }
    return { place, error };
  }

  private pointAt(path: Float64Array, t: number): Float64Array {
    const { size: n, point } = this;
    const { initial, terminal, shocks } = this.conditions;
    for (let j = 0; j < n; j++) {
      point[j] = t > 0 ? path[(t - 1) * n + j] : initial[j];
      point[n + j] = path[t * n + j];
      point[2 * n + j] = t + 1 < this.periods ? path[(t + 1) * n + j] : terminal[j];
    }
    for (let j = 0; j < shocks.columns; j++) point[3 * n + j] = shocks.data[t * shocks.columns + j];
    return point;
  }
}
