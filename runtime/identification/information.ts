import { inverse } from 'ml-matrix';
import {
  add,
  cholesky,
  diagonal,
  fromDense,
  fromRows,
  identity,
  type Matrix,
  multiply,
  multiplyVector,
  row,
  select,
  toDense,
  transpose,
  zeros,
} from '../linalg/index.js';
import { embed, imaginaryPart, realPart } from './complex.js';
import { autocovariances } from './quantities.js';
import { beside, type ObservedSystem, stack } from './system.js';

/** Frequencies in (0, pi): those of the sample itself, within these limits. A root r leaves an error near r^(2 count). */
const FEWEST_FREQUENCIES = 256;
const MOST_FREQUENCIES = 2048;
/** A long-run variance this small beside the variance is zero: the observable is a difference of a stationary one. */
const NO_LONG_RUN_VARIANCE = 1e-10;

/** The derivatives by one parameter of `likelihoodInputs`. */
interface Slopes {
  readonly coefficients?: Matrix;
  readonly covariance?: Matrix;
  readonly mean: Float64Array;
  readonly trend: Float64Array;
}

/**
 * The asymptotic information of a Gaussian sample of T periods (Whittle 1953). With S(w) the spectrum times 2 pi,
 *
 *     I[i][j] = T (mean over w of tr(S^-1 dS_i S^-1 dS_j) / 2 + dmean_i' S(0)^-1 dmean_j)
 *
 * No fixed filter changes the first term, so it holds under unit roots; the second is of the stationary form.
 * `derivatives` are of `likelihoodInputs`, one a parameter. Undefined if S is singular.
 */
export function informationMatrix(
  system: ObservedSystem,
  stationary: ObservedSystem,
  derivatives: readonly Float64Array[],
  periods: number,
): Matrix | undefined {
  const slopes = derivatives.map((values) => slopesOf(values, system));
  const count = Math.min(MOST_FREQUENCIES, Math.max(FEWEST_FREQUENCIES, Math.ceil(periods / 2)));
  let sum = meanInformation(stationary, slopes, periods);
  for (let k = 0; sum && k < count; k++) {
    const scores = spectralScores(system, slopes, (Math.PI * (k + 0.5)) / count);
    sum = scores && add(sum, gram(scores), periods / (2 * count));
  }
  return sum;
}

function slopesOf(values: Float64Array, { a, d }: ObservedSystem): Slopes {
  let used = 0;
  const take = (length: number) => values.subarray(used, (used += length));
  const unlessZero = (rows: number, columns: number) => {
    const data = take(rows * columns);
    return data.some((value) => value !== 0) ? { rows, columns, data } : undefined;
  };
  return {
    coefficients: unlessZero(a.rows + d.rows, a.rows + d.columns),
    covariance: unlessZero(d.columns, d.columns),
    mean: take(d.rows),
    trend: take(d.rows),
  };
}

const gram = (matrix: Matrix) => multiply(matrix, transpose(matrix));
const invert = (matrix: Matrix) => (matrix.rows === 0 ? matrix : fromDense(inverse(toDense(matrix))));

/** A W with W S W' = I, if S is positive definite. */
function whitening(s: Matrix): Matrix | undefined {
  const factor = cholesky(s);
  return factor && diagonal(factor).every((pivot) => pivot > 0) ? invert(factor) : undefined;
}

/** What the line that the observables move around reveals: its height in mid-sample, and its slope. */
function meanInformation(
  system: ObservedSystem,
  slopes: readonly Slopes[],
  periods: number,
): Matrix | undefined {
  const { a, b, g, d, covariance } = system;
  const gain = add(d, multiply(g, invert(add(identity(a.rows), a, -1)), b));
  const longRun = multiply(gain, covariance, transpose(gain));
  const [variance] = autocovariances(system, 0) ?? [longRun];
  const isRegular = cholesky(add(longRun, variance, -NO_LONG_RUN_VARIANCE)) !== undefined;
  // Without long-run variance, a sample mean still keeps that of its two ends.
  const w = whitening(isRegular ? longRun : add(longRun, variance, 1 / periods));
  if (!w) return undefined;
  const [middle, spread] = [(periods + 1) / 2, Math.sqrt((periods * periods - 1) / 12)];
  const scores = slopes.map(({ mean, trend }) => {
    const height = mean.map((value, i) => value + middle * trend[i]);
    const slope = trend.map((value) => spread * value);
    return [height, slope].flatMap((part) => [...multiplyVector(w, part)]);
  });
  return add(zeros(slopes.length, slopes.length), gram(fromRows(scores)), periods);
}

/**
 * A row a parameter, whose products are tr(S^-1 dS_i S^-1 dS_j). With z = exp(-i w) and R = z (I - z a)^-1,
 *
 *     H = d + g R b,   S = H C H*,   dH = [g R, I] d[a b; g d] [R b; I]
 */
function spectralScores(system: ObservedSystem, slopes: readonly Slopes[], w: number): Matrix | undefined {
  const { a, b, g, d, covariance } = system;
  const resolvent = invert(add(embed(identity(a.rows), Math.cos(w), Math.sin(w)), embed(a), -1));
  const [toStates, fromStates] = [multiply(resolvent, embed(b)), multiply(embed(g), resolvent)];
  const h = add(embed(d), multiply(embed(g), toStates));
  const loaded = multiply(embed(covariance), transpose(h));
  const whiten = complexWhitening(multiply(h, loaded));
  if (!whiten) return undefined;
  const [white, back] = [multiply(whiten, h), multiply(loaded, transpose(whiten))];
  const left = beside(asRows(multiply(whiten, fromStates)), asRows(whiten));
  const right = stack(asColumns(multiply(toStates, back)), asColumns(back));
  const [shocksLeft, shocksRight] = [asRows(white), asColumns(transpose(white))];

  const scores = zeros(slopes.length, d.rows * d.rows);
  slopes.forEach(({ coefficients, covariance: change }, i) => {
    if (coefficients) addHermitian(row(scores, i), multiply(left, coefficients, right), 1);
    if (change) addHermitian(row(scores, i), multiply(shocksLeft, change, shocksRight), 1 / 2);
  });
  return scores;
}

/** [Re Z; Im Z] and [Re Z, Im Z]: with a real matrix between them, one product gives all four parts. */
const asRows = (z: Matrix) => stack(realPart(z), imaginaryPart(z));
const asColumns = (z: Matrix) => beside(realPart(z), imaginaryPart(z));

/** With real and imaginary parts interleaved, the real Cholesky factor is the complex one. */
function complexWhitening(s: Matrix): Matrix | undefined {
  const p = s.rows / 2;
  const interleaved = Array.from({ length: 2 * p }, (_, k) => (k >> 1) + (k % 2) * p);
  const apart = Array.from({ length: 2 * p }, (_, k) => interleaved.indexOf(k));
  const w = whitening(select(s, interleaved, interleaved));
  return w && select(w, apart, apart);
}

/**
 * Adds scale * (Z + Z*) for the Z whose four real parts are `parts`. A Hermitian matrix is kept as the sum of its
 * real and imaginary parts, which are orthogonal, so that dot products are traces.
 */
function addHermitian(target: Float64Array, { rows, data }: Matrix, scale: number): void {
  const p = rows / 2;
  for (let i = 0; i < p; i++) {
    for (let j = 0; j < p; j++) {
      const [top, bottom] = [i * rows + j, (p + i) * rows + j];
      const [re, im] = [data[top] - data[bottom + p], data[top + p] + data[bottom]];
      target[i * p + j] += scale * (re + im);
      target[j * p + i] += scale * (re - im);
    }
  }
}
