import { type Matrix, zeros } from '../linalg/index.js';

/** The leads and lags of the band-pass filter: Baxter and King's three years of quarters, as in Dynare. */
const BAND_PASS_REACH = 12;

/**
 * The cycle of each column of the T x v `series` (Hodrick and Prescott 1997). With K the second difference it is
 * K' (I / lambda + K K')^-1 K y, which a level or a trend cannot disturb by rounding. K K' has the bands
 * (1, -4, 6, -4, 1), and is factorised as L D L'.
 */
export function hodrickPrescottCycle(series: Matrix, lambda: number): Matrix {
  const { rows, columns: v, data: y } = series;
  const cycle = zeros(rows, v);
  const size = rows - 2;
  if (size <= 0 || lambda === 0) return cycle;
  // Two spare entries at each end stand for the zeros beyond the matrix.
  const [d, near, far, x] = Array.from({ length: 4 }, () => new Float64Array(size + 4));
  for (let i = 2; i < size + 2; i++) {
    d[i] = 6 + 1 / lambda - near[i - 1] ** 2 * d[i - 1] - far[i - 2];
    near[i] = (-4 - near[i - 1]) / d[i];
    far[i] = 1 / d[i];
  }
  for (let j = 0; j < v; j++) {
    for (let i = 2; i < size + 2; i++) {
      const curvature = y[i * v + j] - 2 * y[(i - 1) * v + j] + y[(i - 2) * v + j];
      x[i] = curvature - near[i - 1] * x[i - 1] - far[i - 2] * x[i - 2];
    }
    for (let i = size + 1; i >= 2; i--) x[i] = x[i] / d[i] - near[i] * x[i + 1] - far[i] * x[i + 2];
    for (let t = 0; t < rows; t++) cycle.data[t * v + j] = x[t + 2] - 2 * x[t + 1] + x[t];
  }
  return cycle;
}

/**
 * The cycles of `shortest` to `longest` periods in each column, by the moving average of Baxter and King (1999):
 * the ideal filter's weights, cut at `reach` and shifted to sum to zero. `reach` periods are lost at each end.
 */
export function bandPassCycle(
  series: Matrix,
  shortest: number,
  longest: number,
  reach = BAND_PASS_REACH,
): Matrix {
  const [low, high] = [(2 * Math.PI) / longest, (2 * Math.PI) / shortest];
  const ideal = Float64Array.from({ length: 2 * reach + 1 }, (_, i) => {
    const lag = i - reach;
    return (lag === 0 ? high - low : (Math.sin(lag * high) - Math.sin(lag * low)) / lag) / Math.PI;
  });
  const excess = ideal.reduce((sum, weight) => sum + weight, 0) / ideal.length;
  const cycle = zeros(Math.max(0, series.rows - 2 * reach), series.columns);
  ideal.forEach((weight, i) => {
    const from = i * series.columns;
    for (let c = 0; c < cycle.data.length; c++) cycle.data[c] += (weight - excess) * series.data[from + c];
  });
  return cycle;
}
