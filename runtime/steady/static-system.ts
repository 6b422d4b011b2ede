import type { ModelModule } from '../model/index.js';

/** A static derivative this small beside the dynamic ones that it sums is a cancellation: a unit root. */
const CANCELLED = 1e-14;
/** Steep derivatives near a pole must not excuse a residual, so what they add to a scale is capped. */
const STEEPEST = 1e3;

/** A model's static equations at given shocks and parameters, with the arrays they are evaluated into. */
export class StaticSystem {
  readonly size: number;
  readonly residuals: Float64Array;
  /** The entries of the static pattern. */
  readonly jacobian: Float64Array;
  /** How large each equation's terms are: the yardstick for its residual. */
  readonly scales: Float64Array;
  shocks: Float64Array = new Float64Array(0);
  parameters: Float64Array = new Float64Array(0);

  private readonly point: Float64Array;
  private readonly dynamic: Float64Array;
  /** The static entry that each dynamic one adds to, or -1. */
  private readonly staticEntry: Int32Array;
  private readonly gross: Float64Array;
  private readonly slopes: Float64Array;

  constructor(readonly model: ModelModule) {
    const n = (this.size = model.variables.length);
    const { rows, columns } = model.staticPattern;
    const entryAt = new Map(rows.map((i, k) => [i * n + columns[k], k]));
    this.staticEntry = Int32Array.from(model.jacobianPattern.columns, (j, k) =>
      j < 3 * n ? (entryAt.get(model.jacobianPattern.rows[k] * n + (j % n)) ?? -1) : -1,
    );
    this.residuals = new Float64Array(n);
    this.scales = new Float64Array(n);
    this.slopes = new Float64Array(n);
    this.jacobian = new Float64Array(rows.length);
    this.gross = new Float64Array(rows.length);
    this.point = new Float64Array(3 * n + model.shocks.length);
    this.dynamic = new Float64Array(this.staticEntry.length);
  }

  evaluate(y: Float64Array): void {
    this.model.staticResiduals(y, this.shocks, this.parameters, this.residuals);
  }

  /** Sets `jacobian` and `scales`. */
  differentiate(y: Float64Array): void {
    const { jacobian, gross, dynamic, staticEntry, point, size } = this;
    this.model.staticJacobian(y, this.shocks, this.parameters, jacobian);
    for (let j = 0; j < size; j++) point[j] = point[size + j] = point[2 * size + j] = y[j];
    for (let j = 3 * size; j < point.length; j++) point[j] = this.shocks[j - 3 * size];
    this.model.jacobian(point, this.parameters, y, dynamic);
    gross.fill(0);
    for (let k = 0; k < dynamic.length; k++) {
      if (staticEntry[k] >= 0 && Number.isFinite(dynamic[k])) gross[staticEntry[k]] += Math.abs(dynamic[k]);
    }
    for (let k = 0; k < jacobian.length; k++) {
      const net = Math.abs(jacobian[k]);
      if (net <= CANCELLED * gross[k]) jacobian[k] = 0;
      else if (net > gross[k] && net < Infinity) gross[k] = net;
    }
    this.rescale(y);
  }

  /** Sets `scales` for `y` from the last derivatives: sum |df/dy| (|y| + 1), leads and lags taken apart. */
  rescale(y: Float64Array): void {
    const { scales, slopes, gross } = this;
    const { rows, columns } = this.model.staticPattern;
    scales.fill(0);
    slopes.fill(0);
    for (let k = 0; k < gross.length; k++) {
      scales[rows[k]] += gross[k] * Math.abs(y[columns[k]]);
      slopes[rows[k]] += gross[k];
    }
    for (let i = 0; i < scales.length; i++) scales[i] += slopes[i] > 0 ? Math.min(slopes[i], STEEPEST) : 1;
  }

  /** Whether every residual is at most `tolerance` times its equation's scale. */
  holdsToScale(tolerance: number): boolean {
    for (let i = 0; i < this.size; i++) {
      if (!(Math.abs(this.residuals[i]) / this.scales[i] <= tolerance)) return false;
    }
    return true;
  }

  holdsWithin(tolerance: number): boolean {
    for (let i = 0; i < this.size; i++) if (!(Math.abs(this.residuals[i]) <= tolerance)) return false;
    return true;
  }
}
