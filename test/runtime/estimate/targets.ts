import { tabulate } from '../../../runtime/linalg/matrix.js';

export const vector = (...values) => Float64Array.from(values);
export const filled = (n, value) => new Float64Array(n).fill(value);

/** A target that fails the test if it is asked about a point outside its box. */
export function targetOf(n, density, lower = filled(n, -Infinity), upper = filled(n, Infinity)) {
  const logDensity = (x) => {
    for (let i = 0; i < n; i++) {
      if (!(x[i] >= lower[i] && x[i] <= upper[i])) throw new Error(`asked about ${x}`);
    }
    return density(x);
  };
  return { lower, upper, logDensity };
}

export function rosenbrock(x) {
  let sum = 0;
  for (let i = 1; i < x.length; i++) sum -= 100 * (x[i] - x[i - 1] ** 2) ** 2 + (1 - x[i - 1]) ** 2;
  return sum;
}

/** A normalised Gaussian with correlations rho^|i - j| and standard deviations from 0.001 to 100. */
export function gaussian(n, rho) {
  const sds = filled(n, 0).map((_, i) => 10 ** ((i % 6) - 3));
  const mean = sds.map((sd, i) => sd * (i - 2));
  const logVolume = sds.reduce((sum, sd) => sum + Math.log(sd), 0) + ((n - 1) / 2) * Math.log(1 - rho ** 2);
  const target = targetOf(n, (x) => {
    let previous = (x[0] - mean[0]) / sds[0];
    let squares = previous ** 2;
    for (let i = 1; i < n; i++) {
      const z = (x[i] - mean[i]) / sds[i];
      squares += (z - rho * previous) ** 2 / (1 - rho ** 2);
      previous = z;
    }
    return -squares / 2 - logVolume - (n / 2) * Math.log(2 * Math.PI);
  });
  const covariance = tabulate(n, n, (i, j) => sds[i] * sds[j] * rho ** Math.abs(i - j));
  return { target, mean, sds, covariance };
}
