import { EigenvalueDecomposition } from 'ml-matrix';
import { at, diagonal, type Matrix, tabulate, toDense } from '../linalg/index.js';
import type { InformationBounds } from './types.js';

/** Less information than this in one period, about a move of one differencing step, is the derivative's error. */
const NO_INFORMATION = 1e-20;
/** Of the information scaled to a unit diagonal: a smaller eigenvalue is rounding error. */
const ZERO_EIGENVALUE = 1e-13;
/** A parameter with a larger squared share in the directions without information cannot be estimated. */
const NULL_SHARE = 1e-8;

/** The Cramér-Rao bounds sqrt(inverse(I)[i][i]) and 1 / sqrt(I[i][i]), also for a singular information matrix I. */
export function informationBounds(
  information: Matrix,
  steps: readonly number[],
  periods: number,
): InformationBounds {
  const alone = diagonal(information).map((value, i) =>
    (value / periods) * steps[i] ** 2 > NO_INFORMATION ? 1 / Math.sqrt(value) : Infinity,
  );
  const joint = alone.slice();
  const kept = [...alone.keys()].filter((i) => alone[i] < Infinity);
  if (kept.length === 0) return { joint, alone };
  const scaled = tabulate(
    kept.length,
    kept.length,
    (i, j) => at(information, kept[i], kept[j]) * alone[kept[i]] * alone[kept[j]],
  );
  const eigen = new EigenvalueDecomposition(toDense(scaled), { assumeSymmetric: true });
  const [values, vectors] = [eigen.realEigenvalues, eigen.eigenvectorMatrix];
  kept.forEach((parameter, i) => {
    let [inflation, unknown] = [0, 0];
    values.forEach((value, k) => {
      if (value > ZERO_EIGENVALUE) inflation += vectors.get(i, k) ** 2 / value;
      else unknown += vectors.get(i, k) ** 2;
    });
    joint[parameter] *= unknown > NULL_SHARE ? Infinity : Math.sqrt(inflation);
  });
  return { joint, alone };
}
