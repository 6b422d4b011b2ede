import { cholesky, copy, type Matrix } from '../linalg/index.js';
import type { CovarianceSpec, Estimated } from './problem.js';

/** The covariance of the shocks or of the measurement errors, as a function of the estimated numbers. */
export class EstimatedCovariance {
  readonly matrix: Matrix;
  private readonly deviations: { readonly at: number; readonly index: number }[] = [];
  /** `at` is the position in theta, or -1 where the correlation is fixed at `value`. */
  private readonly correlations: { at: number; first: number; second: number; value: number }[];
  private readonly diagonal: boolean;

  constructor(spec: CovarianceSpec, of: 'shocks' | 'errors', estimated: readonly Pick<Estimated, 'role'>[]) {
    this.matrix = copy(spec.matrix);
    this.correlations = spec.correlations.map((fixed) => ({ ...fixed, at: -1 }));
    estimated.forEach(({ role }, at) => {
      if (role.kind === 'parameter' || role.of !== of) return;
      if (role.kind === 'deviation') this.deviations.push({ at, index: role.index });
      else this.correlations.push({ at, first: role.first, second: role.second, value: NaN });
    });
    const { data, columns } = spec.matrix;
    this.diagonal =
      this.correlations.length === 0 && data.every((value, k) => value === 0 || k % (columns + 1) === 0);
  }

  /** Whether the result is a possible covariance. */
  update(theta: Float64Array): boolean {
    const { data, columns: n } = this.matrix;
    for (const { at, index } of this.deviations) data[index * (n + 1)] = theta[at] * theta[at];
    for (const { at, first, second, value } of this.correlations) {
      const covariance =
        (at < 0 ? value : theta[at]) * Math.sqrt(data[first * (n + 1)] * data[second * (n + 1)]);
      data[first * n + second] = data[second * n + first] = covariance;
    }
    return this.diagonal || cholesky(this.matrix) !== undefined;
  }
}
